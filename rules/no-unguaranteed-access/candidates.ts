import type ts from 'typescript';
import {
  addsAround,
  argumentFor,
  callOf,
  conditionsAt,
  entryIn,
  isFunction,
  isGuarded,
  operationAt,
  outcomeKey,
  parameterBehind,
  providedBy,
  referencesToFunction,
  subjectOf,
  termFor,
  valueOf,
  viewGuarantees,
  wasFoundMissing,
  type Component,
  type Gift,
  type Makeup,
  type Operation,
  type Outcome,
  type Population,
  type Presence,
  type QueryValue,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { isBehindKindTest } from './kind-conditions.ts';
import { isGivenOnlyByMakers } from './origins.ts';

/** What shows that an entity can match a view without a component. */
export type Witness =
  | { readonly kind: 'neverAdded' }
  /** `node` makes such an entity, always or sometimes. `knownBy` is the term that says most about it. */
  | { readonly kind: 'made' | 'madeSometimes'; readonly node: ts.Node; readonly knownBy?: Component }
  | { readonly kind: 'removed'; readonly node: ts.Node }
  /** `node` brings an entity that `maker` made without it into the view, by adding `added`. */
  | { readonly kind: 'joined'; readonly node: ts.Node; readonly maker: ts.Node; readonly added: Component };

export function termsWith({ terms }: Pick<View, 'terms'>, presence: Presence): Component[] {
  return terms
    .filter((term) => term.presence === presence && !term.component.isUniversal)
    .map(({ component }) => component);
}

/** The query that gave the entity of an operation: in its own function, or at a call of that. */
export function queryOfChanged(
  workspace: Workspace,
  { entity }: Pick<Operation, 'entity'>,
  hops = 0,
): QueryValue | undefined {
  const value = valueOf(workspace, entity);
  const own = value?.kind === 'entity' || value?.kind === 'row' ? value.from : undefined;
  const parameter = own || hops > 1 ? undefined : parameterBehind(workspace, entity);
  if (!parameter || !isFunction(parameter.parent)) return own;
  for (const mention of referencesToFunction(workspace, parameter.parent, 'project')) {
    const argument = callOf(mention) && argumentFor(parameter, callOf(mention)!);
    const query = argument && queryOfChanged(workspace, { entity: argument }, hops + 1);
    if (query) return query;
  }
  return undefined;
}

/** Later adds in a row by which an entity comes to match a view. */
const MAX_STEPS = 2;

/** Sets one makeup against views. */
export class Candidate {
  readonly #gifts: ReadonlyMap<string, readonly Gift[]>;

  constructor(
    readonly workspace: Workspace,
    readonly population: Population,
    readonly makeup: Makeup,
  ) {
    const gifts = new Map<string, Gift[]>();
    for (const gift of makeup.gifts)
      for (const id of providedBy(workspace, gift.component)) entryIn(gifts, id, () => []).push(gift);
    this.#gifts = gifts;
  }

  #giftOf({ id }: Component): Gift | undefined {
    const gifts = (this.#gifts.get(id) ?? []).filter(({ isDataOnly }) => !isDataOnly);
    return gifts.find(({ conditions }) => conditions.length === 0) ?? gifts[0];
  }

  /** A later add that can give the entity a component, as its own query shows. */
  #laterAddOf(
    component: Component,
    steps: number,
    accepts: (add: Operation, query: QueryValue) => boolean = () => true,
  ): Operation | undefined {
    return (steps < MAX_STEPS ? (this.population.laterAdds.get(component.id) ?? []) : []).find((add) => {
      const query = queryOfChanged(this.workspace, add);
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
      this.#giftOf(one) !== undefined ||
      (one.id !== sought?.id && this.#laterAddOf(one, steps) !== undefined);
    return views.every((view) => {
      const options = termsWith(view, 'anyOf');
      return (
        termsWith(view, 'required').every(has) &&
        (options.length === 0 || options.some(has)) &&
        !termsWith(view, 'excluded').some((one) => this.#giftOf(one))
      );
    });
  }

  /** Whether other code sees to it that such an entity gets the component, or may. */
  #isGivenLater(wanted: Component): boolean {
    const { workspace, population, makeup } = this;
    const isForAll = (add: Operation, { view, phase }: QueryValue): boolean =>
      phase === 'added' ||
      termFor(view!, wanted.id, 'excluded') !== undefined ||
      conditionsAt(add.node, subjectOf(workspace, add.entity)).length === 0 ||
      wasFoundMissing(workspace, add.entity, wanted, add.node);
    const isForAny = (add: Operation): boolean => {
      const view = queryOfChanged(workspace, add)?.view;
      return view
        ? !view.isComplete
        : makeup.isStored || wasFoundMissing(workspace, add.entity, wanted, add.node);
    };
    return (
      (population.laterAdds.get(wanted.id) ?? []).some(isForAny) ||
      this.#laterAddOf(wanted, 0, isForAll) !== undefined
    );
  }

  /** How the entities that get `others` at birth fare for the component. */
  #lackOf(wanted: Component, others: readonly Gift[]): 'made' | 'madeSometimes' | undefined {
    const { workspace } = this;
    const assumed = others.flatMap(({ conditions }) => conditions);
    const keys = new Set(assumed.map((one) => outcomeKey(workspace, one)));
    const isRuledOut = (one: Outcome): boolean =>
      keys.has(outcomeKey(workspace, { ...one, isTruthy: !one.isTruthy }));
    if (assumed.some(isRuledOut)) return undefined;
    const [gift, another] = (this.#gifts.get(wanted.id) ?? []).filter(
      ({ conditions }) => !conditions.some(isRuledOut),
    );
    if (!gift) return 'made';
    // Several adds may cover all cases, and conditions on both sides may go together.
    const isChancy = !another && keys.size === 0 && gift.conditions.length > 0;
    return isChancy && !this.#isAddedIfMissing(gift, wanted) ? 'madeSometimes' : undefined;
  }

  #isAddedIfMissing({ node }: Gift, wanted: Component): boolean {
    const add = operationAt(this.workspace, node);
    return add !== undefined && wasFoundMissing(this.workspace, add.entity, wanted, node);
  }

  /** How an entity that is made so gets into the view without the component, if it can. */
  witnessFor(view: View, wanted: Component): Witness | undefined {
    const { workspace, makeup } = this;
    if (makeup.gifts.length === 0 || !this.canMatch([view])) return undefined;
    const mayGetUnseen = (one: Component): boolean => !isGivenOnlyByMakers(workspace, one.node, one);
    if (makeup.isOpen && [wanted, ...termsWith(view, 'excluded')].some(mayGetUnseen)) return undefined;
    const required = termsWith(view, 'required');
    const kind = this.#lackOf(
      wanted,
      required.flatMap((one) => this.#giftOf(one) ?? []),
    );
    if (!kind || this.#isGivenLater(wanted)) return undefined;
    const later = required.filter((one) => !this.#giftOf(one));
    if (later.length === 0) {
      const carriersOf = ({ id }: Component): number => this.population.carriers.get(id)?.length ?? 0;
      const [rarest] = required.toSorted((a, b) => carriersOf(a) - carriersOf(b));
      return { kind, node: makeup.node, knownBy: rarest };
    }

    const leavesWithout = (add: Operation, query: QueryValue): boolean =>
      !viewGuarantees(workspace, query.view!, wanted) &&
      !isGuarded(workspace, add.entity, wanted, add.node) &&
      addsAround(workspace, add.entity, wanted, add.node).length === 0 &&
      !isBehindKindTest(workspace, add.entity, add.node);
    const adds = later.map((one) => this.#laterAddOf(one, 0, leavesWithout));
    const isProved = kind === 'made' && adds.every(Boolean);
    return isProved
      ? { kind: 'joined', node: adds[0]!.node, maker: makeup.node, added: later[0]! }
      : undefined;
  }
}
