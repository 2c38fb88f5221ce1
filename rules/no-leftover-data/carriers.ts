import type ts from 'typescript';
import {
  memoizedByNode,
  parameterBehind,
  populationAround,
  type Component,
  type Makeup,
  type Operation,
  type Population,
  type Workspace,
} from '../../packages/model/index.ts';
import { lifeAround } from './effects.ts';
import { originsOf, type Origin } from './origins.ts';

// Which entities can have a component, and which can be without it.

/** Makeups, or later adds, that are tried for one question. */
const MAX_TRIED = 200;

const originsOfAdded = memoizedByNode(
  (workspace, entity: ts.Node): readonly Origin[] => originsOf(workspace, entity),
  [],
);

export function includes(components: readonly Component[], { id }: Component): boolean {
  return components.some((one) => one.id === id);
}

function gives({ gifts }: Makeup, { id }: Component): boolean {
  return gifts.some(({ component }) => component.id === id);
}

function laterAddsOf({ laterAdds }: Population, { id }: Component): readonly Operation[] {
  return (laterAdds.get(id) ?? []).slice(0, MAX_TRIED);
}

/** Whether an entity that has `known` can be given the component by other code. */
function mayGetLater(
  workspace: Workspace,
  population: Population,
  component: Component,
  has: (one: Component) => boolean,
): boolean {
  return laterAddsOf(population, component).some(({ entity }) =>
    originsOfAdded(workspace, entity).some(
      (origin) => !origin.making && origin.has.every((one) => has(one) || population.laterAdds.has(one.id)),
    ),
  );
}

/** Whether the entity that comes this way can have the component. Of one that is not known at all, it can. */
export function mayCarry(
  workspace: Workspace,
  { has, lacks, making }: Origin,
  component: Component,
): boolean {
  const population = populationAround(workspace, component.node);
  if (!population || includes(lacks, component)) return false;
  if (making) {
    const given = making.flatMap(({ kind, column }) => (kind === 'add' && column ? [column.component] : []));
    return (
      includes(given, component) ||
      mayGetLater(workspace, population, component, (one) => includes(given, one))
    );
  }
  if (has.length === 0 || includes(has, component)) return true;
  const canHave = (makeup: Makeup, one: Component): boolean =>
    gives(makeup, one) || mayGetLater(workspace, population, one, (other) => gives(makeup, other));
  const wanted = [component, ...has];
  const fromBirth = wanted.find(({ id }) => !population.laterAdds.has(id));
  if (!fromBirth) return true;
  return (population.carriers.get(fromBirth.id) ?? [])
    .slice(0, MAX_TRIED)
    .some(
      (makeup) => wanted.every((one) => canHave(makeup, one)) && !lacks.some((one) => gives(makeup, one)),
    );
}

/** The place that makes an entity which comes this way and lacks the component, if there is one. */
export function makerWithout(
  workspace: Workspace,
  origin: Origin,
  component: Component,
): ts.Node | undefined {
  const { has, lacks, making, query } = origin;
  const population = populationAround(workspace, component.node);
  if (!population || includes(has, component)) return undefined;
  if (making) {
    const mayGive = making.some(({ kind, column }) =>
      column ? column.component.id === component.id : kind === 'unseen' || kind === 'opaque',
    );
    return mayGive ? undefined : making.find(({ kind }) => kind === 'birth')!.origin;
  }
  if (!query?.view?.isComplete || query.isFiltered || query.phase === 'removed' || has.length === 0)
    return undefined;
  if (query.view.terms.some(({ presence }) => presence === 'anyOf' || presence === 'tracked'))
    return undefined;
  const isSureToGive = ({ gifts }: Makeup): boolean => {
    const own = gifts.filter((gift) => gift.component.id === component.id);
    const adds = own.filter(({ isDataOnly }) => !isDataOnly);
    const areOthersSure = has.every(({ id }) =>
      gifts.some((gift) => gift.component.id === id && gift.conditions.length === 0),
    );
    return (
      own.some(({ conditions }) => conditions.length === 0) ||
      adds.length > 1 ||
      (own.length > 0 && !areOthersSure)
    );
  };
  const makeup = (population.carriers.get(has[0]!.id) ?? [])
    .slice(0, MAX_TRIED)
    .find(
      (one) =>
        !one.isOpen &&
        has.every((other) => gives(one, other)) &&
        !lacks.some((other) => gives(one, other)) &&
        !isSureToGive(one),
    );
  if (
    makeup ??
    (has.length > 1 ||
      (population.carriers.has(has[0]!.id) &&
        population.carriers.get(has[0]!.id)!.every((one) => gives(one, component))))
  )
    return makeup?.node;
  // Where entities are put together out of sight, each function gives a part, and any mix of them can come.
  const givesAlone = (one: Component, other: Component): Operation | undefined =>
    laterAddsOf(population, one).find(
      ({ entity }) =>
        lifeAround(workspace, entity).about(other.id).length === 0 &&
        originsOfAdded(workspace, entity).some(
          (from) => !from.query && !from.making && parameterBehind(workspace, from.trail.at(-1)!),
        ),
    );
  return givesAlone(component, has[0]!) && givesAlone(has[0]!, component)?.node;
}
