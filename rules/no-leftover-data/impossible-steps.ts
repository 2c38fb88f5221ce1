import ts from 'typescript';
import {
  conditionsAt,
  constantOf,
  foundEqual,
  groupedBy,
  isOrdering,
  memoizedByNode,
  graphOf,
  outcomeKey,
  subjectKey,
  type FlowGraph,
  type Outcome,
  type Step,
  type Workspace,
} from '../../packages/model/index.ts';
import type { Effect } from './effect.ts';

// The graph takes each test by itself. These are the outcomes that other tests may rule out.

/** Writes of one field that are set against each other. */
const MAX_WRITES = 32;

/** What a test is about: `kind` for `kind === FIRE`, `kind > 2` and `case FIRE`. */
export function testedBy({ test }: Outcome): ts.Node {
  if (ts.isCaseClause(test)) return test.parent.parent.expression;
  const isComparison =
    ts.isBinaryExpression(test) && (isOrdering(test) || foundEqual(test, true) !== undefined);
  if (!isComparison) return test;
  const side = constantOf(test.left) ? test.right : test.left;
  return ts.isTypeOfExpression(side) ? side.expression : side;
}

/** An `else` shows that its author knows of further cases. */
function hasElse({ test }: Outcome): boolean {
  const statement = ts.findAncestor(test, ts.isStatement);
  return statement !== undefined && ts.isIfStatement(statement) && statement.elseStatement !== undefined;
}

/** Where several tests of one thing each lead to a write, they may cover all cases, so that the last cannot fail. */
export function stepsPastAllCases(workspace: Workspace, graph: FlowGraph, writes: readonly Effect[]): Step[] {
  const tests =
    writes.length < 2 ? [] : writes.slice(0, MAX_WRITES).flatMap(({ node }) => conditionsAt(node)[0] ?? []);
  const direct = tests.filter(({ test }) => !ts.isCaseClause(test));
  const lastOfEach = [...groupedBy(direct, (one) => subjectKey(workspace, testedBy(one))).values()]
    .filter((alike) => new Set(alike.map((one) => outcomeKey(workspace, one))).size > 1)
    .map((alike) => alike.reduce((a, b) => (a.test.pos > b.test.pos ? a : b)))
    .filter((last) => !hasElse(last));
  // Labels that share a body are no condition of it, so a `switch` is found by where the writes stand.
  const blocks = writes.flatMap(({ node }) => ts.findAncestor(node, ts.isCaseBlock) ?? []);
  const lastCases = [...groupedBy(blocks, (block) => block)]
    .filter(([{ clauses }, inside]) => inside.length > 1 && !clauses.some(ts.isDefaultClause))
    .map(([{ clauses }]): Outcome => ({ test: clauses.at(-1) as ts.CaseClause, isTruthy: true }));
  return [...lastOfEach, ...lastCases].flatMap(({ test, isTruthy }) =>
    (graph.byTest.get(test) ?? []).filter(({ outcome }) => outcome!.isTruthy !== isTruthy),
  );
}

const outcomesIn = memoizedByNode(
  (workspace, owner: ts.Node): ReadonlyMap<string, readonly Step[]> =>
    groupedBy(
      graphOf(owner).steps.filter(({ outcome }) => outcome),
      ({ outcome }) => outcomeKey(workspace, outcome!),
    ),
  new Map(),
);

/** The steps that find the opposite of what an add depends on, which no run passes after that add. */
export function stepsAgainstAdds(
  workspace: Workspace,
  { owner }: FlowGraph,
  adds: readonly Effect[],
): Step[] {
  return adds
    .slice(0, MAX_WRITES)
    .flatMap(({ node }) =>
      conditionsAt(node).flatMap((outcome) =>
        (
          outcomesIn(workspace, owner).get(
            outcomeKey(workspace, { ...outcome, isTruthy: !outcome.isTruthy }),
          ) ?? []
        ).filter((step) => step.outcome!.test.pos >= node.end),
      ),
    );
}
