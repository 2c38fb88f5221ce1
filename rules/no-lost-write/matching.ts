import type ts from 'typescript';
import {
  pathOf,
  populationOf,
  projectRootOf,
  valueOf,
  type Component,
  type Makeup,
  type Terms,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';

function requiredIn(terms: Terms | undefined): string[] {
  return (terms?.terms ?? []).flatMap(({ presence, component }) =>
    presence === 'required' ? component.id : [],
  );
}

/** False where the project makes no entity like this one that has all else which a view asks for. */
export function mayBeInView(
  workspace: Workspace,
  entity: ts.Node | undefined,
  view: View,
  component: Component,
): boolean {
  const value = entity && valueOf(workspace, entity);
  const known = value?.kind === 'entity' ? requiredIn(value.from?.view ?? value.parts) : [];
  const wanted = requiredIn(view).filter((id) => id !== component.id && !known.includes(id));
  if (known.length === 0 || wanted.length === 0) return true;
  const population = populationOf(workspace, projectRootOf(workspace, pathOf(view.node)));
  const carries = ({ gifts }: Makeup, id: string): boolean => gifts.some((gift) => gift.component.id === id);
  const alike = population?.carriers
    .get(known[0]!)
    ?.filter((makeup) => known.every((id) => carries(makeup, id)));
  if (!population || !alike?.length) return true;
  // What no entity is seen to start with comes in some way that the model does not know.
  const isInborn = (id: string): boolean => population.carriers.has(id) && !population.laterAdds.has(id);
  return alike.some((makeup) => wanted.filter(isInborn).every((id) => carries(makeup, id)));
}
