import type ts from 'typescript';
import {
  assignmentTo,
  canReach,
  conditionsAt,
  isCall,
  isLibrary,
  operationAt,
  pathOf,
  populationAround,
  queryGiving,
  subjectKey,
  termFor,
  termsWith,
  type Component,
  type Operation,
  type Population,
  type QueryValue,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import type { Assumption } from './assumed-components.ts';
import type { Witness } from './witness.ts';

/** All the entities of a list have `lost` the component, or they have `left` its view in a way that can take it. */
export interface Loss {
  readonly reason: 'lost' | 'left';
  readonly witness?: Witness;
}

/** Whether an operation fails to find what the entities of this list have just lost. */
export function missesRemovedData({ phase, dialect }: QueryValue, { readsRemoved }: Operation): boolean {
  return phase === 'removed' && dialect.facts.removedListsLoseData === true && !readsRemoved;
}

/** Whether the entities are listed for having lost this very component. Of several terms, any may be left. */
export function isListedForLosing(
  query: QueryValue,
  view: View,
  wanted: Component,
  operation: Operation,
): boolean {
  const isRequired = termFor(view, wanted.id, 'required') !== undefined;
  if (termFor(view, wanted.id, 'tracked')) return !isRequired && !operation.readsRemoved;
  const isOnlyTerm =
    view.isComplete && view.terms.filter(({ presence }) => presence !== 'granted').length === 1;
  return isRequired && isOnlyTerm && missesRemovedData(query, operation);
}

/** Whether an operation reads, for an entity that has left, a column which a removal may have zeroed. */
export function readsLeftovers({ phase, dialect }: QueryValue, { kind, node }: Operation): boolean {
  return (
    phase === 'removed' && dialect.facts.leftovers !== undefined && kind === 'get' && !assignmentTo(node)
  );
}

/** The removal that takes an entity out of the view, and zeroes the data that is then read. */
export function lossByWiping(workspace: Workspace, view: View, wanted: Component): Loss | undefined {
  const population = termFor(view, wanted.id, 'required') && populationAround(workspace, view.node);
  const wipes = (removal: Operation): boolean =>
    isCall(removal.node) &&
    view.dialect.facts.leftovers!.areWipedBy(workspace, removal.node) &&
    canReach(workspace, population!, removal, view) === true;
  const removal = population?.removals.get(wanted.id)?.find(wipes);
  return removal && { reason: 'left', witness: { kind: 'removed', node: removal.node } };
}

/** Whether a test on the way has found the entity alive, or with some component. */
function isFoundAlive(workspace: Workspace, entity: ts.Node, place: ts.Node): boolean {
  const subject = subjectKey(workspace, entity);
  return conditionsAt(place).some(({ test, isTruthy }) => {
    const asked = operationAt(workspace, test);
    return (
      asked !== undefined &&
      !asked.readsRemoved &&
      isTruthy !== (asked.isNegated === true) &&
      subjectKey(workspace, asked.entity) === subject
    );
  });
}

/** Whether the project takes entities out of the view in some way that leaves them the component. */
function hasGentleExit(workspace: Workspace, population: Population, view: View, wanted: Component): boolean {
  const { removals, laterAdds } = population;
  const others = [...termsWith(view, 'required'), ...termsWith(view, 'anyOf')].filter(
    ({ id }) => id !== wanted.id,
  );
  return [
    ...others.flatMap(({ id }) => removals.get(id) ?? []),
    ...termsWith(view, 'excluded').flatMap(({ id }) => laterAdds.get(id) ?? []),
  ].some((change) => canReach(workspace, population, change, view) !== false);
}

/** How the entities that have left a view can be without a component that they had in it, if they can. */
export function lossOnLeaving(
  workspace: Workspace,
  view: View,
  wanted: Component,
  assumption: Assumption,
): Loss | undefined {
  const { entity, place, operation } = assumption;
  // A filter may have kept only those that are alive, or that still have it.
  if (queryGiving(workspace, entity)?.isFiltered) return undefined;
  const population = populationAround(workspace, view.node);
  if (!population || termFor(view, wanted.id, 'excluded')) return undefined;
  const removal = population.removals
    .get(wanted.id)
    ?.find((one) => canReach(workspace, population, one, view));
  if (removal) return { reason: 'left', witness: { kind: 'removed', node: removal.node } };
  if (isFoundAlive(workspace, entity, place) || isFoundAlive(workspace, operation.entity, operation.node))
    return undefined;
  const destruction = population.destructions.find((one) => canReach(workspace, population, one, view));
  if (destruction) return { reason: 'left', witness: { kind: 'destroyed', node: destruction.node } };
  // The list is there to hold something, and a library's users destroy what they like.
  const isOnlyWay =
    isLibrary(workspace, pathOf(view.node)) ||
    (view.isComplete && !hasGentleExit(workspace, population, view, wanted));
  return isOnlyWay ? { reason: 'left' } : undefined;
}
