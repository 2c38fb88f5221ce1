import ts from 'typescript';
import {
  callOf,
  callTaking,
  contains,
  declaredName,
  engineAround,
  graphAround,
  isFunction,
  isTestFile,
  libraryCallAt,
  loopsAround,
  mayFollow,
  memoizedByNode,
  pathOf,
  referencesToFunction,
  stepAt,
  within,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

function isHandler(workspace: Workspace, fn: ts.Node): boolean {
  const taker = callTaking(fn);
  const call = taker && libraryCallAt(workspace, taker);
  return call?.dialect.turns?.deferral?.handlers.includes(call.name) ?? false;
}

/** A phase of an engine, or a generator of one, which is run as a task. */
function isRunByWorld(workspace: Workspace, fn: FunctionNode): boolean {
  const engine = engineAround(workspace, fn);
  if (!engine?.dialect.turns?.deferral) return false;
  const isLifecycle =
    fn.parent === engine.node && engine.dialect.facts.lifecycle.includes(declaredName(fn) ?? '');
  return engine.frames.includes(fn) || isLifecycle || fn.asteriskToken !== undefined;
}

/** Whether changes wait for as long as a function runs, for at least one of its callers. */
const startsInTurn: (workspace: Workspace, fn: FunctionNode) => boolean = memoizedByNode(
  (workspace, fn: FunctionNode): boolean =>
    isRunByWorld(workspace, fn) ||
    isHandler(workspace, fn) ||
    referencesToFunction(workspace, fn, 'project').some((mention) => {
      if (isTestFile(workspace, pathOf(mention))) return false;
      const call = callOf(mention);
      return call ? changesWait(workspace, call, call) : isHandler(workspace, mention);
    }),
  false,
);

/** Whether a change that is made at `change` still waits at `use`, given that the code does not pause in between. */
export function changesWait(workspace: Workspace, change: ts.Node, use: ts.Node): boolean {
  const graph = graphAround(change);
  const { owner } = graph;
  const isInOpenLoop = loopsAround(workspace, change).some(
    ({ node, body, query }) =>
      query.form === 'query' &&
      query.dialect.turns?.deferral &&
      graphAround(node) === graph &&
      contains(body, use),
  );
  if (isInOpenLoop) return true;
  if (!isFunction(owner)) return false;
  // After an `await`, code runs between frames.
  const awaits = within(owner, 'suspensions').filter(ts.isAwaitExpression);
  const hasWaited = mayFollow(
    graph,
    awaits.map((one) => graph.byNode.get(one)),
  );
  return !hasWaited(stepAt(change, graph)) && startsInTurn(workspace, owner);
}
