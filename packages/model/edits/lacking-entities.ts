import ts from 'typescript';
import { operationsOn } from '../ecs/operations-on-component.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf } from '../names/scopes.ts';
import { callOf, contains, isFunction, unwrap } from '../syntax/nodes.ts';
import { referencesToFunction } from '../values/callers.ts';
import type { Component } from '../vocabulary/values.ts';
import { runsWithParent } from './guards.ts';
import { isTooLong, turnOf } from './skipped-code.ts';

// Whether a loop has work for entities without a component, which a new term would take from it.

const MAX_PLACES = 20;

function isBranch(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return node !== parent.expression;
  const canBranch = ts.isConditionalExpression(parent) || ts.isBinaryExpression(parent);
  return ts.isCaseOrDefaultClause(node) || (canBranch && !runsWithParent(node));
}

/** Whether only some entities reach `place`, while the turn does something else too. */
function isForSomeOnly(place: ts.Node, turn: ts.Node): boolean {
  const branch = ts.findAncestor(place, (node) => (node === turn ? 'quit' : isBranch(node)));
  const doesMore = (node: ts.Node): boolean =>
    node !== branch &&
    ((ts.isExpressionStatement(node) && !contains(node, place)) || node.forEachChild(doesMore) === true);
  return branch !== undefined && doesMore(turn);
}

function asksOrAdds(workspace: Workspace, turn: ts.Node, { id }: Component): boolean {
  return (['has', 'add'] as const).some((kind) => operationsOn(workspace, turn, id, kind).length > 0);
}

/** The arguments by which calls in the same file hand a helper this entity. */
function* argumentsFor(workspace: Workspace, entity: ts.Node): Generator<ts.Node> {
  const name = unwrap(entity);
  const parameter = ts.isIdentifier(name) ? declarationOf(name) : undefined;
  if (!parameter || !ts.isParameter(parameter) || !isFunction(parameter.parent)) return;
  const index = parameter.parent.parameters.indexOf(parameter);
  for (const mention of referencesToFunction(workspace, parameter.parent, 'file')) {
    const argument = callOf(mention)?.arguments?.[index];
    if (argument) yield argument;
  }
}

/** Whether the code that deals with an entity, or that hands it there, may be meant for some without the component. */
export function expectsLack(workspace: Workspace, entity: ts.Node, component: Component): boolean {
  const places = new Set([entity]);
  for (const place of places) {
    const turn = turnOf(place);
    if (isTooLong(turn) || asksOrAdds(workspace, turn, component) || isForSomeOnly(place, turn)) return true;
    for (const argument of argumentsFor(workspace, place))
      if (places.add(argument).size > MAX_PLACES) return true;
  }
  return false;
}
