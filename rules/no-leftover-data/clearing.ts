import ts from 'typescript';
import {
  bindingOf,
  conditionsAt,
  flagTestedBy,
  foundEqual,
  graphAround,
  groupedBy,
  isCall,
  memoized,
  operationAt,
  operationsOn,
  outcomeKey,
  pathOf,
  populationOf,
  projectRootOf,
  subjectOf,
  truthOf,
  unwrap,
  type Outcome,
  type Workspace,
} from '../../packages/model/index.ts';
import { columnUsesAround, slotsOf } from './column-uses.ts';
import { concerns, type Effect } from './effect.ts';
import { effectsOfMaking, lifeAround } from './effects.ts';
import { testedBy } from './impossible-steps.ts';
import { isBlank, slotAt, type Column } from './slots.ts';
import { isSetOnReaction } from './visits.ts';

// The ways in which a project clears a field between one entity and the next.

/** Whether a test has found the field at zero or below, as when a timer has run out. */
function findsSpent(workspace: Workspace, outcome: Outcome, column: Column): boolean {
  const { test, isTruthy } = outcome;
  if (slotAt(workspace, subjectOf(workspace, testedBy(outcome)))?.column.id !== column.id) return false;
  if (!ts.isBinaryExpression(test)) return !isTruthy;
  const isZero =
    foundEqual(test, isTruthy) === true && [test.left, test.right].some((side) => truthOf(side) === false);
  const isNegative =
    test.operatorToken.kind === ts.SyntaxKind.LessThanToken && truthOf(test.right) === false && isTruthy;
  return isZero || isNegative || flagTestedBy(test)?.isSetWhen === !isTruthy;
}

/** Whether the function that mentions an entity on its way out also clears the field. */
export function isClearedAt(
  workspace: Workspace,
  mention: ts.Node,
  column: Column,
  isLast: boolean,
): boolean {
  const { owner } = graphAround(mention);
  const conditions = conditionsAt(mention);
  if (conditions.some((one) => findsSpent(workspace, one, column))) return true;
  if (
    columnUsesAround(workspace, mention).fills.some(
      (fill) => fill.column.id === column.id && graphAround(fill.node).owner === owner,
    )
  )
    return true;
  if (isCall(unwrap(mention))) return false;
  const life = lifeAround(workspace, mention);
  const shared = new Set(conditions.map((one) => outcomeKey(workspace, one)));
  const isAboutComponent = ({ test }: Outcome): boolean =>
    (isCall(test) && ['has', 'alive'].includes(operationAt(workspace, test)?.kind ?? '')) ||
    operationsOn(workspace, test, column.component.id).length > 0 ||
    slotAt(workspace, subjectOf(workspace, test))?.column.id === column.id;
  const goesWithIt = (node: ts.Node): boolean =>
    conditionsAt(node).every((one) => shared.has(outcomeKey(workspace, one)) || isAboutComponent(one));
  const isFilledHere = life.on(column, 'add').length > 0;
  const isClearedSomewhere = (): boolean =>
    slotsOf(workspace, column, 'set').some(
      ({ value, operation }) =>
        isBlank(value) && lifeAround(workspace, operation.entity).on(column, 'add').length === 0,
    );
  return (
    life
      .on(column, 'set')
      .some((one) => ((one.isBlank && isLast) || !isFilledHere) && goesWithIt(one.node)) ||
    life.on(column, 'opaque').some(({ origin }) => !slotAt(workspace, origin)) ||
    (life.on(column, 'unseen').length > 0 && isClearedSomewhere())
  );
}

/** Whether code that hears of each removal clears the field, or the whole column is filled again and again. */
export function isClearedAfterwards(workspace: Workspace, column: Column): boolean {
  const { fills, ends } = columnUsesAround(workspace, column.node);
  const isWithEnd = (node: ts.Node): boolean =>
    ends.some((end) => graphAround(end.node) === graphAround(node));
  return (
    fills.some(
      (fill) =>
        fill.column.id === column.id &&
        ts.isFunctionLike(graphAround(fill.node).owner) &&
        !isWithEnd(fill.node),
    ) || isSetOnReaction(workspace, column, 'removed')
  );
}

/** What is cleared on some new entity that does not get the component, by that component's id. */
const clearsAtBirth = memoized(
  (workspace, root: string): ReadonlyMap<string | undefined, readonly Effect[]> => {
    const clears = (populationOf(workspace, root)?.makeups ?? []).flatMap(({ node }) => {
      const effects = effectsOfBirth(workspace, node);
      const added = new Set(
        effects.filter(({ kind }) => kind === 'add').map(({ column }) => column!.component.id),
      );
      return effects.filter(({ kind, column, isBlank }) =>
        column ? kind === 'set' && isBlank && !added.has(column.component.id) : kind === 'opaque',
      );
    });
    return groupedBy(clears, ({ column }) => column?.component.id);
  },
  new Map(),
);

/** Whether new entities have the field cleared, whatever components they are to get. */
export function isClearedAtBirth(workspace: Workspace, column: Column): boolean {
  const clears = clearsAtBirth(workspace, projectRootOf(workspace, pathOf(column.node)));
  return (
    clears.has(undefined) || (clears.get(column.component.id) ?? []).some((one) => concerns(one, column))
  );
}

function effectsOfBirth(workspace: Workspace, call: ts.Node): readonly Effect[] {
  const variable = bindingOf(call);
  return variable && ts.isVariableDeclaration(variable)
    ? lifeAround(workspace, variable).effects
    : effectsOfMaking(workspace, call);
}
