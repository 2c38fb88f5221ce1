import type ts from 'typescript';
import {
  candidatesFor,
  parameterBehind,
  populationAround,
  queryGiving,
  type Candidate,
  type Component,
  type Operation,
  type Population,
  type Term,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { lifeAround } from './effects.ts';
import { originsOf, termsOf, type Origin } from './origins.ts';

// Which entities can have a component, and which can be without it.

/** Later adds that are tried for one question. */
const MAX_ADDS = 200;

export function includes(components: readonly Component[], { id }: Component): boolean {
  return components.some((one) => one.id === id);
}

function laterAddsOf({ laterAdds }: Population, { id }: Component): readonly Operation[] {
  return (laterAdds.get(id) ?? []).slice(0, MAX_ADDS);
}

function viewOf(has: readonly Component[], lacks: readonly Component[]): Pick<View, 'terms'> {
  const terms = (components: readonly Component[], presence: Term['presence']): Term[] =>
    components.map((component) => ({ component, presence, node: component.node }));
  return { terms: [...terms(has, 'required'), ...terms(lacks, 'excluded')] };
}

/** Whether the entity that comes this way can have the component. Of one that is not known at all, it can. */
export function mayCarry(
  workspace: Workspace,
  { has, lacks, making }: Origin,
  component: Component,
): boolean {
  const population = populationAround(workspace, component.node);
  if (!population || includes(lacks, component)) return false;
  const mayGetLater = (one: Component, given: readonly Component[] = []): boolean =>
    laterAddsOf(population, one).some(({ entity }) =>
      termsOf(queryGiving(workspace, entity), 'required').every(
        (asked) => includes(given, asked) || population.laterAdds.has(asked.id),
      ),
    );
  if (making) {
    const given = making.flatMap(({ kind, column }) => (kind === 'add' && column ? [column.component] : []));
    return includes(given, component) || mayGetLater(component, given);
  }
  if (has.length === 0 || includes(has, component)) return true;
  // What any entity may be given tells nothing of where it was made.
  const telling = [component, ...has].filter((one) => !mayGetLater(one));
  return (
    telling.every(({ id }) => population.laterAdds.has(id)) ||
    candidatesFor(workspace, population, telling).some((one) => one.canMatch([viewOf(telling, lacks)]))
  );
}

/** Whether an entity that is made so can have all of `has` from birth, and not the component. */
function mayComeWithout(candidate: Candidate, { has, lacks }: Origin, component: Component): boolean {
  const isGiven = (one: Component): boolean => candidate.giftsOf(one).length > 0;
  const isSure = (one: Component): boolean =>
    candidate.giftsOf(one).some(({ conditions }) => conditions.length === 0);
  if (candidate.makeup.isOpen || !has.every(isGiven) || lacks.some(isGiven) || isSure(component))
    return false;
  // Several adds may cover all cases, and so may an add on the same condition as the others.
  const adds = candidate.giftsOf(component).filter(({ isDataOnly }) => !isDataOnly);
  return !isGiven(component) || (adds.length <= 1 && has.every(isSure));
}

/** Where entities are put together out of sight, each function gives a part, and any mix of them can come. */
function addWithout(
  workspace: Workspace,
  population: Population,
  given: Component,
  other: Component,
): Operation | undefined {
  const isHandedIn = ({ query, making, trail }: Origin): boolean =>
    !query && !making && parameterBehind(workspace, trail.at(-1)!) !== undefined;
  return laterAddsOf(population, given).find(
    ({ entity }) =>
      lifeAround(workspace, entity).about(other.id).length === 0 &&
      originsOf(workspace, entity).some(isHandedIn),
  );
}

/** The place that makes an entity which comes this way and lacks the component, if there is one. */
export function makerWithout(
  workspace: Workspace,
  origin: Origin,
  component: Component,
): ts.Node | undefined {
  const { has, making, query } = origin;
  const population = populationAround(workspace, component.node);
  if (!population || includes(has, component)) return undefined;
  if (making) {
    const mayGive = making.some(({ kind, column }) =>
      column ? column.component.id === component.id : kind === 'unseen' || kind === 'opaque',
    );
    return mayGive ? undefined : making.find(({ kind }) => kind === 'birth')!.origin;
  }
  const [first, ...others] = has;
  const isPlain =
    query?.view?.isComplete &&
    !query.isFiltered &&
    query.phase !== 'removed' &&
    !query.view.terms.some(({ presence }) => presence === 'anyOf' || presence === 'tracked');
  if (!first || !isPlain) return undefined;
  const candidates = candidatesFor(workspace, population, has).filter((one) => one.giftsOf(first).length > 0);
  const witness = candidates.find((one) => mayComeWithout(one, origin, component));
  const comeTogether = candidates.length > 0 && candidates.every((one) => one.giftsOf(component).length > 0);
  if (witness || comeTogether || others.length > 0) return witness?.makeup.node;
  return (
    addWithout(workspace, population, component, first) &&
    addWithout(workspace, population, first, component)?.node
  );
}
