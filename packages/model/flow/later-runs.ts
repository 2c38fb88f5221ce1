import type ts from 'typescript';
import { engineAt } from '../ecs/engines.ts';
import { memoizedByNode } from '../files/memo.ts';
import { isTestFile } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import type { FunctionNode } from '../syntax/node-types.ts';
import { callOf, callTaking, lastName, pathOf } from '../syntax/nodes.ts';
import { calleeOf, referencesToFunction } from '../values/callers.ts';
import { EVENT_HOOK, LISTENER, TIMER } from '../vocabulary/names.ts';
import { runAround, visitsInPlace } from './runs.ts';

// Which code starts in a frame of its own, for libraries whose engines are functions.

const MAX_CALLERS = 60;

function mentionsOf(workspace: Workspace, fn: FunctionNode): readonly ts.Node[] {
  return callTaking(fn)
    ? [fn]
    : referencesToFunction(workspace, fn, 'project').filter((one) => !isTestFile(workspace, pathOf(one)));
}

const callersOf = memoizedByNode((workspace, fn: FunctionNode): readonly FunctionNode[] => {
  const found = new Set([fn]);
  for (const callee of found) {
    for (const mention of found.size > MAX_CALLERS ? [] : mentionsOf(workspace, callee)) {
      const taker = callTaking(mention);
      const caller = (callOf(mention) ?? (taker && visitsInPlace(taker))) ? runAround(mention) : undefined;
      if (caller) found.add(caller);
    }
  }
  return [...found];
}, []);

/** The function in which `node` runs, and those that are seen to lead to it by calls. */
export function runsLeadingTo(workspace: Workspace, node: ts.Node): readonly FunctionNode[] {
  const run = runAround(node);
  return run ? callersOf(workspace, run) : [];
}

export function isFrame(workspace: Workspace, fn: FunctionNode): boolean {
  return engineAt(workspace, fn)?.frames.includes(fn) === true;
}

/** Whether a function is a frame, or waits for a timer or an event. */
export function startsLater(workspace: Workspace, fn: FunctionNode): boolean {
  const waits = (mention: ts.Node): boolean => {
    const taker = callTaking(mention);
    const name = (taker && lastName(taker.expression)) ?? '';
    // A function of the project's may run its callback at once, whatever it is called.
    return [TIMER, LISTENER, EVENT_HOOK].some((names) => names.test(name)) && !calleeOf(workspace, taker!);
  };
  return isFrame(workspace, fn) || mentionsOf(workspace, fn).some(waits);
}
