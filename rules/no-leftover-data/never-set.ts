import type ts from 'typescript';
import {
  conditionsAt,
  isCall,
  loopsAround,
  memoizedByNodeAnd,
  operationAt,
  subjectKey,
  valueOf,
  type Outcome,
  type Workspace,
} from '../../packages/model/index.ts';
import { includes } from './carriers.ts';
import { slotsOf } from './column-uses.ts';
import { lifeAround } from './effects.ts';
import type { Life } from './life.ts';
import { originsOf, termsOf } from './origins.ts';
import { readsOf, writesOfCallers } from './other-code.ts';
import type { Column, Slot } from './slots.ts';

/** Whether a read is made for every entity that has what the function adds, with nothing written first. */
function meetsEveryOne(
  workspace: Workspace,
  life: Life,
  { operation: { entity }, column, node, use }: Slot,
): boolean {
  const value = valueOf(workspace, entity);
  const query = value?.kind === 'entity' ? value.from : undefined;
  if (use !== 'read' || !query?.view?.isComplete || query.isFiltered || query.phase === 'removed')
    return false;
  const added = life.added;
  const isMatched = query.view.terms.every(
    ({ presence, component }) => includes(added, component) === (presence === 'required'),
  );
  const isPassed = ({ test, isTruthy }: Outcome): boolean => {
    const operation = isCall(test) ? operationAt(workspace, test) : undefined;
    if (!operation || subjectKey(workspace, operation.entity) !== subjectKey(workspace, entity)) return false;
    return operation.kind === 'alive'
      ? isTruthy
      : operation.kind === 'has' &&
          operation.components.every(({ component }) => includes(added, component) === isTruthy);
  };
  const key = subjectKey(workspace, entity);
  const start = loopsAround(workspace, entity).find(({ elements }) =>
    elements.some((one) => subjectKey(workspace, one) === key),
  )?.elements[0];
  return (
    isMatched &&
    start !== undefined &&
    termsOf(query, 'required').length > 0 &&
    conditionsAt(node, start).every(isPassed) &&
    lifeAround(workspace, entity)
      .on(column, 'set', 'opaque')
      .every((write) => write.node.end > node.end)
  );
}

/** Whether a write cannot be the one that gives a new entity its first value. */
function comesTooLate(workspace: Workspace, { operation: { entity }, column }: Slot): boolean {
  return (
    lifeAround(workspace, entity).on(column, 'add').length > 0 ||
    originsOf(workspace, entity).every(({ query, making }) => making ?? query?.phase === 'current')
  );
}

const areAllWritesLate = memoizedByNodeAnd(
  (workspace, _node: ts.Node, column: Column): boolean =>
    slotsOf(workspace, column, 'set', 'opaque').every(
      (write) => write.use === 'set' && comesTooLate(workspace, write),
    ),
  false,
);

/** The read that is sure to meet a field which a function leaves out altogether, with nothing able to set it before. */
export function firstReadOf(workspace: Workspace, life: Life, column: Column): Slot | undefined {
  const read = readsOf(workspace, column).find((slot) => meetsEveryOne(workspace, life, slot));
  const isProved =
    read &&
    areAllWritesLate(workspace, column.node, column) &&
    !writesOfCallers(workspace, life, column, []).includes(true);
  return isProved ? read : undefined;
}
