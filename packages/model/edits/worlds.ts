import ts from 'typescript';
import { dialectsAround } from '../dialects/in-use.ts';
import { libraryCallAt, mayBeLibraryCall } from '../ecs/library-calls.ts';
import { operationAt } from '../ecs/operations.ts';
import { subjectKey } from '../ecs/subjects.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { isForeign } from '../names/imports.ts';
import { declarationOf, isConstant, lookUp } from '../names/scopes.ts';
import type { FunctionNode } from '../syntax/node-types.ts';
import {
  callTaking,
  contains,
  enclosingFunction,
  isCall,
  isMemberAccess,
  receiverOf,
  unwrap,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { declaredTypeOf, valueOf } from '../values/ask.ts';
import { originOfName } from '../values/origins.ts';
import type { Dialect, View } from '../vocabulary/values.ts';
import { mentionOf, type Mention } from './imports.ts';
import { copyAt, plainMention } from './reuse.ts';

// Which world an entity lives in. A variable called `world` may be another one, or no ECS world at all.

/** The world that a query or an operation of the library names. */
function worldNamedBy(workspace: Workspace, node: ts.Node, dialect: Dialect): ts.Node | undefined {
  const call = isCall(node) && mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
  if (call?.dialect !== dialect) return undefined;
  const result = valueOf(workspace, node);
  const needsWorld = result?.kind === 'query' ? result.form !== 'definition' : operationAt(workspace, node);
  if (!needsWorld) return undefined;
  const { worldArgument } = dialect.phrasebook;
  if (worldArgument !== undefined) return call.args[worldArgument];
  const receiver = receiverOf(call.node);
  if (!receiver || call.self?.kind === 'world') return receiver;
  return worldNamedBy(workspace, unwrap(receiver), dialect);
}

/** The expression from which a variable or an element takes its value. */
function sourceOf(node: ts.Node): ts.Node | undefined {
  if (ts.isIdentifier(node)) return declarationOf(node);
  if (isMemberAccess(node) || ts.isSpreadElement(node)) return node.expression;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 1 ? node.elements[0] : undefined;
  if (ts.isParameter(node)) {
    const taker = callTaking(node.parent);
    return taker && receiverOf(taker);
  }
  if (!ts.isVariableDeclaration(node)) return undefined;
  const loop = node.parent.parent;
  return ts.isForOfStatement(loop) ? loop.expression : isConstant(node) ? node.initializer : undefined;
}

const MAX_SOURCES = 12;

/** The world of the query call that gave the entity. */
function worldOfSource(workspace: Workspace, entity: ts.Node, dialect: Dialect): ts.Node | undefined {
  let node: ts.Node | undefined = entity;
  for (let step = 0; node && step < MAX_SOURCES; step++) {
    const inner: ts.Node = unwrap(node);
    if (isCall(inner))
      return valueOf(workspace, inner)?.kind === 'query'
        ? worldNamedBy(workspace, inner, dialect)
        : undefined;
    node = sourceOf(inner);
  }
  return undefined;
}

/** For an entity of unknown source: the one world that the function which declares it works with. */
function onlyWorldAround(workspace: Workspace, entity: ts.Node, dialect: Dialect): ts.Node | undefined {
  const declaration = ts.isIdentifier(entity) ? declarationOf(entity) : undefined;
  const fn = declaration && enclosingFunction(declaration);
  const worlds = fn ? worldsOfFunction(workspace, fn).get(dialect) : undefined;
  return worlds?.length === 1 ? worlds[0] : undefined;
}

const worldsOfFunction = memoizedByNode((workspace, fn: FunctionNode): ReadonlyMap<Dialect, ts.Node[]> => {
  const worldsOf = (dialect: Dialect): ts.Node[] => {
    const named = within(fn, 'calls').flatMap((call) => worldNamedBy(workspace, call, dialect) ?? []);
    const typed = fn.parameters.filter(
      (one) => ts.isIdentifier(one.name) && declaredTypeOf(workspace, one)?.kind === 'world',
    );
    const identityOf = (node: ts.Node): unknown =>
      (ts.isIdentifier(node) && declarationOf(node)) || subjectKey(workspace, node);
    return [
      ...new Map(
        [...typed.map(({ name }) => name), ...named].map((node) => [identityOf(unwrap(node)), node]),
      ).values(),
    ];
  };
  return new Map(dialectsAround(workspace, fn).map((dialect) => [dialect, worldsOf(dialect)]));
}, new Map());

/** How code at `place` names the world of an entity, or `undefined` if that is not certain. */
export function mentionOfWorld(
  workspace: Workspace,
  place: ts.Node,
  dialect: Dialect,
  entity: ts.Node,
  view: View | undefined,
): Mention | undefined {
  const world =
    worldOfSource(workspace, entity, dialect) ?? (view && worldNamedBy(workspace, view.node, dialect));
  const copy = world && copyAt(place, world);
  if (copy) return copy;
  const origin = world && ts.isIdentifier(world) ? originOfName(workspace, world) : undefined;
  if (origin && !isForeign(origin) && !enclosingFunction(origin)) return mentionOf(workspace, place, origin);
  // A world of this file that cannot be named here is hidden by another.
  if (world && contains(enclosingFunction(world) ?? world, place)) return undefined;

  const only = onlyWorldAround(workspace, unwrap(entity), dialect);
  if (!only || !ts.isParameter(only.parent)) return only && copyAt(place, only);
  return lookUp(place, only.getText()) === only.parent ? plainMention(only.getText()) : undefined;
}
