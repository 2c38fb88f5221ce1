import type ts from 'typescript';
import { catalogOfProject, fieldsOf, namespaceOf, type Workspace } from '../model/index.ts';
import { locationOf, locationOfName } from './locations.ts';
import { describeTurn, turnsOf } from './relations.ts';
import type { OutlineItem, OutlineNamespace } from './results.ts';
import { listed, summaryOf } from './wording.ts';

type Section = Exclude<keyof OutlineNamespace, 'name'>;

const byName = (a: { name: string }, b: { name: string }): number => a.name.localeCompare(b.name, 'en');

/** What the project at `root` declares, by namespace, all sorted by name. Views without a name are left out. */
export function outlineOfProject(workspace: Workspace, root: string): OutlineNamespace[] {
  const { engines, views, components, descriptors } = catalogOfProject(workspace, root);
  const namespaces = new Map<string, { name: string } & Record<Section, OutlineItem[]>>();
  const add = (
    section: Section,
    node: ts.Node,
    name: string,
    detail: string,
    location = locationOfName(node),
  ): void => {
    const home = namespaceOf(workspace, node).name;
    if (!namespaces.has(home))
      namespaces.set(home, { name: home, engines: [], views: [], components: [], descriptors: [] });
    namespaces.get(home)![section].push({ name, detail, location });
  };
  for (const engine of engines.toSorted(byName)) {
    const [turn] = turnsOf(workspace, root, engine);
    add('engines', engine.node, engine.name, turn ? describeTurn(turn) : '', locationOf(engine.nameNode));
  }
  const named = views.flatMap((view) => (view.name === undefined ? [] : { ...view, name: view.name }));
  for (const view of named.sort(byName)) add('views', view.node, view.name, summaryOf(view));
  for (const component of components.toSorted(byName)) {
    const fields = fieldsOf(workspace, component).filter(({ isStatic, isWhole }) => !isStatic && !isWhole);
    const detail = component.kind === 'component' ? listed(fields.map(({ name }) => name)) : component.kind;
    add('components', component.node, component.name, detail);
  }
  for (const { node, name, components: carried } of descriptors.toSorted(byName))
    add('descriptors', node, name, listed(carried.map((one) => one.name)));
  return [...namespaces.values()].sort(byName);
}
