import type ts from 'typescript';
import {
  calleeOf,
  cachedOn,
  classNodeOf,
  contains,
  groupedBy,
  idOf,
  isCall,
  lineageOf,
  memoized,
  pathOf,
  populationOf,
  projectRootOf,
  some,
  termsWith,
  type Makeup,
  type Population,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { entitiesBehind, type Source } from './keys.ts';
import { runsInFrames } from './lifetimes.ts';

/** What can be told of the entities that an expression stands for. */
interface Kind {
  /** The ids of the components that their query asks for. */
  readonly required: readonly string[];
  /** The places that are seen to make such entities. */
  readonly makeups: ReadonlySet<Makeup>;
  /** Others can become such entities later. */
  readonly isOpen: boolean;
  readonly type?: ts.ClassLikeDeclaration;
}

const kindsIn = cachedOn(({ carriers, laterAdds }: Population) =>
  cachedOn((view: View): Kind => {
    const required = termsWith(view, 'required').map(({ id }) => id);
    const fromBirth = required.filter((id) => !laterAdds.has(id));
    const [first, ...others] = (fromBirth.length > 0 ? fromBirth : required).map(
      (id) => new Set(carriers.get(id)),
    );
    const makeups = new Set([...(first ?? [])].filter((one) => others.every((list) => list.has(one))));
    return { required, makeups, isOpen: fromBirth.length === 0 || makeups.size === 0 };
  }),
);

function kindOf(
  workspace: Workspace,
  population: Population,
  { node, entity: { from, type } }: Source,
): Kind {
  if (from?.view) return kindsIn(population)(from.view);
  const factory = isCall(node) ? calleeOf(workspace, node) : undefined;
  const isOwn = (one: Makeup): boolean =>
    one.node === node || (factory !== undefined && contains(factory, one.node));
  const makeups = new Set(isCall(node) ? population.makeups.filter(isOwn) : []);
  return {
    required: [],
    makeups,
    isOpen: makeups.size === 0,
    type: classNodeOf(type?.kind === 'instance' ? type.of : undefined),
  };
}

/** The entities that are given the one tag by which a query finds those to destroy. */
function markedAs(workspace: Workspace, population: Population, victim: Source): Source[] {
  const [tag, ...others] = kindOf(workspace, population, victim).required;
  const adds = tag !== undefined && others.length === 0 ? population.laterAdds.get(tag) : undefined;
  return (adds ?? []).flatMap(({ entity }) => entitiesBehind(workspace, entity));
}

function isUnknown({ required, makeups }: Kind): boolean {
  return required.length === 0 && makeups.size === 0;
}

function areAlike(one: Kind, other: Kind): boolean {
  const includes = (all: Kind, part: Kind): boolean =>
    part.required.length > 0 && part.required.every((id) => all.required.includes(id));
  return (
    includes(one, other) || includes(other, one) || some(one.makeups, (makeup) => other.makeups.has(makeup))
  );
}

function areOfUnrelatedClasses(workspace: Workspace, { type: one }: Kind, { type: other }: Kind): boolean {
  const extend = (heir: ts.ClassLikeDeclaration, base: ts.ClassLikeDeclaration): boolean =>
    lineageOf(workspace, heir).classes.includes(base);
  return one !== undefined && other !== undefined && !extend(one, other) && !extend(other, one);
}

/**
 * Whether a call that destroys who knows what is likely to meet these entities. Cameras, panels and
 * scenery are made at the start or out of sight, and stay.
 */
function comeAndGo(workspace: Workspace, population: Population, { makeups }: Kind): boolean {
  const isOnlyKind = makeups.size === population.makeups.length;
  return isOnlyKind || some(makeups, ({ node }) => runsInFrames(workspace, node));
}

/** A kind of entity that is destroyed, with the first call that does it. `isMarked` kinds are only given the tag that leads there. */
interface Mortal {
  readonly kind: Kind;
  readonly node: ts.Node;
  readonly isMarked: boolean;
}

const ANY_KIND: Kind = { required: [], makeups: new Set(), isOpen: true };

const mortalsOf = memoized((workspace, root: string): readonly Mortal[] => {
  const population = populationOf(workspace, root);
  if (!population) return [];
  const mortals = population.destructions.flatMap(({ node, entity }): Mortal[] => {
    const victims = entitiesBehind(workspace, entity);
    const of = (sources: readonly Source[], isMarked: boolean): Mortal[] =>
      sources.map((one) => ({ kind: kindOf(workspace, population, one), node, isMarked }));
    if (victims.length === 0) return [{ kind: ANY_KIND, node, isMarked: false }];
    return [
      ...of(victims, false),
      ...of(
        victims.flatMap((one) => markedAs(workspace, population, one)),
        true,
      ),
    ];
  });
  const keyOf = ({ kind: { required, makeups, type }, isMarked }: Mortal): string =>
    [
      isMarked,
      required,
      type && idOf(type),
      required.length > 0 ? '' : [...makeups].map(({ node }) => idOf(node)),
    ].join(' ');
  return [...groupedBy(mortals, keyOf).values()].map(([first]) => first!);
}, []);

/**
 * A call that can destroy one of these entities: if there is one, one that is known to be for their kind.
 * Where the project makes several kinds and theirs is unknown, only a leak that `isCostly` is worth a guess.
 */
export function destructionOf(
  workspace: Workspace,
  sources: readonly Source[],
  isCostly: boolean,
): ts.Node | undefined {
  const root = projectRootOf(workspace, pathOf(sources[0]!.node));
  const mortals = mortalsOf(workspace, root);
  const population = mortals.length > 0 ? populationOf(workspace, root) : undefined;
  if (!population) return undefined;
  const keys = [...new Set(sources.map((one) => kindOf(workspace, population, one)))];
  const ofTheirKind = mortals.find(({ kind }) => keys.some((key) => areAlike(key, kind)));
  if (ofTheirKind) return ofTheirKind.node;
  const passing = keys.filter((key) =>
    isUnknown(key) ? isCostly || population.makeups.length <= 1 : comeAndGo(workspace, population, key),
  );
  const mayMeet = (key: Kind, victim: Kind): boolean =>
    (key.isOpen || victim.isOpen) && !areOfUnrelatedClasses(workspace, key, victim);
  return mortals.find(({ kind, isMarked }) => !isMarked && passing.some((key) => mayMeet(key, kind)))?.node;
}
