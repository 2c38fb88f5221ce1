import ts from 'typescript';
import {
  argumentFor,
  argumentsOf,
  calleeOf,
  conditionsAt,
  graphAround,
  isRedefined,
  memoizedByNode,
  operationAt,
  operationsIn,
  subjectOf,
  type Call,
  type FunctionNode,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';

/** An operation as one place sees it: where it stands, or at a call of the helper that does it. */
export interface Deed {
  readonly operation: Operation;
  readonly node: ts.Node;
  /** The entity, as the code at `node` names it. */
  readonly entity: ts.Node;
}

export function directDeed(operation: Operation): Deed {
  return { operation, node: operation.node, entity: operation.entity };
}

/** What a function does to its parameters, whenever it runs. */
const sureOperationsOf = memoizedByNode(
  (workspace, fn: FunctionNode): readonly (readonly [ts.ParameterDeclaration, Operation])[] =>
    operationsIn(workspace, fn).flatMap((operation) => {
      const subject = subjectOf(workspace, operation.entity);
      const isHanded = ts.isParameter(subject) && subject.parent === fn && !isRedefined(subject);
      const { node } = operation;
      const isSure = isHanded && graphAround(node).owner === fn && conditionsAt(node).length === 0;
      return isSure ? [[subject, operation] as const] : [];
    }),
  [],
);

/** What a call of one of the project's functions is sure to do to those of its arguments that matter. */
export function deedsOfCall(
  workspace: Workspace,
  node: Call,
  matters: (argument: ts.Node) => boolean,
): Deed[] {
  const callee =
    argumentsOf(node).some(matters) && !operationAt(workspace, node) ? calleeOf(workspace, node) : undefined;
  return (callee ? sureOperationsOf(workspace, callee) : []).flatMap(([parameter, operation]) => {
    const entity = argumentFor(parameter, node);
    return entity && matters(entity) ? [{ operation, node, entity }] : [];
  });
}
