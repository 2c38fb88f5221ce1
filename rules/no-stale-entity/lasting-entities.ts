import type ts from 'typescript';
import {
  canReach,
  holdsAtMostOne,
  isLibrary,
  operationsIn,
  pathOf,
  populationAround,
  queryGiving,
  subjectKey,
  topFunctionOf,
  type Dialect,
  type Term,
  type Workspace,
} from '../../packages/model/index.ts';

/** What the function around an entity counts on it to have, as a query would ask for it. */
function termsReadFrom(workspace: Workspace, entity: ts.Node): Term[] {
  const key = subjectKey(workspace, entity);
  return operationsIn(workspace, topFunctionOf(entity) ?? entity.getSourceFile())
    .filter((one) => one.kind === 'get' && subjectKey(workspace, one.entity) === key)
    .flatMap(({ components }) => components.map((one): Term => ({ ...one, presence: 'required' })));
}

/** Whether the project is seen to make entities, and never to destroy one such as this. */
export function isLasting(workspace: Workspace, entity: ts.Node, { facts }: Dialect): boolean {
  const population = isLibrary(workspace, pathOf(entity)) ? undefined : populationAround(workspace, entity);
  // A scene's things can all come from its editor.
  if (!population || (population.makeups.length === 0 && !facts.keepsHandles)) return false;
  const view = queryGiving(workspace, entity)?.view ?? { terms: termsReadFrom(workspace, entity) };
  if (view.terms.length === 0) return population.destructions.length === 0;
  const reaches = population.destructions.map((one) => canReach(workspace, population, one, view));
  // Code that destroys whatever it is given is seldom given the one player or camera.
  return !reaches.includes(true) && (!reaches.includes(undefined) || holdsAtMostOne(workspace, view));
}
