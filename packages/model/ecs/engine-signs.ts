import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor, exportedNamesOf } from '../names/exports.ts';
import type { FunctionNode } from '../syntax/node-types.ts';
import {
  accessOn,
  enclosingFunction,
  isFunction,
  isNullish,
  lastName,
  pathOf,
  receiverOf,
  returnedBy,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf } from '../values/callers.ts';
import { isSize } from '../values/collections.ts';
import { EACH, ENGINE_NAME } from '../vocabulary/names.ts';
import { nameOf } from './components.ts';
import { operationsIn } from './operations.ts';
import { queryUsesIn } from './views.ts';

// What a function does, as far as that tells whether it is an engine.

/** The function with the private functions of its file that it calls. */
function withSteps(workspace: Workspace, fn: ts.Node): ts.Node[] {
  const steps = within(fn, 'calls').flatMap((call) => {
    const callee = ts.isIdentifier(call.expression) ? valueOf(workspace, call.expression) : undefined;
    if (callee?.kind !== 'function' || pathOf(callee.node) !== pathOf(fn)) return [];
    const declaration = declarationFor(callee.node);
    return exportedNamesOf(declaration).length === 0 && !ENGINE_NAME.test(nameOf(declaration))
      ? [callee.node]
      : [];
  });
  return [fn, ...new Set(steps)];
}

export function takesWorld(workspace: Workspace, fn: FunctionNode): boolean {
  const [first] = fn.parameters;
  const parts = first && ts.isObjectBindingPattern(first.name) ? first.name.elements : first ? [first] : [];
  return [...parts].some((part) => valueOf(workspace, part)?.kind === 'world');
}

export function returnsNothing(workspace: Workspace, fn: FunctionNode): boolean {
  const isAsync = fn.asteriskToken ?? fn.modifiers?.some((one) => one.kind === ts.SyntaxKind.AsyncKeyword);
  const isEffect = (node: ts.Expression): boolean =>
    ts.isCallExpression(node) && EACH.test(lastName(node.expression) ?? '');
  return (
    !isAsync &&
    returnedBy(fn).every(
      (node) => isNullish(node) || isEffect(node) || valueOf(workspace, node)?.kind === 'world',
    )
  );
}

export function topFunctionOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, (outer) => isFunction(outer) && !enclosingFunction(outer));
}

export function hasQueries(workspace: Workspace, fn: ts.Node): boolean {
  return withSteps(workspace, fn).some((part) => queryUsesIn(workspace, part).length > 0);
}

/** To count a query's entities, as a list does to know when to render again, is to take none. */
export function takesEntities(workspace: Workspace, fn: ts.Node): boolean {
  return queryUsesIn(workspace, fn).some(({ node }) => !isSize(accessOn(node) ?? node));
}

export function touchesEntities(workspace: Workspace, fn: ts.Node): boolean {
  return (
    hasQueries(workspace, fn) ||
    withSteps(workspace, fn).some((part) => operationsIn(workspace, part).length > 0)
  );
}

/** A frame that runs several of the project's functions on the world is the game loop, whatever else it does. */
export function isGameLoop(workspace: Workspace, frame: FunctionNode): boolean {
  const turns = within(frame, 'calls').filter((call) => {
    const isTurn =
      ts.isExpressionStatement(call.parent) && enclosingFunction(call) === frame && !receiverOf(call);
    const callee = isTurn ? calleeOf(workspace, call) : undefined;
    return (
      callee !== undefined &&
      !enclosingFunction(callee) &&
      pathOf(callee) !== pathOf(frame) &&
      hasQueries(workspace, callee)
    );
  });
  return turns.length > 1;
}
