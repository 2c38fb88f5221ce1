import type ts from 'typescript';
import {
  accessOf,
  catalogOfProject,
  frameOrderOf,
  matchesDescriptor,
  memoized,
  viewsOf,
  type ComponentAccess,
  type Descriptor,
  type Engine,
  type FrameOrder,
  type View,
  type Workspace,
} from '../model/index.ts';

export interface Use {
  readonly engine: Engine;
  readonly mode: ComponentAccess['mode'];
  readonly node: ts.Node;
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** What engines do with each component, by its id. */
export const usesByComponent = memoized((workspace, root: string): ReadonlyMap<string, readonly Use[]> => {
  const uses = new Map<string, Use[]>();
  for (const engine of catalogOfProject(workspace, root).engines) {
    for (const { component, mode, node } of accessOf(workspace, engine))
      append(uses, component.id, { engine, mode, node });
  }
  return uses;
}, new Map());

/** The engines that use each view, by its id. */
export const enginesByView = memoized((workspace, root: string): ReadonlyMap<string, readonly Engine[]> => {
  const users = new Map<string, Engine[]>();
  for (const engine of catalogOfProject(workspace, root).engines) {
    for (const view of viewsOf(workspace, engine)) append(users, view.id, engine);
  }
  return users;
}, new Map());

export function descriptorsMatching(workspace: Workspace, root: string, view: View): Descriptor[] {
  return catalogOfProject(workspace, root).descriptors.filter((one) => matchesDescriptor(view, one));
}

export interface Turn {
  readonly order: FrameOrder;
  readonly index: number;
}

/** The engine's turn in each order that has it. */
export function turnsOf(workspace: Workspace, root: string, { id }: Engine): Turn[] {
  return frameOrderOf(workspace, root)
    .map((order) => ({ order, index: order.steps.findIndex(({ engine }) => engine.id === id) }))
    .filter(({ index }) => index >= 0);
}

/** Such as `step 3 of 7`. */
export function describeTurn({ order, index }: Turn): string {
  return `${order.isExact ? 'step' : 'listed as'} ${index + 1} of ${order.steps.length}`;
}
