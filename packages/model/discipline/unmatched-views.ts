import ts from 'typescript';
import { contradictionOf } from '../analyses/contradictions.ts';
import type { Component, Descriptor, Term, View } from '../ecs/vocabulary.ts';
import { isTestFile, projectRootOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor } from '../names/usages.ts';
import { contains, pathOf } from '../syntax/nodes.ts';
import { descriptorsListing, mentionsOf, roleOf } from './component-roles.ts';
import { hasUnseenUsers, isLibrary } from './exposure.ts';

/** Why no entity can match a view: nothing adds one component, or nothing brings several together. */
export interface Mismatch {
  readonly kind: 'neverAdded' | 'neverTogether';
  readonly terms: readonly Term[];
}

interface Origins {
  /** The only ways in which an entity gets the component. */
  readonly descriptors: readonly Descriptor[];
  /** The views that require it. */
  readonly views: readonly View[];
}

function carries({ components }: Descriptor, { component }: Term): boolean {
  return components.some(({ id }) => id === component.id);
}

function requiredBy({ terms }: View): Term[] {
  return terms.filter(({ presence }) => presence === 'required');
}

/** `undefined` if code may add the component to any entity, or a descriptor has all that the view requires. */
function originsOf(workspace: Workspace, component: Component, view: View): Origins | undefined {
  const { node, isForeign, isUniversal } = component;
  if (
    isForeign ||
    isUniversal ||
    projectRootOf(workspace, pathOf(node)) !== projectRootOf(workspace, pathOf(view.node))
  )
    return undefined;
  const suffices = (descriptor: Descriptor): boolean =>
    requiredBy(view).every((term) => carries(descriptor, term));
  const descriptors: Descriptor[] = [];
  const views: View[] = [];
  for (const mention of mentionsOf(workspace, component)) {
    const role = roleOf(workspace, mention);
    if (role.kind === 'mayAdd' || (role.kind === 'carried' && suffices(role.descriptor))) return undefined;
    if (role.kind === 'carried') descriptors.push(role.descriptor);
    if (role.kind !== 'term' || !requiredBy(role.view).some((term) => term.node === mention)) continue;
    if (!isTestFile(workspace, pathOf(mention))) views.push(role.view);
    for (const descriptor of descriptorsListing(workspace, role.view)) {
      if (!descriptor?.isComplete || suffices(descriptor)) return undefined;
      descriptors.push(descriptor);
    }
  }
  const isOpen = ts.isPropertySignature(node)
    ? isLibrary(workspace, pathOf(node))
    : hasUnseenUsers(workspace, declarationFor(node));
  return isOpen ? undefined : { descriptors, views };
}

function isFirst(view: View, views: readonly View[]): boolean {
  const order = ({ node }: View): string => `${pathOf(node)}\0${String(node.pos).padStart(9)}`;
  return views.every((other) => order(view) <= order(other));
}

/** A component that nothing adds is one mistake, so of the views that require it only the first gets it. */
export function mismatchOf(workspace: Workspace, view: View): Mismatch | undefined {
  if (contradictionOf(workspace, view)) return undefined;
  const bound = requiredBy(view).flatMap((term) => {
    const origins = originsOf(workspace, term.component, view);
    return origins ? [{ term, ...origins }] : [];
  });
  const missing = bound.filter(({ descriptors }) => descriptors.length === 0);
  if (missing.length > 0) {
    const first = missing.find(({ term, views }) => contains(view.node, term.node) && isFirst(view, views));
    return first && { kind: 'neverAdded', terms: [first.term] };
  }
  const terms = bound.map(({ term }) => term);
  const isMet =
    bound[0]?.descriptors.some((descriptor) => terms.every((term) => carries(descriptor, term))) ?? true;
  return isMet ? undefined : { kind: 'neverTogether', terms };
}
