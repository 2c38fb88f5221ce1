import ts from 'typescript';
import {
  atEach,
  conditionsAt,
  graphAround,
  groupedBy,
  hasOwnGraph,
  isRedefined,
  operationsIn,
  solve,
  stepAt,
  subjectOf,
  type Operation,
  type Outcome,
  type Workspace,
} from '../../packages/model/index.ts';
import { checksOf } from './liveness-checks.ts';
import type { StaleUse } from './stale-use.ts';

const ALIVE = 'alive';
type State = Operation | typeof ALIVE;

/** Where both stand under conditions of their own, those may exclude each other, which cannot be told from here. */
function mayExcludeEachOther(destroy: ts.Node, use: ts.Node): boolean {
  const [ofDestroy, ofUse] = [conditionsAt(destroy), conditionsAt(use)];
  const isOwn = (outcome: Outcome, others: readonly Outcome[]): boolean => !others.includes(outcome);
  return ofDestroy.some((one) => isOwn(one, ofUse)) && ofUse.some((one) => isOwn(one, ofDestroy));
}

/** `operations` are those of one function on one entity. */
function usesOfOne(workspace: Workspace, subject: ts.Node, operations: readonly Operation[]): StaleUse[] {
  const destroys = operations.filter(({ kind }) => kind === 'destroy');
  if (!destroys[0] || ts.isExpression(subject) || isRedefined(subject)) return [];
  const graph = graphAround(destroys[0].node);
  const renewals = [
    graphAround(subject) === graph ? stepAt(subject, graph) : undefined,
    ...checksOf(workspace, subject, graph),
  ];
  const destroyedBy = solve<State>(graph, {
    entry: ALIVE,
    join: (known, added) => (known === ALIVE ? added : known),
    transfers: [
      ...destroys.map((destroy) => [stepAt(destroy.node, graph), () => destroy] as const),
      ...atEach<State>(renewals, () => ALIVE),
    ],
  });
  const reported = new Set<Operation>();
  return operations.flatMap(({ kind, node, entity, dialect, readsRemoved }): StaleUse[] => {
    const destroy =
      dialect.facts.failsAfterDestroy.includes(kind) && !readsRemoved
        ? destroyedBy(stepAt(node, graph))
        : undefined;
    // One that comes later in a loop may end it by the values that it changes.
    if (!destroy || destroy === ALIVE || destroy.node.end > node.pos || reported.has(destroy)) return [];
    if (mayExcludeEachOther(destroy.node, node)) return [];
    reported.add(destroy);
    return [{ kind: 'destroyed', node: entity, dialect, after: destroy.node.getText() }];
  });
}

export function usesAfterDestroyIn(workspace: Workspace, tree: ts.SourceFile): StaleUse[] {
  const operations = operationsIn(workspace, tree);
  if (!operations.some(({ kind }) => kind === 'destroy')) return [];
  return [...groupedBy(operations, ({ node }) => ts.findAncestor(node, hasOwnGraph)).values()].flatMap(
    (own) =>
      [...groupedBy(own, ({ entity }) => subjectOf(workspace, entity))].flatMap(([subject, all]) =>
        usesOfOne(workspace, subject, all),
      ),
  );
}
