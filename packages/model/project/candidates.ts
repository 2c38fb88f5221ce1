import type ts from 'typescript';
import { operationAt } from '../ecs/operations.ts';
import { providedBy } from '../ecs/provided-components.ts';
import { subjectKey } from '../ecs/subjects.ts';
import { entryIn } from '../files/lists.ts';
import type { Workspace } from '../files/workspace.ts';
import { conditionsAt } from '../flow/graph.ts';
import { parameterBehind } from '../flow/switches.ts';
import { callOf, isFunction } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { argumentFor, referencesToFunction } from '../values/callers.ts';
import type { Presence } from '../vocabulary/facts.ts';
import type { Operation } from '../vocabulary/operation.ts';
import type { Component, QueryValue, Term, View } from '../vocabulary/values.ts';
import type { Makeup } from './makeups.ts';
import type { Population } from './population.ts';
import type { Gift } from './treatments.ts';

export function termsWith({ terms }: Pick<View, 'terms'>, presence: Presence): Component[] {
  return terms
    .filter((term) => term.presence === presence && !term.component.isUniversal)
    .map(({ component }) => component);
}

/** The query that gave an entity: in its own function, or at a call of that. */
export function queryGiving(workspace: Workspace, entity: ts.Node, hops = 0): QueryValue | undefined {
  const value = valueOf(workspace, entity);
  const own = value?.kind === 'entity' || value?.kind === 'row' ? value.from : undefined;
  const parameter = own || hops > 1 ? undefined : parameterBehind(workspace, entity);
  if (!parameter || !isFunction(parameter.parent)) return own;
  for (const mention of referencesToFunction(workspace, parameter.parent, 'project')) {
    const argument = callOf(mention) && argumentFor(parameter, callOf(mention)!);
    const query = argument && queryGiving(workspace, argument, hops + 1);
    if (query) return query;
  }
  return undefined;
}

/** Later adds in a row by which an entity comes to match a view. */
const MAX_STEPS = 2;

/** Sets one makeup against views. */
export class Candidate {
  readonly #gifts = new Map<string, Gift[]>();

  constructor(
    readonly workspace: Workspace,
    readonly population: Population,
    readonly makeup: Makeup,
  ) {
    for (const gift of makeup.gifts)
      for (const id of providedBy(workspace, gift.component)) entryIn(this.#gifts, id, () => []).push(gift);
  }

  giftsOf({ id }: Component): readonly Gift[] {
    return this.#gifts.get(id) ?? [];
  }

  /** The surest add by which the entity has the component from birth. */
  giftOf(component: Component): Gift | undefined {
    const gifts = this.giftsOf(component).filter(({ isDataOnly }) => !isDataOnly);
    return gifts.find(({ conditions }) => conditions.length === 0) ?? gifts[0];
  }

  /** A later add that can give the entity a component, as its own query shows. */
  laterAddOf(
    component: Component,
    accepts: (add: Operation, query: QueryValue) => boolean = () => true,
    steps = 0,
  ): Operation | undefined {
    return (steps < MAX_STEPS ? (this.population.laterAdds.get(component.id) ?? []) : []).find((add) => {
      const query = queryGiving(this.workspace, add.entity);
      return (
        query?.view !== undefined &&
        !query.isFiltered &&
        query.view.isComplete &&
        accepts(add, query) &&
        this.canMatch([query.view], steps + 1, component)
      );
    });
  }

  /** Whether an entity that is made so can come to match all the views. */
  canMatch(views: readonly Pick<View, 'terms'>[], steps = 0, sought?: Component): boolean {
    const has = (one: Component): boolean =>
      this.giftOf(one) !== undefined ||
      (one.id !== sought?.id && this.laterAddOf(one, undefined, steps) !== undefined);
    return views.every((view) => {
      const options = termsWith(view, 'anyOf');
      return (
        termsWith(view, 'required').every(has) &&
        (options.length === 0 || options.some(has)) &&
        !termsWith(view, 'excluded').some((one) => this.giftOf(one))
      );
    });
  }
}

/** Makeups that are tried for one view. */
const MAX_CANDIDATES = 200;

/** The makeups that may come to have all the components: those with the rarest, from birth or by a later add. */
export function candidatesFor(
  workspace: Workspace,
  population: Population,
  components: readonly Component[],
): Candidate[] {
  const { carriers, laterAdds, makeups } = population;
  const fromBirth = components.filter(({ id }) => !laterAdds.has(id)).map(({ id }) => carriers.get(id) ?? []);
  const [fewest = makeups] = fromBirth.sort((a, b) => a.length - b.length);
  return fewest.slice(0, MAX_CANDIDATES).map((makeup) => new Candidate(workspace, population, makeup));
}

/** What the tests on the way to an operation have shown of its entity, as a query would ask for it. */
export function termsTestedAt(
  workspace: Workspace,
  { entity, node }: Pick<Operation, 'entity' | 'node'>,
): Term[] {
  const subject = subjectKey(workspace, entity);
  return conditionsAt(node).flatMap(({ test, isTruthy }) => {
    const asked = operationAt(workspace, test);
    const isTest = asked?.kind === 'has' && subjectKey(workspace, asked.entity) === subject;
    const shown = isTest && (isTruthy || asked.components.length === 1) ? asked.components : [];
    return shown.map((one) => ({ ...one, presence: isTruthy ? 'required' : 'excluded' }));
  });
}

/** Whether an operation can be done to an entity that a view holds. `undefined` where its entity is from no known query. */
export function canReach(
  workspace: Workspace,
  population: Population,
  operation: Operation,
  view: Pick<View, 'terms'>,
): boolean | undefined {
  const query = queryGiving(workspace, operation.entity);
  if (query?.phase === 'removed') return false;
  const taken = operation.kind === 'remove' && operation.components.length === 1 ? operation.components : [];
  const had = taken.map((one): Term => ({ ...one, presence: 'required' }));
  const own = [
    { terms: [...had, ...termsTestedAt(workspace, operation)] },
    ...(query?.view ? [query.view] : []),
  ];
  const views = [view, ...own];
  const required = views.flatMap((each) => termsWith(each, 'required'));
  const excluded = new Set(views.flatMap((each) => termsWith(each, 'excluded')).map(({ id }) => id));
  if (required.some(({ id }) => excluded.has(id))) return false;
  const shown = new Set(own.flatMap((each) => termsWith(each, 'required')).map(({ id }) => id));
  const wanted = termsWith(view, 'required');
  if (wanted.length > 0 && wanted.every(({ id }) => shown.has(id))) return true;
  if (query?.view) return candidatesFor(workspace, population, required).some((one) => one.canMatch(views));
  // Whatever entity it is, it was made with what it loses.
  const lost = taken.map(({ component }) => component).filter(({ id }) => !population.laterAdds.has(id));
  const losers = lost.length > 0 ? candidatesFor(workspace, population, lost) : [];
  return (losers.length > 0 && losers.every((one) => one.canMatch(views))) || undefined;
}
