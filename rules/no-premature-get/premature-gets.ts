import ts from 'typescript';
import {
  atEach,
  conditionsAt,
  dereferencesOf,
  operationAt,
  type Outcome,
  graphAround,
  groupedBy,
  isBorrowedWhole,
  mayFollow,
  solve,
  stepAt,
  subjectKey,
  subjectOf,
  valueOf,
  within,
  type Component,
  type FlowGraph,
  type Solution,
  type Step,
  type Workspace,
} from '../../packages/model/index.ts';
import { changesWait } from './turns.ts';
import {
  buildBehindElement,
  changesAt,
  lookUpsAt,
  optionalReadsIn,
  type Change,
  type LookUp,
} from './waiting-changes.ts';

/** A look-up that cannot see a change, because that change still waits. */
export interface PrematureGet {
  readonly lookUp: LookUp;
  readonly change: ts.Node;
  readonly component?: Component;
}

/** On every way here a change waits, on some, or on none. */
interface Waiting {
  readonly change?: Change;
  readonly isSure: boolean;
}

const NONE: Waiting = { isSure: false };

function either(known: Waiting, added: Waiting): Waiting {
  const [change, isSure] = [known.change ?? added.change, known.isSure && added.isSure];
  return change === known.change && isSure === known.isSure ? known : { change, isSure };
}

/** `renewals` are the steps after which the name stands for another entity, or all changes have been applied. */
function waitingAt(
  graph: FlowGraph,
  changes: readonly Change[],
  renewals: readonly (Step | undefined)[],
): Solution<Waiting> {
  return solve<Waiting>(graph, {
    entry: NONE,
    join: either,
    transfers: [
      ...atEach<Waiting>(renewals, () => NONE),
      ...changes.map((change) => {
        const state = { change, isSure: !isLazy(change.node) };
        return [stepAt(change.node, graph), () => state] as const;
      }),
    ],
  });
}

/** `this.id ??= build()` builds only the first time. */
function isLazy(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
}

function prematureGetsOf(workspace: Workspace, graph: FlowGraph, lookUps: readonly LookUp[]): PrematureGet[] {
  const keyOf = ({ entity }: Change | LookUp): string => subjectKey(workspace, entity);
  const calls = within(graph.owner, 'calls').filter((call) => graph.byNode.has(call));
  const changes = groupedBy(
    calls.flatMap((call) => changesAt(workspace, call)),
    keyOf,
  );
  const pauses = within(graph.owner, 'suspensions').map((one) => graph.byNode.get(one));
  const assignments = groupedBy(within(graph.owner, 'assignments'), ({ left }) =>
    subjectKey(workspace, left),
  );

  function changeBefore(lookUp: LookUp): Change | undefined {
    const { node, entity } = lookUp;
    const step = stepAt(node, graph);
    const build = buildBehindElement(workspace, entity);
    if (build && graphAround(build) === graph)
      return mayFollow(graph, pauses)(step) ? undefined : { node: build, entity };
    const own = (changes.get(keyOf(lookUp)) ?? []).filter(
      ({ component }) => !component || lookUp.needs(component),
    );
    if (own.length === 0) return undefined;
    const definitions = [subjectOf(workspace, entity), ...(assignments.get(keyOf(lookUp)) ?? [])];
    const renewals = [
      ...pauses,
      ...definitions
        .filter((one) => !ts.isExpression(one) || ts.isBinaryExpression(one))
        .map((one) => graph.byNode.get(one)),
    ];
    const { change, isSure } = waitingAt(graph, own, renewals)(step) ?? NONE;
    // Code that allows for a missing row, after a change that is made only sometimes, just starts a frame later.
    return isSure || takesForGranted(workspace, node) ? change : undefined;
  }

  const found = lookUps.flatMap((lookUp) => {
    const change = changeBefore(lookUp);
    return change && changesWait(workspace, change.node, lookUp.node)
      ? [{ lookUp, change: change.node, component: change.component }]
      : [];
  });
  return [...groupedBy(found, ({ change }) => change).values()].map(([first]) => first!);
}

/** Whether code reaches into the row or the component, with no test of the same expression before. */
function takesForGranted(workspace: Workspace, node: ts.Node): boolean {
  if (!isBorrowedWhole(valueOf(workspace, node)) || dereferencesOf(workspace, node).length === 0)
    return false;
  const key = subjectKey(workspace, node);
  const isTested = ({ test }: Outcome): boolean =>
    [...within(test, 'calls'), ...within(test, 'accesses')].some(
      (part) => subjectKey(workspace, part) === key || operationAt(workspace, part)?.kind === 'has',
    );
  return !conditionsAt(node).some(isTested);
}

/** For each change, the first look-up that comes too early. */
export function prematureGetsIn(workspace: Workspace, tree: ts.SourceFile): PrematureGet[] {
  const lookUps = [
    ...within(tree, 'calls').flatMap((call) => lookUpsAt(workspace, call)),
    ...optionalReadsIn(workspace, tree),
  ];
  lookUps.sort((a, b) => a.node.end - b.node.end);
  return [...groupedBy(lookUps, ({ node }) => graphAround(node))].flatMap(([graph, own]) =>
    prematureGetsOf(workspace, graph, own),
  );
}
