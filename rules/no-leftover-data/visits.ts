import ts from 'typescript';
import {
  conditionsAt,
  entryIn,
  memoized,
  pathOf,
  projectRootOf,
  type Component,
  type QueryValue,
  type Workspace,
} from '../../packages/model/index.ts';
import { includes } from './carriers.ts';
import { usesOfProject, type Visit } from './column-uses.ts';
import { lifeIn } from './effects.ts';
import type { Life } from './life.ts';
import { termsOf } from './origins.ts';
import type { Column } from './slots.ts';

const ANY_COMPONENT = '';

/** The components that a reaction may write. One that writes whatever it is handed counts for those of its query. */
function writtenOn(workspace: Workspace, { query, owner, entity }: Visit): string[] {
  const watched = query.view?.isComplete ? termsOf(query, 'required').map(({ id }) => id) : [ANY_COMPONENT];
  return lifeIn(workspace, owner, entity)
    .effects.filter(({ kind }) => kind === 'set' || kind === 'opaque')
    .flatMap(({ column }) => column?.component.id ?? watched);
}

/** Reactions by what they write. The many plain loops go by a component that they ask for, which takes no look inside. */
const visitsByComponent = memoized((workspace, root: string): ReadonlyMap<string, readonly Visit[]> => {
  const visits = new Map<string, Visit[]>();
  for (const visit of usesOfProject(workspace, root).visits) {
    const { query } = visit;
    const ids =
      query.phase === 'current'
        ? [termsOf(query, 'required')[0]?.id ?? ANY_COMPONENT]
        : writtenOn(workspace, visit);
    for (const id of new Set(ids)) entryIn(visits, `${query.phase} ${id}`, () => []).push(visit);
  }
  return visits;
}, new Map());

function visitsOf(
  workspace: Workspace,
  phase: QueryValue['phase'],
  components: readonly Component[],
  place: ts.Node,
): Visit[] {
  const visits = visitsByComponent(workspace, projectRootOf(workspace, pathOf(place)));
  return [...components.map(({ id }) => id), ANY_COMPONENT].flatMap(
    (id) => visits.get(`${phase} ${id}`) ?? [],
  );
}

/** Whether an observer, or a loop over the entities that have come or gone, may set the field. */
export function isSetOnReaction(workspace: Workspace, column: Column, phase: 'added' | 'removed'): boolean {
  return visitsOf(workspace, phase, [column.component], column.node).some(
    ({ owner, entity }) => lifeIn(workspace, owner, entity).on(column, 'set', 'opaque').length > 0,
  );
}

/** The loops that every entity with these components goes through. */
function passesOf(workspace: Workspace, added: readonly Component[], place: ts.Node): Visit[] {
  return visitsOf(workspace, 'current', added, place).filter(({ query }) =>
    termsOf(query, 'required').every((one) => includes(added, one)),
  );
}

/** Whether a reaction, or a loop that every such entity goes through, gives the field its value. */
export function isSetOnVisit(workspace: Workspace, { added }: Life, column: Column): boolean {
  const setsIt = ({ owner, entity }: Visit): boolean => {
    const pass = lifeIn(workspace, owner, entity);
    if (pass.on(column, 'set').length === 0) return false;
    const isLastPass = pass.on(column, 'drop').some(({ node }) => conditionsAt(node, entity).length === 0);
    // In `Position.x[entities[i]] = 0`, the entity's turn begins before the write.
    const start = ts.isExpression(entity) ? ts.findAncestor(entity, ts.isStatement) : entity;
    return !isLastPass && !pass.courseOf(column, start).mayStayUnset;
  };
  return isSetOnReaction(workspace, column, 'added') || passesOf(workspace, added, column.node).some(setsIt);
}
