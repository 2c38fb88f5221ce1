import type ts from 'typescript';
import {
  catalogOfFile,
  contains,
  nameNodeOf,
  projectRootOf,
  type Component,
  type Engine,
  type View,
  type Workspace,
} from '../model/index.ts';
import { locationOf, locationOfName, spanOf } from './locations.ts';
import { describeTurn, descriptorsMatching, enginesByView, turnsOf, usesByComponent } from './relations.ts';
import type { Lens, Location } from './results.ts';
import { counted } from './wording.ts';

const VERBS = {
  write: 'written',
  read: 'read',
  add: 'added',
  remove: 'removed',
  send: 'sent',
  handle: 'handled',
};

function lensOn(name: ts.Node | undefined, title: string, locations: readonly Location[]): Lens[] {
  return name && locations.length > 0 ? [{ ...spanOf(name), title, locations }] : [];
}

function componentLenses(workspace: Workspace, root: string, { id, node }: Component): Lens[] {
  const uses = usesByComponent(workspace, root).get(id) ?? [];
  const groups = Object.entries(VERBS)
    .map(([mode, verb]) => ({ verb, places: uses.filter((use) => use.mode === mode) }))
    .filter(({ places }) => places.length > 0);
  const title = groups
    .map(
      ({ verb, places }, index) =>
        `${verb} by ${index === 0 ? counted(places.length, 'engine') : places.length}`,
    )
    .join(', ');
  const locations = groups.flatMap(({ places }) => places.map((use) => locationOf(use.node)));
  return lensOn(nameNodeOf(node), title, locations);
}

function viewLenses(workspace: Workspace, root: string, view: View): Lens[] {
  const name = nameNodeOf(view.node);
  if (!name) return [];
  // A view that stands inside its engine needs no way there.
  const users = (enginesByView(workspace, root).get(view.id) ?? []).filter(
    ({ node }) => !contains(node, view.node),
  );
  const matches = view.isComplete ? descriptorsMatching(workspace, root, view) : [];
  return [
    ...lensOn(
      name,
      `used by ${counted(users.length, 'engine')}`,
      users.map(({ nameNode }) => locationOf(nameNode)),
    ),
    ...lensOn(
      name,
      `matches ${counted(matches.length, 'descriptor')}`,
      matches.map(({ node }) => locationOfName(node)),
    ),
  ];
}

function engineLenses(workspace: Workspace, root: string, engine: Engine): Lens[] {
  const turns = turnsOf(workspace, root, engine);
  const places = turns.map(({ order, index }) => locationOf(order.steps[index]!.node));
  return turns[0] ? lensOn(engine.nameNode, `${describeTurn(turns[0])} in the frame`, places) : [];
}

/** The lenses of a file's components, views and engines, in source order. Each leads somewhere. */
export function lensesIn(workspace: Workspace, path: string): Lens[] {
  const { components, views, engines } = catalogOfFile(workspace, path);
  const root = projectRootOf(workspace, path);
  return [
    ...components.flatMap((component) => componentLenses(workspace, root, component)),
    ...views.flatMap((view) => viewLenses(workspace, root, view)),
    ...engines.flatMap((engine) => engineLenses(workspace, root, engine)),
  ].sort((a, b) => a.start - b.start);
}
