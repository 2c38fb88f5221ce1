import type ts from 'typescript';
import {
  candidatesFor,
  canReach,
  graphAround,
  memoizedByNodeAnd,
  operationsIn,
  populationAround,
  subjectKey,
  termFor,
  termsWith,
  type Component,
  type Operation,
  type Population,
  type Presence,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { witnessInLaterAdds } from './latecomers.ts';
import { witnessInMaker } from './makers.ts';
import { isNeverAdded } from './origins.ts';
import type { Witness } from './witness.ts';

/** Whether the same function also takes the entity out of the view, or gives the component back. */
function isPartOfMore(workspace: Workspace, removal: Operation, view: View, wanted: Component): boolean {
  const key = subjectKey(workspace, removal.entity);
  const settles = ({ kind, entity, components, isPartial }: Operation): boolean => {
    const names = (presence: Presence): boolean =>
      components.some(({ component }) => termFor(view, component.id, presence));
    const isSettling =
      kind === 'destroy' ||
      (kind === 'remove' && (isPartial || names('required') || names('anyOf'))) ||
      (kind === 'add' &&
        (isPartial || names('excluded') || components.some(({ component }) => component.id === wanted.id)));
    return isSettling && subjectKey(workspace, entity) === key;
  };
  return operationsIn(workspace, graphAround(removal.node).owner).some(settles);
}

function removalFrom(
  workspace: Workspace,
  population: Population,
  view: View,
  wanted: Component,
): Witness | undefined {
  const removal = population.removals
    .get(wanted.id)
    ?.find(
      (one) => canReach(workspace, population, one, view) && !isPartOfMore(workspace, one, view, wanted),
    );
  return removal && { kind: 'removed', node: removal.node };
}

function findWitness(workspace: Workspace, view: View, wanted: Component): Witness | undefined {
  if (isNeverAdded(workspace, wanted.node, wanted)) return { kind: 'neverAdded' };
  // What a library's own classes and factories give an entity cannot be read.
  const { hasComponentProperties, builtIns } = wanted.dialect.facts;
  const isLibrarys =
    wanted.isForeign && !hasComponentProperties && !builtIns?.givenOnlyByName.includes(wanted.name);
  const population = isLibrarys ? undefined : populationAround(workspace, view.node);
  if (!population) return undefined;
  const lacks = candidatesFor(workspace, population, termsWith(view, 'required')).flatMap(
    (candidate) => witnessInMaker(candidate, view, wanted) ?? [],
  );
  return (
    lacks.find(({ kind }) => kind === 'made') ??
    lacks[0] ??
    removalFrom(workspace, population, view, wanted) ??
    witnessInLaterAdds(workspace, population, view, wanted)
  );
}

const witnessesOf = memoizedByNodeAnd(
  (
    workspace,
    _node: ts.Node,
    { view, wanted }: { id: string; node: ts.Node; view: View; wanted: Component },
  ) => findWitness(workspace, view, wanted),
  undefined,
);

/** `undefined` where, as far as can be seen, the component always comes with those of the view. */
export function witnessOf(workspace: Workspace, view: View, wanted: Component): Witness | undefined {
  return witnessesOf(workspace, view.node, {
    id: `${view.id} ${wanted.id}`,
    node: wanted.node,
    view,
    wanted,
  });
}
