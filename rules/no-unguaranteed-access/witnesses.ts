import type ts from 'typescript';
import {
  conditionsAt,
  graphAround,
  memoizedByNodeAnd,
  operationAt,
  operationsIn,
  pathOf,
  populationOf,
  projectRootOf,
  subjectKey,
  termFor,
  type Component,
  type Operation,
  type Population,
  type Presence,
  type Term,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { Candidate, queryOfChanged, termsWith, type Witness } from './candidates.ts';
import { isNeverAdded } from './origins.ts';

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

/** What the tests on the way to an operation have shown of its entity, as a query would ask for it. */
function termsTestedAt(workspace: Workspace, { entity, node }: Operation): Term[] {
  const subject = subjectKey(workspace, entity);
  return conditionsAt(node).flatMap(({ test, isTruthy }) => {
    const asked = operationAt(workspace, test);
    const isTest = asked?.kind === 'has' && subjectKey(workspace, asked.entity) === subject;
    const shown = isTest && (isTruthy || asked.components.length === 1) ? asked.components : [];
    return shown.map((one) => ({ ...one, presence: isTruthy ? 'required' : 'excluded' }));
  });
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
    const views = [view, query.view, { terms: termsTestedAt(workspace, one) }];
    const required = views.flatMap((each) => termsWith(each, 'required'));
    const excluded = new Set(views.flatMap((each) => termsWith(each, 'excluded')).map(({ id }) => id));
    return (
      !required.some(({ id }) => excluded.has(id)) &&
      candidatesFor(workspace, population, required).some((candidate) => candidate.canMatch(views))
    );
  });
  return removal && { kind: 'removed', node: removal.node };
}

function findWitness(workspace: Workspace, view: View, wanted: Component): Witness | undefined {
  if (isNeverAdded(workspace, wanted.node, wanted)) return { kind: 'neverAdded' };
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
