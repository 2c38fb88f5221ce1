import ts from 'typescript';
import {
  callOf,
  callTaking,
  enclosingFunction,
  ENGINE_MARKER,
  engineAround,
  FRAME_HOOK,
  FRAME_TIMER,
  HOOK,
  isTestFile,
  lastName,
  LISTENER,
  loopsAround,
  loopsIn,
  memoizedByNode,
  nameNodeOf,
  pathOf,
  queryUsesIn,
  referencesToFunction,
  runsDuring,
  textOf,
  TICK_METHOD,
  type Call,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';
import { listensOnce, runsOnce, startsAfresh } from './once.ts';
import { renders, rendersOnce, repetitionOfHook } from './renders.ts';

/** Why code runs again and again. A `presumed` frame has only its name to show for it. */
export type Repetition = 'frame' | 'presumed' | 'entity' | 'event' | 'render' | 'dependency';

function frameAt(workspace: Workspace, fn: FunctionNode): Repetition | undefined {
  const isMethod =
    ts.isClassElement(fn) || ts.isObjectLiteralElement(fn) || ts.isPropertyAssignment(fn.parent);
  if (isMethod && TICK_METHOD.test(textOf(nameNodeOf(fn)) ?? '')) return 'frame';
  const engine = engineAround(workspace, fn);
  if (!engine?.frames.includes(fn)) return undefined;
  if (!engine.dialect.facts.hasPlainEngines) return 'frame';
  const results = queryUsesIn(workspace, fn).filter(
    ({ query }) => query.form === 'array' || query.form === 'copy',
  );
  return [...loopsIn(workspace, fn), ...results].some(({ node }) => runsDuring(fn, node))
    ? 'frame'
    : 'presumed';
}

function repetitionOfHandOver(workspace: Workspace, taker: Call): Repetition | undefined {
  const name = lastName(taker.expression) ?? '';
  if ([FRAME_TIMER, FRAME_HOOK, ENGINE_MARKER].some((names) => names.test(name))) return 'frame';
  if (LISTENER.test(name)) return listensOnce(workspace, taker) ? undefined : 'event';
  return HOOK.test(name) ? repetitionOfHook(workspace, taker) : repetitionAt(workspace, taker);
}

const repetitionOf: (workspace: Workspace, fn: FunctionNode) => Repetition | undefined = memoizedByNode(
  (workspace, fn: FunctionNode) => {
    const frame = frameAt(workspace, fn);
    if (frame === 'frame') return frame;
    if (!frame && renders(fn) && !rendersOnce(workspace, fn)) return 'render';

    const isInline = ts.isExpression(fn) && (callOf(fn) ?? callTaking(fn)) !== undefined;
    for (const mention of isInline ? [fn] : referencesToFunction(workspace, fn, 'project')) {
      if (isTestFile(workspace, pathOf(mention))) continue;
      const [call, taker] = [callOf(mention), callTaking(mention)];
      const cause = call ? repetitionAt(workspace, call) : taker && repetitionOfHandOver(workspace, taker);
      if (cause) return cause;
    }
    return frame;
  },
  undefined,
);

export function repetitionAt(workspace: Workspace, call: ts.Node): Repetition | undefined {
  const fn = enclosingFunction(call);
  if (!fn || runsOnce(workspace, call, fn) || startsAfresh(workspace, call, fn)) return undefined;
  return repetitionOf(workspace, fn) ?? (loopsAround(workspace, call).length > 0 ? 'entity' : undefined);
}
