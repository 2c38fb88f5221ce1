import ts from 'typescript';
import { operationAt } from '../ecs/operations.ts';
import { provides, viewGuarantees } from '../ecs/provided-components.ts';
import { readTerms } from '../ecs/terms.ts';
import { memoizedByNodeAnd } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  argumentsOf,
  isAssignment,
  isCall,
  isFunction,
  lastName,
  receiverOf,
  returnedBy,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { stringOf, valueOf } from '../values/ask.ts';
import { calleeOf } from '../values/callers.ts';
import type { Component } from '../vocabulary/values.ts';
import { holdsAt, implies, type Claim } from './guards.ts';
import { subjectKey } from './subjects.ts';

type AboutParameter = (
  workspace: Workspace,
  parameter: ts.ParameterDeclaration,
  component: Component,
) => boolean;

/** Whether a function's result, if truthy or if falsy, shows that its argument has the component. */
function provenByResult(isTruthy: boolean): AboutParameter {
  const opposite = isTruthy ? ts.SyntaxKind.FalseKeyword : ts.SyntaxKind.TrueKeyword;
  return memoizedByNodeAnd((workspace, parameter: ts.ParameterDeclaration, component: Component) => {
    const claim = hasComponent(workspace, parameter, component);
    const results = returnedBy(parameter.parent as FunctionNode);
    return (
      results.length > 0 &&
      results.every(
        (result) => result.kind === opposite || implies(claim, result, isTruthy) || holdsAt(claim, result),
      )
    );
  }, false);
}

const isProvenByTruthy = provenByResult(true);
const isProvenByFalsy = provenByResult(false);

const isAddedByFunction: AboutParameter = memoizedByNodeAnd(
  (workspace, parameter: ts.ParameterDeclaration, component: Component) => {
    const claim = hasComponent(workspace, parameter, component);
    return within(parameter.parent, 'calls').some((call) => claim.isEstablishedBy!(call as ts.Expression));
  },
  false,
);

class HasComponent implements Claim {
  readonly #key: string;

  constructor(
    readonly workspace: Workspace,
    entity: ts.Node,
    readonly component: Component,
  ) {
    this.#key = subjectKey(workspace, entity);
  }

  followsFrom(expression: ts.Expression, isTruthy: boolean): boolean {
    if (ts.isBinaryExpression(expression)) {
      const { left, operatorToken, right } = expression;
      const isIn = isTruthy && operatorToken.kind === ts.SyntaxKind.InKeyword;
      return isIn && stringOf(this.workspace, left) === this.component.name && this.#isEntity(right);
    }
    // A name that was destructured stands for the access that its pattern made.
    const declaration = ts.isIdentifier(expression) ? declarationOf(expression) : undefined;
    const node = declaration && ts.isBindingElement(declaration) ? declaration : expression;
    if (isTruthy && isCall(node) && this.#isMembershipTest(node)) return true;
    const operation = operationAt(this.workspace, node);
    if (operation) {
      const throwsWithout = isCall(node) && operation.whenMissing === 'fault';
      return isTruthy && !throwsWithout && this.#concerns(node, ['has', 'get']);
    }
    if (!isCall(node)) return false;
    if (!isTruthy) return this.#holdsInCallee(node, isProvenByFalsy);
    // `[A, B].every((one) => has(entity, one))`
    const callback = argumentsOf(node).find(isFunction);
    if (callback && within(callback, 'calls').some((call) => this.#concerns(call, ['has']))) return true;
    return this.#isHandedBoth(node) || this.#holdsInCallee(node, isProvenByTruthy);
  }

  isEstablishedBy(expression: ts.Expression): boolean {
    if (isAssignment(expression))
      return (
        this.component.dialect.facts.hasComponentProperties === true &&
        this.#concerns(expression.left, ['get'])
      );
    if (!isCall(expression)) return false;
    if (operationAt(this.workspace, expression)) return this.#concerns(expression, ['add']);
    return this.#isHandedBoth(expression) || this.#holdsInCallee(expression, isAddedByFunction);
  }

  readonly #isEntity = (node: ts.Node): boolean => subjectKey(this.workspace, node) === this.#key;

  readonly #isComponent = (term: { component: Component }): boolean =>
    provides(this.workspace, term.component, this.component);

  #concerns(node: ts.Node, kinds: readonly string[]): boolean {
    const operation = operationAt(this.workspace, node);
    if (!operation || !kinds.includes(operation.kind) || !this.#isEntity(operation.entity)) return false;
    return operation.isPartial || operation.components.some(this.#isComponent);
  }

  /** `otherQuery.includes(entity)` */
  #isMembershipTest(call: Call): boolean {
    const receiver = /^(?:includes|has)$/.test(lastName(call.expression) ?? '')
      ? receiverOf(call)
      : undefined;
    const query =
      receiver && argumentsOf(call).some(this.#isEntity) ? valueOf(this.workspace, receiver) : undefined;
    return (
      query?.kind === 'query' &&
      (!query.view?.isComplete || viewGuarantees(this.workspace, query.view, this.component))
    );
  }

  /** A function that is handed both the entity and the component is taken to check or add it. */
  #isHandedBoth(call: Call): boolean {
    const args = argumentsOf(call);
    const receiver = receiverOf(call);
    if (![...args, ...(receiver ? [receiver] : [])].some(this.#isEntity)) return false;
    return readTerms({ workspace: this.workspace, dialect: this.component.dialect }, args).terms.some(
      this.#isComponent,
    );
  }

  #holdsInCallee(call: Call, holds: AboutParameter): boolean {
    const index = argumentsOf(call).findIndex(this.#isEntity);
    const parameter = index >= 0 ? calleeOf(this.workspace, call)?.parameters[index] : undefined;
    return parameter !== undefined && holds(this.workspace, parameter, this.component);
  }
}

/** The claim that an entity has a component. */
export function hasComponent(workspace: Workspace, entity: ts.Node, component: Component): Claim {
  return new HasComponent(workspace, entity, component);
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
