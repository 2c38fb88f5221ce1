import ts from 'typescript';
import { queryUsesIn, staticViewsOf } from '../ecs/views.ts';
import { groupedBy } from '../files/lists.ts';
import { memoizedByNode, memoizedByNodeAnd } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf, referencesTo } from '../names/scopes.ts';
import { hasSubclasses } from '../project/mentions.ts';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  contains,
  enclosingFunction,
  isAssignment,
  isCall,
  lastName,
  nameNodeOf,
  returnedBy,
  textOf,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf, referencesToFunction } from '../values/callers.ts';
import { isSize } from '../values/collections.ts';
import { findMember, holderOf } from '../values/members.ts';
import { usagesOf } from '../values/usages.ts';
import type { View } from '../vocabulary/values.ts';

// Who depends on which entities a view matches.

/** Where the value of `node` goes next, if it stays the same query. `undefined` where code consumes it. */
function onwardFrom(workspace: Workspace, node: ts.Node, view: View): readonly ts.Node[] | undefined {
  const isSame = (next: ts.Node | undefined): next is ts.Node => {
    const value = next && valueOf(workspace, next);
    return value?.kind === 'query' && value.view?.id === view.id;
  };
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isTypeNode(parent) || assignmentTo(node)) return [];
  const access = accessOn(node);
  const taker = callTaking(node);
  const copy = ts.isSpreadElement(parent) ? parent.parent : undefined;
  const next = [access && callOf(access), access, callOf(node), taker, copy].find(isSame);
  if (next) return [next];

  const binding = bindingOf(node);
  if (binding) return usagesOfBinding(workspace, binding);
  const parameter =
    taker && calleeOf(workspace, taker)?.parameters[argumentsOf(taker).indexOf(outer as ts.Expression)];
  if (parameter && ts.isIdentifier(parameter.name)) return referencesTo(parameter);
  const fn = enclosingFunction(outer);
  if (!fn || !returnedBy(fn).includes(outer as ts.Expression)) return undefined;
  return referencesToFunction(workspace, fn, 'project').map((name) => callOf(name) ?? name);
}

/** The declaration to which a variable, a field or an assignment gives its value. */
export function receiverOfBinding(workspace: Workspace, binding: ts.Node): ts.Node | undefined {
  if (!isAssignment(binding)) return binding;
  const target = unwrap(binding.left);
  if (ts.isIdentifier(target)) return declarationOf(target);
  return findMember(workspace, valueOf(workspace, holderOf(target)), lastName(target) ?? '')?.declaration;
}

function usagesOfBinding(workspace: Workspace, binding: ts.Node): ts.Node[] | undefined {
  const declaration = receiverOfBinding(workspace, binding);
  const name = declaration && nameNodeOf(declaration);
  if (!name || textOf(name) === undefined) return undefined;
  return usagesOf(workspace, declaration);
}

const usesByViewIn = memoizedByNode(
  (workspace, engine: ts.Node) => groupedBy(queryUsesIn(workspace, engine), ({ query }) => query.view?.id),
  new Map(),
);

/** The mentions of a view that its engine lists as data, or `undefined` if other engines may have it too. */
function mentionsOfListed(workspace: Workspace, view: View): ts.Node[] | undefined {
  const engine = ts.findAncestor(view.node, ts.isClassLike);
  if (!engine || hasSubclasses(workspace, engine)) return undefined;
  return (usesByViewIn(workspace, engine).get(view.id) ?? []).map(({ node }) => node);
}

function isListed(workspace: Workspace, { node, id }: View): boolean {
  const engine = ts.findAncestor(node, ts.isClassLike);
  return !isCall(node) || (!!engine && staticViewsOf(workspace, engine).some((one) => one.id === id));
}

/** The places that consume a view's entities, or that hand the view to code which is not followed. */
export function readersOf(workspace: Workspace, view: View): ts.Node[] | undefined {
  const starts = isListed(workspace, view) ? mentionsOfListed(workspace, view) : [view.node];
  if (!starts) return undefined;
  const reached = new Set<ts.Node>(starts);
  const readers: ts.Node[] = [];
  for (const node of reached) {
    const onward = onwardFrom(workspace, node, view);
    if (!onward) readers.push(node);
    for (const next of onward ?? []) reached.add(next);
  }
  return readers;
}

/** `if (all.length === 0) return;`, with nothing but the loop after it. */
function onlySkipsLoop(count: ts.Node, loop: ts.Node): boolean {
  const test = ts.findAncestor(count, ts.isStatement);
  const statements = test && ts.isIfStatement(test) && ts.isBlock(test.parent) ? test.parent.statements : [];
  const [guard, last] = statements.slice(-2);
  return last !== undefined && guard === test && contains(last, loop) && within(guard!, 'calls').length === 0;
}

function isOneLoop(readers: readonly ts.Node[]): boolean {
  const isCount = (node: ts.Node): boolean => isSize(accessOn(node));
  const isIndexed = (node: ts.Node): boolean =>
    accessOn(node)?.kind === ts.SyntaxKind.ElementAccessExpression;
  const loopOf = (node: ts.Node): ts.Node =>
    (isIndexed(node) && ts.findAncestor(node, ts.isForStatement)) || node;
  const [loop, ...others] = new Set(readers.filter((node) => !isCount(node)).map(loopOf));
  const servesLoop = (count: ts.Node): boolean => {
    const variable = bindingOf(accessOn(count)!);
    const mentions = variable && ts.isVariableDeclaration(variable) ? referencesTo(variable) : [count];
    return mentions.every((one) => loop && (contains(loop, one) || onlySkipsLoop(one, loop)));
  };
  // Which entity is second depends on which was first.
  const picksSeveral = (node: ts.Node): boolean => {
    const { name } = (bindingOf(node) ?? {}) as Partial<ts.VariableDeclaration>;
    return name !== undefined && ts.isArrayBindingPattern(name) && name.elements.length > 1;
  };
  return others.length === 0 && !readers.some(picksSeveral) && readers.filter(isCount).every(servesLoop);
}

const readersIfOneLoop = memoizedByNodeAnd((workspace, node: ts.Node, view: View) => {
  const readers = valueOf(workspace, node)?.kind === 'entity' ? [] : readersOf(workspace, view);
  return readers && isOneLoop(readers) ? readers : undefined;
}, undefined);

/** The readers of a view that serves one loop only, so that no other code loses entities when it narrows. */
export function readersOfOneLoop(workspace: Workspace, view: View): readonly ts.Node[] | undefined {
  return readersIfOneLoop(workspace, view.node, view);
}
