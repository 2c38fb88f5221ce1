import type ts from 'typescript';
import {
  canReach,
  operationsIn,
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

/** Whether it matters that an entity has died during a pause, and the project is seen to destroy such entities. */
export function mayHarmAfterPause(workspace: Workspace, entity: ts.Node, { facts }: Dialect): boolean {
  const isInert =
    facts.entities === 'objects' && !facts.deadEntitiesAreUnsafe && facts.failsAfterDestroy.length === 0;
  const population = isInert ? undefined : populationAround(workspace, entity);
  const view = queryGiving(workspace, entity)?.view ?? { terms: termsReadFrom(workspace, entity) };
  if (!population || view.terms.length === 0) return false;
  return population.destructions.some((one) => canReach(workspace, population, one, view));
}
