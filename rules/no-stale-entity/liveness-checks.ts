import ts from 'typescript';
import {
  argumentsOf,
  calleeOf,
  implies,
  isCall,
  lastName,
  operationAt,
  receiverOf,
  returnedBy,
  subjectKey,
  type Claim,
  type Workspace,
} from '../../packages/model/index.ts';

/** Names that projects give to their own checks and cancellation flags. */
const GONE = /abort|cancel|dispos|destroy|dead|removed|deleted|killed|stale|invalid|inactive|unmounted/i;
const THERE = /alive|exist|valid|active|mounted/i;
const MEMBERSHIP = /^(?:has|includes|contains|get|indexOf)$/;

/** The claim that code has checked whether an entity is still there. */
export function isChecked(workspace: Workspace, entity: ts.Node, depth = 0): Claim {
  const key = subjectKey(workspace, entity);
  const isEntity = (node: ts.Node | undefined): boolean =>
    node !== undefined && subjectKey(workspace, node) === key;
  return {
    followsFrom(expression, isTruthy) {
      const name = lastName(isCall(expression) ? expression.expression : expression) ?? '';
      const operation = operationAt(workspace, expression);
      if (operation) {
        if (!isEntity(operation.entity)) return false;
        if (operation.kind === 'alive') return isTruthy !== GONE.test(name);
        const canTell = !operation.dialect.facts.hasIsNoLivenessCheck && operation.whenMissing !== 'fault';
        return isTruthy && canTell && (operation.kind === 'has' || operation.kind === 'get');
      }
      const saysThere = GONE.test(name) ? !isTruthy : THERE.test(name) && isTruthy;
      if (!isCall(expression)) return saysThere;
      const index = argumentsOf(expression).findIndex(isEntity);
      if (saysThere) return index >= 0 || argumentsOf(expression).length === 0;
      if (index < 0 || !isTruthy) return false;
      if (receiverOf(expression) && MEMBERSHIP.test(name)) return true;
      const callee = depth === 0 ? calleeOf(workspace, expression) : undefined;
      const parameter = callee?.parameters[index];
      return (
        !!parameter &&
        returnedBy(callee).some((result) => implies(isChecked(workspace, parameter, 1), result, true))
      );
    },
    isEstablishedBy(expression) {
      const operation = ts.isCallExpression(expression) ? operationAt(workspace, expression) : undefined;
      return operation?.kind === 'tie' && isEntity(operation.entity);
    },
  };
}
