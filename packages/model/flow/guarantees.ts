import ts from 'typescript';
import { fieldsOf } from '../ecs/fields.ts';
import { operationAt } from '../ecs/operations.ts';
import { readTerms } from '../ecs/terms.ts';
import type { Component, View } from '../ecs/vocabulary.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf } from '../names/scopes.ts';
import { expressionsOf } from '../syntax/members.ts';
import {
  argumentsOf,
  isAssignment,
  isCall,
  isFunction,
  lastName,
  receiverOf,
  returnedBy,
  type Call,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { lineageOf } from '../values/classes.ts';
import { stringOf, valueOf } from '../values/evaluate.ts';
import { calleeOf } from './callers.ts';
import { holdsAt, implies, type Claim } from './guards.ts';
import { subjectKey } from './subjects.ts';

const MAX_CALL_DEPTH = 3;

/** A name that was destructured stands for the access that its pattern made. */
function subjectBinding(name: ts.Identifier): ts.Node {
  const declaration = declarationOf(name);
  return declaration && ts.isBindingElement(declaration) ? declaration : name;
}

/** Whether having `held` means having `wanted`: the same component, a subclass, or one that it brings along. */
export function provides(workspace: Workspace, held: Component, wanted: Component, depth = 0): boolean {
  if (held.id === wanted.id) return true;
  if (!held.dialect.facts.hasComponentInstances || !ts.isClassLike(held.node) || depth > MAX_CALL_DEPTH)
    return false;
  if (lineageOf(workspace, held.node).classes.includes(wanted.node as ts.ClassLikeDeclaration)) return true;
  const listed = fieldsOf(workspace, held)
    .filter(({ name }) => name === 'dependencies')
    .flatMap(expressionsOf);
  return readTerms({ workspace, dialect: held.dialect }, listed).terms.some(({ component }) =>
    provides(workspace, component, wanted, depth + 1),
  );
}

export function viewGuarantees(workspace: Workspace, view: View, component: Component): boolean {
  return (
    component.isUniversal === true ||
    view.terms.some((term) => term.presence === 'required' && provides(workspace, term.component, component))
  );
}

/** The claim that an entity has a component. */
export function hasComponent(workspace: Workspace, entity: ts.Node, component: Component, depth = 0): Claim {
  const key = subjectKey(workspace, entity);
  const isEntity = (node: ts.Node): boolean => subjectKey(workspace, node) === key;
  const isComponent = (other: Component): boolean => provides(workspace, other, component);

  const concerns = (node: ts.Node, kinds: readonly string[]): boolean => {
    const operation = operationAt(workspace, node);
    if (!operation || !kinds.includes(operation.kind) || !isEntity(operation.entity)) return false;
    return operation.isPartial || operation.components.some((one) => isComponent(one.component));
  };

  /** A function that is handed both the entity and the component is taken to check or add it. */
  const isHandedBoth = (call: Call): boolean => {
    const args = argumentsOf(call);
    const receiver = receiverOf(call);
    if (![...args, ...(receiver ? [receiver] : [])].some(isEntity)) return false;
    return readTerms({ workspace, dialect: component.dialect }, args).terms.some((term) =>
      isComponent(term.component),
    );
  };

  /** `otherQuery.includes(entity)` */
  const isMembershipTest = (call: Call): boolean => {
    const receiver = /^(?:includes|has)$/.test(lastName(call.expression) ?? '')
      ? receiverOf(call)
      : undefined;
    const query = receiver && argumentsOf(call).some(isEntity) ? valueOf(workspace, receiver) : undefined;
    return (
      query?.kind === 'query' && (!query.view?.isComplete || viewGuarantees(workspace, query.view, component))
    );
  };

  const inCallee = (
    call: Call,
    check: (fn: ts.FunctionLikeDeclaration, parameter: ts.Node) => boolean,
  ): boolean => {
    const index = argumentsOf(call).findIndex(isEntity);
    const callee = index >= 0 && depth < MAX_CALL_DEPTH ? calleeOf(workspace, call) : undefined;
    const parameter = callee?.parameters[index];
    return parameter !== undefined && check(callee!, parameter);
  };

  return {
    followsFrom(expression, isTruthy) {
      if (ts.isBinaryExpression(expression)) {
        const isIn = expression.operatorToken.kind === ts.SyntaxKind.InKeyword;
        return (
          isTruthy &&
          isIn &&
          stringOf(workspace, expression.left) === component.name &&
          isEntity(expression.right)
        );
      }
      const node = ts.isIdentifier(expression) ? subjectBinding(expression) : expression;
      if (operationAt(workspace, node) && !(isCall(node) && isMembershipTest(node))) {
        const throwsWithout = isCall(node) && operationAt(workspace, node)!.whenMissing === 'fault';
        return isTruthy && !throwsWithout && concerns(node, ['has', 'get']);
      }
      if (!isCall(node)) return false;
      if (isTruthy && isMembershipTest(node)) return true;
      // `[A, B].every((one) => has(entity, one))`
      const callback = argumentsOf(node).find(isFunction);
      if (isTruthy && callback && within(callback, 'calls').some((call) => concerns(call, ['has'])))
        return true;
      return (
        (isTruthy && isHandedBoth(node)) ||
        inCallee(node, (fn, parameter) => {
          const inner = hasComponent(workspace, parameter, component, depth + 1);
          const isOpposite = (result: ts.Expression): boolean =>
            result.kind === (isTruthy ? ts.SyntaxKind.FalseKeyword : ts.SyntaxKind.TrueKeyword);
          const results = returnedBy(fn);
          return (
            results.length > 0 &&
            results.every(
              (result) => isOpposite(result) || implies(inner, result, isTruthy) || holdsAt(inner, result),
            )
          );
        })
      );
    },

    isEstablishedBy(expression) {
      if (isAssignment(expression))
        return component.dialect.facts.hasComponentProperties === true && concerns(expression.left, ['get']);
      if (!isCall(expression)) return false;
      if (operationAt(workspace, expression)) return concerns(expression, ['add']);
      return (
        isHandedBoth(expression) ||
        inCallee(expression, (fn, parameter) => {
          const inner = hasComponent(workspace, parameter, component, depth + 1);
          return within(fn, 'calls').some((call) => inner.isEstablishedBy!(call as ts.Expression));
        })
      );
    },
  };
}

/** Whether a guard, or an earlier add, shows that the entity has the component at `place`. */
export function isGuarded(
  workspace: Workspace,
  entity: ts.Node,
  component: Component,
  place: ts.Node,
): boolean {
  return holdsAt(hasComponent(workspace, entity, component), place);
}
