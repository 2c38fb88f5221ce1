import ts from 'typescript';
import { subjectKey } from '../ecs/subjects.ts';
import { firstIndex, groupedBy } from '../files/lists.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { foundEqual } from './comparisons.ts';
import { conditionsAt, graphAround, graphOf, stepAt } from './graph.ts';
import type { Outcome, Step } from './step.ts';

/** Earlier tests that are set against one condition. */
const MAX_OPPOSITES = 8;

/** Equal for outcomes that say the same thing. */
export function outcomeKey(workspace: Workspace, { test, isTruthy }: Outcome): string {
  const equality = (one: ts.Node, other: ts.Node, areEqual: boolean): string =>
    `${areEqual} ${[one, other]
      .map((side) => subjectKey(workspace, side))
      .sort()
      .join(' == ')}`;
  if (ts.isCaseClause(test)) return equality(test.parent.parent.expression, test.expression, isTruthy);
  const areEqual = ts.isBinaryExpression(test) ? foundEqual(test, isTruthy) : undefined;
  if (ts.isBinaryExpression(test) && areEqual !== undefined) return equality(test.left, test.right, areEqual);
  return `${isTruthy} ${subjectKey(workspace, test)}`;
}

const outcomesIn = memoizedByNode(
  (workspace, owner: ts.Node): ReadonlyMap<string, readonly Step[]> =>
    groupedBy(
      graphOf(owner).steps.filter(({ outcome }) => outcome),
      ({ outcome }) => outcomeKey(workspace, outcome!),
    ),
  new Map(),
);

/** The steps that no run passes on its way to `place`: they found the opposite of a condition that it stands under. */
export function stepsRuledOutAt(workspace: Workspace, place: ts.Node): Step[] {
  const graph = graphAround(place);
  const index = stepAt(place, graph)?.index ?? 0;
  return conditionsAt(place).flatMap((outcome) => {
    const opposites =
      outcomesIn(workspace, graph.owner).get(
        outcomeKey(workspace, { ...outcome, isTruthy: !outcome.isTruthy }),
      ) ?? [];
    const end = firstIndex(opposites, (step) => step.index > index);
    return opposites
      .slice(Math.max(0, end - MAX_OPPOSITES), end)
      .filter((step) => step.outcome!.test !== outcome.test);
  });
}
