import ts from 'typescript';
import { ownDialect } from '../dialects/handed.ts';
import { groupedBy } from '../files/lists.ts';
import { cachedOnNode } from '../files/memo.ts';
import { isTestFile } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor } from '../names/exports.ts';
import { referencesTo } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  argumentsOf,
  callOf,
  callTaking,
  enclosingFunction,
  isFunction,
  lastName,
  nameNodeOf,
  pathOf,
  receiverOf,
  textOf,
  wrapped,
} from '../syntax/nodes.ts';
import { namesWithin, within } from '../syntax/outline.ts';
import { calleeOf } from '../values/callers.ts';
import { isGrowingMethod } from '../values/collections.ts';
import { COMBINER, FRAME_HOOK, FRAME_TIMER, LISTENER, REGISTRAR, SET_UP_NAME } from '../vocabulary/names.ts';
import type { Operation } from '../vocabulary/operation.ts';
import { loopsIn } from './loops.ts';
import { operationsIn } from './operations.ts';
import { queryUsesIn } from './views.ts';

// What shows that a function is given a turn in each frame, where its name and folder do not.

/** Whether code changes entities or goes through them. To look one up, as for a log line, is no work. */
export function worksOnEntities(workspace: Workspace, scope: ts.Node): boolean {
  const changes = ({ kind }: Operation): boolean => ['add', 'remove', 'set', 'destroy'].includes(kind);
  return loopsIn(workspace, scope).length > 0 || operationsIn(workspace, scope).some(changes);
}

/** Whether the host calls this very function for each frame. */
function isHostFrame(fn: FunctionNode): boolean {
  const mentions = ts.isExpression(fn) && callTaking(fn) ? [fn] : referencesTo(declarationFor(fn));
  return mentions.some((mention) => {
    const name = lastName(callTaking(mention)?.expression ?? fn) ?? '';
    return FRAME_HOOK.test(name) || FRAME_TIMER.test(name);
  });
}

/** Whether the project's own function files what it is given in a list that a frame goes through. */
function keepsForFrames(workspace: Workspace, call: Call): boolean {
  const callee = calleeOf(workspace, call);
  if (!callee) return false;
  const owner = ts.isClassLike(callee.parent) ? callee.parent : callee.getSourceFile();
  const { frameMethods } = ownDialect(workspace).facts;
  const isFrame = (fn: FunctionNode): boolean =>
    frameMethods.includes(textOf(nameNodeOf(fn)) ?? '') || isHostFrame(fn);
  return within(callee, 'calls').some((filing) => {
    const list = isGrowingMethod(lastName(filing.expression)) ? receiverOf(filing) : undefined;
    const mentions = list ? namesWithin(owner, lastName(list) ?? '') : [];
    return mentions.some((mention) =>
      ts.findAncestor(mention, (outer) => isFunction(outer) && outer !== callee && isFrame(outer)),
    );
  });
}

function isHandedToScheduler(workspace: Workspace, usage: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(wrapped(usage).parent)) return true;
  const taker = callTaking(usage);
  const name = (taker && lastName(taker.expression)) ?? '';
  if (!taker || LISTENER.test(name)) return false;
  const isFrameMethod = ownDialect(workspace).facts.frameMethods.includes(name) && name.startsWith('on');
  return (
    [REGISTRAR, COMBINER, FRAME_HOOK].some((names) => names.test(name)) ||
    isFrameMethod ||
    keepsForFrames(workspace, taker)
  );
}

/** The calls that stand as a block's statements, by the name of their first argument. */
const callsByArgumentIn = cachedOnNode(
  (block: ts.Block): ReadonlyMap<string | undefined, readonly Call[]> => {
    const calls = block.statements
      .filter(ts.isExpressionStatement)
      .map(({ expression }) => expression)
      .filter(ts.isCallExpression);
    return groupedBy(calls, ({ arguments: [first] }) => first && (lastName(first) ?? String(first.kind)));
  },
);

/** Whether a function is called in a block in which another call has the same first argument. */
export function isCalledBesideOthers(usage: ts.Node): boolean {
  const call = callOf(usage);
  const block = call?.parent.parent;
  if (!call || !ts.isExpressionStatement(call.parent) || !ts.isBlock(block!)) return false;
  const [first] = argumentsOf(call);
  return (callsByArgumentIn(block).get(first && (lastName(first) ?? String(first.kind)))?.length ?? 0) > 1;
}

/** One of several like calls, in the host's frame or in a function that does no work of its own. */
function isCalledInTurn(workspace: Workspace, call: Call): boolean {
  if (!isCalledBesideOthers(call.expression)) return false;
  const caller = enclosingFunction(call);
  if (!caller) return true;
  if (isHostFrame(caller)) return true;
  return !SET_UP_NAME.test(textOf(nameNodeOf(caller)) ?? '') && queryUsesIn(workspace, caller).length === 0;
}

/** Whether this mention of a function gives it a turn in the frame. */
export function isScheduling(workspace: Workspace, usage: ts.Node, how: 'handed' | 'any'): boolean {
  if (isTestFile(workspace, pathOf(usage))) return false;
  const call = callOf(usage);
  return call ? how === 'any' && isCalledInTurn(workspace, call) : isHandedToScheduler(workspace, usage);
}
