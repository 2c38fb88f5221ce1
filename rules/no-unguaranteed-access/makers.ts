import {
  addsAround,
  Candidate,
  conditionsAt,
  isGuarded,
  operationAt,
  outcomeKey,
  queryGiving,
  subjectOf,
  termFor,
  termsWith,
  viewGuarantees,
  wasFoundMissing,
  type Component,
  type Gift,
  type Operation,
  type Outcome,
  type QueryValue,
  type View,
} from '../../packages/model/index.ts';
import { isBehindKindTest } from './kind-conditions.ts';
import { isGivenOnlyByMakers } from './origins.ts';
import type { Witness } from './witness.ts';

/** Whether other code sees to it that such an entity gets the component, or may. */
function isGivenLater(candidate: Candidate, wanted: Component): boolean {
  const { workspace, population, makeup } = candidate;
  const isForAll = (add: Operation, { view, phase }: QueryValue): boolean =>
    phase === 'added' ||
    termFor(view!, wanted.id, 'excluded') !== undefined ||
    conditionsAt(add.node, subjectOf(workspace, add.entity)).length === 0 ||
    wasFoundMissing(workspace, add.entity, wanted, add.node);
  const isForAny = (add: Operation): boolean => {
    const view = queryGiving(workspace, add.entity)?.view;
    return view
      ? !view.isComplete
      : makeup.isStored || wasFoundMissing(workspace, add.entity, wanted, add.node);
  };
  return (
    (population.laterAdds.get(wanted.id) ?? []).some(isForAny) ||
    candidate.laterAddOf(wanted, isForAll) !== undefined
  );
}

/** How the entities that get `others` at birth fare for the component. */
function lackOf(
  candidate: Candidate,
  wanted: Component,
  others: readonly Gift[],
): 'made' | 'madeSometimes' | undefined {
  const { workspace } = candidate;
  const assumed = others.flatMap(({ conditions }) => conditions);
  const keys = new Set(assumed.map((one) => outcomeKey(workspace, one)));
  const isRuledOut = (one: Outcome): boolean =>
    keys.has(outcomeKey(workspace, { ...one, isTruthy: !one.isTruthy }));
  if (assumed.some(isRuledOut)) return undefined;
  const [gift, another] = candidate.giftsOf(wanted).filter(({ conditions }) => !conditions.some(isRuledOut));
  if (!gift) return 'made';
  // Several adds may cover all cases, and conditions on both sides may go together.
  if (another || keys.size > 0 || gift.conditions.length === 0) return undefined;
  const add = operationAt(workspace, gift.node);
  return add && wasFoundMissing(workspace, add.entity, wanted, add.node) ? undefined : 'madeSometimes';
}

/** How an entity that is made so gets into the view without the component, if it can. */
export function witnessInMaker(candidate: Candidate, view: View, wanted: Component): Witness | undefined {
  const { workspace, population, makeup } = candidate;
  if (makeup.gifts.length === 0 || !candidate.canMatch([view])) return undefined;
  const mayGetUnseen = (one: Component): boolean => !isGivenOnlyByMakers(workspace, one.node, one);
  if (makeup.isOpen && [wanted, ...termsWith(view, 'excluded')].some(mayGetUnseen)) return undefined;
  // Another package knows the library's own components, and can give them to an entity that it is handed.
  if (makeup.isStored && wanted.isForeign && wanted.dialect.facts.builtIns) return undefined;
  const required = termsWith(view, 'required');
  const kind = lackOf(
    candidate,
    wanted,
    required.flatMap((one) => candidate.giftOf(one) ?? []),
  );
  if (!kind || isGivenLater(candidate, wanted)) return undefined;
  const later = required.filter((one) => !candidate.giftOf(one));
  if (later.length === 0) {
    const carriersOf = ({ id }: Component): number => population.carriers.get(id)?.length ?? 0;
    const [rarest] = required.toSorted((a, b) => carriersOf(a) - carriersOf(b));
    return { kind, node: makeup.node, knownBy: rarest };
  }

  const leavesWithout = (add: Operation, query: QueryValue): boolean =>
    !viewGuarantees(workspace, query.view!, wanted) &&
    !isGuarded(workspace, add.entity, wanted, add.node) &&
    addsAround(workspace, add.entity, wanted, add.node).length === 0 &&
    !isBehindKindTest(workspace, add.entity, add.node);
  const adds = later.map((one) => candidate.laterAddOf(one, leavesWithout));
  const isProved = kind === 'made' && adds.every(Boolean);
  return isProved ? { kind: 'joined', node: adds[0]!.node, maker: makeup.node, added: later[0]! } : undefined;
}
