import ts from 'typescript';
import type { Call } from '../syntax/node-types.ts';
import { accessOn, callOf, callTaking, lastName, wrapped } from '../syntax/nodes.ts';
import { ANY_MEMBER, type MemberPath } from '../vocabulary/data-handling.ts';
import { EACH, FRAME_HOOK, LISTENER, TIMER } from '../vocabulary/names.ts';
import { goesOnWhen } from './build-graph.ts';
import { graphAround, stepAt } from './graph.ts';
import { mayFollow } from './order.ts';
import { MUTATING_METHOD } from './writes.ts';

/** Something that code does with an object, or with a part of it. What escapes may be read or changed at any time. */
export interface ObjectUse {
  readonly kind: 'read' | 'write' | 'escape';
  readonly path: MemberPath;
  /** Where it is written, which can be in a helper. */
  readonly node: ts.Node;
  /** The same, or else the argument that takes the object to the helper. */
  readonly site: ts.Node;
  /** The expression with which it is done, in the function of `site`. */
  readonly moment: ts.Node;
  /** For a write through a method: its name. */
  readonly method?: string;
  /** For a write: the expression or the helper that makes it may use the new value. */
  readonly isSeen?: boolean;
  /** For a read: it only gives the thing a name, or asks whether it is there. */
  readonly isNaming?: boolean;
  /** For a read: it is an operand or a condition. */
  readonly isTest?: boolean;
}

/** Methods of the standard collections that change them, whatever is done with their result. */
export const COLLECTION_CHANGE = /^(?:push|pop|shift|unshift|splice|delete|clear)$/;

const IGNORES_RESULT = [EACH, FRAME_HOOK, LISTENER, TIMER];

/** Whether nothing uses the value of an expression. */
export function isDiscarded(node: ts.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
  if (ts.isForStatement(parent)) return parent.condition !== outer;
  if (ts.isConditionalExpression(parent)) return parent.condition !== outer && isDiscarded(parent);
  if (ts.isBinaryExpression(parent)) {
    if (parent.operatorToken.kind === ts.SyntaxKind.CommaToken)
      return parent.left === outer || isDiscarded(parent);
    return goesOnWhen(parent) !== undefined && parent.right === outer && isDiscarded(parent);
  }
  if (!ts.isArrowFunction(parent)) return false;
  const taker = callTaking(parent);
  return taker
    ? IGNORES_RESULT.some((name) => name.test(lastName(taker.expression) ?? ''))
    : ts.isJsxExpression(parent.parent) && ts.isJsxAttribute(parent.parent.parent);
}

/** Some vectors add in place and some give a new one. A call whose result goes unused is there for its effect. */
export function isMutatingCall(call: Call): boolean {
  const name = lastName(call.expression) ?? '';
  if (COLLECTION_CHANGE.test(name)) return true;
  if (!MUTATING_METHOD.test(name) || /Listener$|Callback$|Handler$/.test(name)) return false;
  const access = accessOn(call);
  const next = access && callOf(access);
  return next ? isMutatingCall(next) : isDiscarded(call);
}

/** Whether one path can lead to the other, or through it. */
export function pathsMeet(one: MemberPath, other: MemberPath): boolean {
  return one.every(
    (name, k) => k >= other.length || name === other[k] || name === ANY_MEMBER || other[k] === ANY_MEMBER,
  );
}

/** An object with more uses than this is taken to be read, which keeps the time linear. */
const MAX_USES = 200;

/** The uses that may find what a write has put into an object. `origin` gives a new object each time that it runs. */
export function usesSeeing(write: ObjectUse, uses: readonly ObjectUse[], origin: ts.Node): ObjectUse[] {
  if (uses.length > MAX_USES) return [write];
  const graph = graphAround(origin);
  // A write in a callback can come at any time once that is made. A declared function is there from the start.
  const start = ts.findAncestor(write.moment, (outer) => graphAround(outer) === graph);
  const isOrdered = start !== undefined && ts.isExpression(start);
  const follows = mayFollow(graph, [start && stepAt(start, graph)], [stepAt(origin, graph)]);
  return uses.filter(({ kind, path, moment, isNaming }) => {
    if (!pathsMeet(path, write.path)) return false;
    if (path.length < write.path.length && (isNaming || kind === 'escape')) return !isNaming;
    if (kind === 'write' && path.length <= write.path.length) return false;
    // A function that closes over the object can run again, and at any time.
    return !isOrdered || graphAround(moment) !== graph || follows(stepAt(moment, graph));
  });
}

export function mayBeSeen(write: ObjectUse, uses: readonly ObjectUse[], origin: ts.Node): boolean {
  return write.isSeen === true || usesSeeing(write, uses, origin).length > 0;
}
