import ts from 'typescript';
import {
  accessOf,
  catalogOfFile,
  frameOrderOf,
  isInside,
  isTestFile,
  nameNodeOf,
  namespaceOf,
  pathOf,
  projectRootOf,
  relativePath,
  stemOf,
  textOf,
  type Component,
  type Engine,
  type FrameOrder,
  type PresetName,
  type Workspace,
} from '../../model/index.ts';
import { absolute } from '../files/places.ts';
import { mapWithProgress } from '../terminal.ts';
import type { Frame, Graph, GraphEdge, GraphNode, Mode } from './graph.ts';
import { placeOf, violationsIn } from './violations.ts';

function distinct<Item extends Engine | Component>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [item.id, item])).values()];
}

function isForeign(item: Engine | Component): boolean {
  return 'kind' in item && item.isForeign === true;
}

/** The model's ids hold absolute paths and offsets. These stay the same on another machine, and after an edit. */
function portableIds(items: readonly (Engine | Component)[]): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    items.map((item) => {
      const id = `${isForeign(item) ? '' : placeOf(item.node).file}#${item.name}`;
      counts.set(id, (counts.get(id) ?? 0) + 1);
      return [item.id, counts.get(id) === 1 ? id : `${id}#${counts.get(id)}`];
    }),
  );
}

function edgesOf(workspace: Workspace, engine: Engine, ids: ReadonlyMap<string, string>): GraphEdge[] {
  const edges = new Map<string, GraphEdge & { modes: Mode[] }>();
  for (const { component, mode } of accessOf(workspace, engine)) {
    const ends = [ids.get(engine.id)!, ids.get(component.id)!] as const;
    const [from, to] = mode === 'read' || mode === 'handle' ? [ends[1], ends[0]] : ends;
    const key = `${from}\n${to}`;
    edges.set(key, { from, to, modes: [...(edges.get(key)?.modes ?? []), mode] });
  }
  return [...edges.values()];
}

function phasesOf({ frames }: Engine): string[] {
  return frames.filter(ts.isMethodDeclaration).flatMap((method) => textOf(method.name) ?? []);
}

function frameOf({ node, steps, isExact }: FrameOrder, ids: ReadonlyMap<string, string>): Frame {
  const named = ts.findAncestor(node, (one) => !ts.isSourceFile(one) && !!textOf(nameNodeOf(one)));
  return {
    name: (named && textOf(nameNodeOf(named))) ?? stemOf(pathOf(node)),
    place: placeOf(node),
    isExact,
    steps: steps.flatMap(({ engine }, index) =>
      ids.has(engine.id) ? [{ turn: index + 1, engine: ids.get(engine.id)! }] : [],
    ),
  };
}

/** The engines and data that the files declare, and the data from elsewhere that those engines touch. */
export function graphOf(workspace: Workspace, selected: readonly string[], preset?: PresetName): Graph {
  const shipped = selected.filter((path) => !isTestFile(workspace, path));
  const paths = shipped.length > 0 ? shipped : selected;
  const catalogs = mapWithProgress('Reading', paths, (path) => catalogOfFile(workspace, path));
  const declared = new Map(
    catalogs.flatMap(({ engines }) => engines.filter(({ isBase }) => !isBase)).map((one) => [one.id, one]),
  );
  const roots = new Set([...declared.values()].map(({ node }) => projectRootOf(workspace, pathOf(node))));
  const orders = [...roots].flatMap((root) => frameOrderOf(workspace, root));
  orders.sort((a, b) => b.steps.length - a.steps.length);
  const scheduled = orders.flatMap(({ steps }) =>
    steps.flatMap(({ engine }) => declared.get(engine.id) ?? []),
  );
  const engines = distinct([...scheduled, ...declared.values()]);
  const components = distinct([
    ...catalogs.flatMap((catalog) => catalog.components),
    ...engines.flatMap((engine) => accessOf(workspace, engine).map(({ component }) => component)),
  ]);

  const ids = portableIds([...engines, ...components]);
  const findings = violationsIn(workspace, paths, { engines, components }, preset);
  const here = absolute('.');
  const namespaceAt = (node: ts.Node): string => {
    // The packages of a monorepo can have namespaces of the same name.
    const root = projectRootOf(workspace, pathOf(node));
    const parts = [isInside(root, here) ? '' : relativePath(here, root), namespaceOf(workspace, node).name];
    const isSoleProject = roots.size <= 1 && (roots.size === 0 || roots.has(root));
    return parts
      .slice(isSoleProject ? 1 : 0)
      .filter(Boolean)
      .join('/');
  };
  const nodeOf = (item: Engine | Component): GraphNode => ({
    id: ids.get(item.id)!,
    kind: 'kind' in item ? item.kind : 'engine',
    name: item.name,
    ...(isForeign(item) ? {} : { namespace: namespaceAt(item.node), place: placeOf(item.node) }),
    ...('frames' in item ? { phases: phasesOf(item) } : {}),
    violations: findings.filter(({ owners }) => owners.includes(item.id)).map(({ violation }) => violation),
  });
  return {
    nodes: [...engines, ...components].map(nodeOf),
    edges: engines.flatMap((engine) => edgesOf(workspace, engine, ids)),
    frames: orders.map((order) => frameOf(order, ids)).filter(({ steps }) => steps.length > 0),
    otherViolations: findings
      .filter(({ owners }) => !owners.some((id) => ids.has(id)))
      .map(({ violation }) => violation),
  };
}
