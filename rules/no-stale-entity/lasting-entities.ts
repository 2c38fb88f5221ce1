import type ts from 'typescript';
import {
  canReach,
  holdsAtMostOne,
  isLibrary,
  pathOf,
  populationAround,
  queryGiving,
  type Workspace,
} from '../../packages/model/index.ts';

/** Whether the project is seen to make entities, and never to destroy one such as this. */
export function isLasting(workspace: Workspace, entity: ts.Node): boolean {
  const population = isLibrary(workspace, pathOf(entity)) ? undefined : populationAround(workspace, entity);
  if (!population || population.makeups.length === 0) return false;
  const view = queryGiving(workspace, entity)?.view;
  if (!view) return population.destructions.length === 0;
  const reaches = population.destructions.map((one) => canReach(workspace, population, one, view));
  // Code that destroys whatever it is given is seldom given the one player or camera.
  return !reaches.includes(true) && (!reaches.includes(undefined) || holdsAtMostOne(workspace, view));
}
