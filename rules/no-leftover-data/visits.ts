import ts from 'typescript';
import {
  conditionsAt,
  entryIn,
  memoized,
  pathOf,
  projectRootOf,
  type Workspace,
} from '../../packages/model/index.ts';
import { includes } from './carriers.ts';
import { usesOfProject, type Visit } from './column-uses.ts';
import { lifeIn } from './effects.ts';
import type { Life } from './life.ts';
import { termsOf } from './origins.ts';
import type { Column } from './slots.ts';

const ANY_COMPONENT = '';

/** The components that a visit may write. One that writes whatever it is handed counts for those of its query. */
function writtenOn(workspace: Workspace, { query, owner, entity }: Visit): string[] {
  const watched = query.view?.isComplete ? termsOf(query, 'required').map(({ id }) => id) : [ANY_COMPONENT];
  return lifeIn(workspace, owner, entity)
    .effects.filter(({ kind }) => kind === 'set' || kind === 'opaque')
    .flatMap(({ column }) => column?.component.id ?? (query.phase === 'current' ? [] : watched));
}

const visitsByComponent = memoized((workspace, root: string): ReadonlyMap<string, readonly Visit[]> => {
  const visits = new Map<string, Visit[]>();
  for (const visit of usesOfProject(workspace, root).visits)
    for (const id of new Set(writtenOn(workspace, visit))) entryIn(visits, id, () => []).push(visit);
  return visits;
}, new Map());

/** The loops and observers that may set a field of the entities which they visit. */
export function visitsWriting(workspace: Workspace, column: Column): Visit[] {
  const visits = visitsByComponent(workspace, projectRootOf(workspace, pathOf(column.node)));
  return [column.component.id, ANY_COMPONENT]
    .flatMap((id) => visits.get(id) ?? [])
    .filter(({ owner, entity }) => lifeIn(workspace, owner, entity).on(column, 'set', 'opaque').length > 0);
}

/** Whether an observer, or a loop that every such entity goes through, gives the field its value. */
export function isSetOnVisit(workspace: Workspace, { added }: Life, column: Column): boolean {
  return visitsWriting(workspace, column).some(({ query, owner, entity }) => {
    if (query.phase !== 'current') return query.phase === 'added';
    if (!termsOf(query, 'required').every((one) => includes(added, one))) return false;
    const pass = lifeIn(workspace, owner, entity);
    const isLastPass = pass.on(column, 'drop').some(({ node }) => conditionsAt(node, entity).length === 0);
    // In `Position.x[entities[i]] = 0`, the entity's turn begins before the write.
    const start = ts.isExpression(entity) ? ts.findAncestor(entity, ts.isStatement) : entity;
    return !isLastPass && !pass.courseOf(column, start).mayStayUnset;
  });
}
