import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  descriptorsListing,
  graphAround,
  hasSubclasses,
  hasUnseenUsers,
  isLibrary,
  memoizedByNodeAnd,
  mentionsOfComponent,
  operationsIn,
  pathOf,
  populationOf,
  projectRootOf,
  roleOfMention,
  searchableDeclarationOf,
  subjectKey,
  termFor,
  type Component,
  type Operation,
  type Population,
  type Presence,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { Candidate, queryOfChanged, termsWith, type Witness } from './candidates.ts';

/** Makeups that are tried for one view. */
const MAX_CANDIDATES = 200;

/** The makeups that may come to have all the components: those with the rarest, from birth or by a later add. */
function candidatesFor(
  workspace: Workspace,
  population: Population,
  components: readonly Component[],
): Candidate[] {
  const { carriers, laterAdds, makeups } = population;
  const fromBirth = components.filter(({ id }) => !laterAdds.has(id)).map(({ id }) => carriers.get(id) ?? []);
  const [fewest = makeups] = fromBirth.sort((a, b) => a.length - b.length);
  return fewest.slice(0, MAX_CANDIDATES).map((makeup) => new Candidate(workspace, population, makeup));
}

function isNeverAdded(workspace: Workspace, wanted: Component): boolean {
  const { node, isForeign, dialect } = wanted;
  const declaration = ts.isPropertySignature(node) ? node : searchableDeclarationOf(node);
  if (
    isForeign ||
    !declaration ||
    (dialect.facts.hasComponentFamilies && ts.isClassLike(node) && hasSubclasses(workspace, node))
  )
    return false;
  let isQueried = false;
  let isWritten = false;
  for (const mention of mentionsOfComponent(workspace, wanted)) {
    const role = roleOfMention(workspace, mention);
    if (role.kind === 'mayAdd' || role.kind === 'carried') return false;
    if (
      role.kind === 'term' &&
      role.isRequired &&
      descriptorsListing(workspace, role.view).next().done !== true
    )
      return false;
    isQueried ||= role.kind === 'term';
    const slot = accessOn(accessOn(mention) ?? mention);
    isWritten ||= slot !== undefined && assignmentTo(slot) !== undefined;
  }
  // Columns that are written, and that no query asks for, serve as a plain table.
  if (dialect.facts.indexesByEntity && isWritten && !isQueried) return false;
  return ts.isPropertySignature(node)
    ? !isLibrary(workspace, pathOf(node))
    : !hasUnseenUsers(workspace, declaration);
}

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
  const removal = (population.removals.get(wanted.id) ?? []).find((one) => {
    const query = queryOfChanged(workspace, one);
    if (!query?.view || query.phase === 'removed' || isPartOfMore(workspace, one, view, wanted)) return false;
    const views = [view, query.view];
    const required = views.flatMap((each) => termsWith(each, 'required'));
    const isDisjoint = required.some(({ id }) => views.some((each) => termFor(each, id, 'excluded')));
    return (
      !isDisjoint &&
      candidatesFor(workspace, population, required).some((candidate) => candidate.canMatch(views))
    );
  });
  return removal && { kind: 'removed', node: removal.node };
}

function findWitness(workspace: Workspace, view: View, wanted: Component): Witness | undefined {
  if (isNeverAdded(workspace, wanted)) return { kind: 'neverAdded' };
  // What a library's own classes and factories give an entity cannot be read.
  const isLibrarys = wanted.isForeign && !wanted.dialect.facts.hasComponentProperties;
  const population = isLibrarys
    ? undefined
    : populationOf(workspace, projectRootOf(workspace, pathOf(view.node)));
  if (!population) return undefined;
  const lacks = candidatesFor(workspace, population, termsWith(view, 'required')).flatMap(
    (candidate) => candidate.witnessFor(view, wanted) ?? [],
  );
  return (
    lacks.find(({ kind }) => kind === 'made') ?? lacks[0] ?? removalFrom(workspace, population, view, wanted)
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
