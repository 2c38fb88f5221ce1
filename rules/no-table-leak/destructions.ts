import type ts from 'typescript';
import {
  calleeOf,
  cachedOn,
  classNodeOf,
  contains,
  ecsTreeOf,
  isCall,
  isTestFile,
  lineageOf,
  memoized,
  operationsIn,
  pathOf,
  populationOf,
  projectRootOf,
  sourcePathsOf,
  type Makeup,
  type Population,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { entitiesBehind, type Source } from './keys.ts';

/** A call that destroys entities. With no `victims`, they may be any. */
interface Destruction {
  readonly node: ts.Node;
  readonly victims: readonly Source[];
}

const destructionsIn = memoized((workspace, path: string): readonly Destruction[] => {
  const tree = isTestFile(workspace, path) ? undefined : ecsTreeOf(workspace, path);
  return (tree ? operationsIn(workspace, tree) : [])
    .filter(({ kind }) => kind === 'destroy')
    .map(({ node, entity }) => ({ node, victims: entitiesBehind(workspace, entity) }));
}, []);

const destructionsOf = memoized(
  (workspace, root: string): readonly Destruction[] =>
    sourcePathsOf(workspace, root).flatMap((path) => destructionsIn(workspace, path)),
  [],
);

const matchesIn = cachedOn(({ carriers, laterAdds, makeups }: Population) =>
  cachedOn((view: View): ReadonlySet<Makeup> | 'any' => {
    const fromBirth = view.terms.filter(
      ({ presence, component }) => presence === 'required' && !laterAdds.has(component.id),
    );
    const lists = fromBirth.map(({ component }) => new Set(carriers.get(component.id)));
    const matches = makeups.filter((one) => lists.every((list) => list.has(one)));
    return lists.length === 0 || matches.length === 0 ? 'any' : new Set(matches);
  }),
);

/** The places that can have made an entity. */
function makeupsOf(workspace: Workspace, { node, entity }: Source): ReadonlySet<Makeup> | 'any' {
  const population = populationOf(workspace, projectRootOf(workspace, pathOf(node)));
  if (population && entity.from?.view && !entity.from.otherViews)
    return matchesIn(population)(entity.from.view);
  if (!population || !isCall(node)) return 'any';
  const factory = calleeOf(workspace, node);
  const own = population.makeups.filter(
    (one) => one.node === node || (factory && contains(factory, one.node)),
  );
  return own.length > 0 ? new Set(own) : 'any';
}

function areOfUnrelatedClasses(workspace: Workspace, ...sources: readonly Source[]): boolean {
  const [one, other] = sources.map(({ entity: { type } }) =>
    classNodeOf(type?.kind === 'instance' ? type.of : undefined),
  );
  const extend = (heir: ts.ClassLikeDeclaration, base: ts.ClassLikeDeclaration): boolean =>
    lineageOf(workspace, heir).classes.includes(base);
  return one !== undefined && other !== undefined && !extend(one, other) && !extend(other, one);
}

/** `kind` where the same place makes both, `any` where nothing tells them apart. */
function likeness(workspace: Workspace, key: Source, victim: Source): 'kind' | 'any' | undefined {
  if (areOfUnrelatedClasses(workspace, key, victim)) return undefined;
  const [keys, victims] = [makeupsOf(workspace, key), makeupsOf(workspace, victim)];
  if (keys === 'any' || victims === 'any') return 'any';
  return [...keys].some((one) => victims.has(one)) ? 'kind' : undefined;
}

/** A call that can destroy one of these entities: if there is one, one that is known to be for their kind. */
export function destructionOf(workspace: Workspace, keys: readonly Source[]): ts.Node | undefined {
  const all = keys[0] ? destructionsOf(workspace, projectRootOf(workspace, pathOf(keys[0].node))) : [];
  const isLike = (degree: 'kind' | 'any', { victims }: Destruction): boolean =>
    victims.some((victim) => keys.some((key) => likeness(workspace, key, victim) === degree));
  return (
    all.find((one) => isLike('kind', one)) ??
    all.find((one) => one.victims.length === 0 || isLike('any', one))
  )?.node;
}
