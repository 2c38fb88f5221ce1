import type ts from 'typescript';
import {
  candidatesFor,
  populationAround,
  termsWith,
  valueOf,
  type Component,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';

/** False where the project makes no entity like this one that has all else which a view asks for. */
export function mayBeInView(
  workspace: Workspace,
  entity: ts.Node | undefined,
  view: View,
  component: Component,
): boolean {
  const value = entity && valueOf(workspace, entity);
  const own = value?.kind === 'entity' ? (value.from?.view ?? value.parts) : undefined;
  const known = own ? termsWith(own, 'required') : [];
  const wanted = termsWith(view, 'required').filter(
    ({ id }) => ![component, ...known].some((one) => one.id === id),
  );
  const population = known.length > 0 && wanted.length > 0 && populationAround(workspace, view.node);
  if (!population) return true;
  const alike = candidatesFor(workspace, population, known).filter((one) =>
    known.every((each) => one.giftOf(each)),
  );
  // What no entity is seen to start with comes in some way that the model does not know.
  const inborn = wanted.filter(({ id }) => population.carriers.has(id) && !population.laterAdds.has(id));
  return alike.length === 0 || alike.some((one) => inborn.every((each) => one.giftOf(each)));
}
