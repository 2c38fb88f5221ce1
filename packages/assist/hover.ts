import ts from 'typescript';
import {
  accessOf,
  catalogOfFile,
  catalogOfProject,
  ecsTreeOf,
  engineOfValue,
  lookUp,
  matchesDescriptor,
  nameNodeOf,
  namespaceOf,
  nodeAt,
  operationsIn,
  projectRootOf,
  valueOf,
  viewsOf,
  type Component,
  type ComponentAccess,
  type Descriptor,
  type Engine,
  type Presence,
  type Value,
  type View,
  type Workspace,
} from '../model/index.ts';
import { spanOf } from './locations.ts';
import {
  describeTurn,
  descriptorsMatching,
  enginesByView,
  turnsOf,
  usesByComponent,
  type Turn,
} from './relations.ts';
import type { Hover } from './results.ts';
import { code, namesOf } from './wording.ts';

type Named = { readonly name: string };
type Line = readonly [title: string, things: readonly Named[]];

const MODES: readonly [mode: ComponentAccess['mode'], active: string, passive: string][] = [
  ['write', 'Writes', 'Written by'],
  ['read', 'Reads', 'Read by'],
  ['add', 'Adds', 'Added by'],
  ['remove', 'Removes', 'Removed by'],
  ['send', 'Sends', 'Sent by'],
  ['handle', 'Handles', 'Handled by'],
];

const PRESENCES: readonly [Presence, string][] = [
  ['required', 'Requires'],
  ['anyOf', 'Requires one of'],
  ['optional', 'Optional'],
  ['excluded', 'Excludes'],
  ['tracked', 'Tracks'],
  ['granted', 'May also use'],
];

class Describer {
  constructor(
    readonly workspace: Workspace,
    readonly root: string,
  ) {}

  component(component: Component): string {
    const uses = usesByComponent(this.workspace, this.root).get(component.id) ?? [];
    const carriers = catalogOfProject(this.workspace, this.root).descriptors.filter(({ components }) =>
      components.some(({ id }) => id === component.id),
    );
    const lines = MODES.map(([mode, , title]): Line => [
      title,
      uses.filter((use) => use.mode === mode).map((use) => use.engine),
    ]);
    const notes = uses.length === 0 ? ['No engine uses it.'] : [];
    const home = component.isForeign ? undefined : component.node;
    return this.#page(component.kind, component.name, home, [...lines, ['Carried by', carriers]], notes);
  }

  view(view: View): string {
    const { workspace, root } = this;
    const terms = PRESENCES.map(([presence, title]): Line => [
      title,
      view.terms.filter((term) => term.presence === presence).map((term) => term.component),
    ]);
    const written = view.terms.filter(({ access }) => access === 'write').map((term) => term.component);
    const matches = descriptorsMatching(workspace, root, view);
    const notes = [];
    if (!view.isComplete) notes.push('Some of its terms cannot be read from the code.');
    else if (matches.length === 0 && catalogOfProject(workspace, root).descriptors.length > 0)
      notes.push('No descriptor matches it as built.');
    const lines: Line[] = [
      ...terms,
      ['May write', written],
      [view.isComplete ? 'Matches' : 'May match', matches],
      ['Used by', enginesByView(workspace, root).get(view.id) ?? []],
    ];
    return this.#page('view', view.name, view.node, lines, notes);
  }

  descriptor(descriptor: Descriptor): string {
    const { views, engines } = catalogOfProject(this.workspace, this.root);
    const matches = (view: View): boolean => view.isComplete && matchesDescriptor(view, descriptor);
    return this.#page('descriptor', descriptor.name, descriptor.node, [
      ['Carries', descriptor.components],
      ['Matched by', views.filter(matches).flatMap(({ name }) => (name === undefined ? [] : { name }))],
      ['Seen by', engines.filter((engine) => viewsOf(this.workspace, engine).some(matches))],
    ]);
  }

  engine(engine: Engine): string {
    const access = accessOf(this.workspace, engine);
    const lines = MODES.map(([mode, title]): Line => [
      title,
      access.filter((one) => one.mode === mode).map((one) => one.component),
    ]);
    const turns = turnsOf(this.workspace, this.root, engine).slice(0, 3).map(sentenceOf);
    return this.#page('engine', engine.name, engine.node, lines, [...new Set(turns)]);
  }

  #page(
    kind: string,
    name: string | undefined,
    home: ts.Node | undefined,
    lines: Line[],
    notes: string[] = [],
  ): string {
    const namespace = home && namespaceOf(this.workspace, home).name;
    const heading = [`**${kind}**`, name && code(name), namespace && `in ${code(namespace)}`];
    const items = lines.flatMap(([title, things]) =>
      things.length > 0 ? `${title}: ${namesOf(things)}` : [],
    );
    const list = [...items, ...notes].map((item) => `- ${item}`).join('\n');
    return `${heading.filter(Boolean).join(' ')}\n\n${list}`.trim();
  }
}

function sentenceOf(turn: Turn): string {
  const { steps, isExact } = turn.order;
  const [before, own, after] = [-1, 0, 1].map((shift) => steps[turn.index + shift]);
  const parts = [
    `In the frame: ${describeTurn(turn)}`,
    own!.phase && `in ${code(own!.phase)}`,
    own!.features.length > 0 && `in the feature ${code(own!.features.join(' / '))}`,
    before && `after ${code(before.engine.name)}`,
    after && `before ${code(after.engine.name)}`,
  ];
  return parts.filter(Boolean).join(', ') + (isExact ? '' : ' (the scheduler may reorder them)');
}

function valueOfName(workspace: Workspace, name: ts.MemberName): Value | undefined {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return valueOf(workspace, parent);
  if (ts.isImportSpecifier(parent)) return valueOf(workspace, parent.name);
  const isDeclared = (parent as ts.NamedDeclaration).name === name && lookUp(name, name.text) !== parent;
  const isMember = ts.isClassElement(parent) || ts.isObjectLiteralElement(parent) || ts.isTypeElement(parent);
  return valueOf(workspace, isDeclared && isMember ? parent : name);
}

/** A component that a string or a property of the entity type stands for. */
function componentKeyedBy(workspace: Workspace, node: ts.Node): Component | undefined {
  const tree = node.getSourceFile();
  const { components, views } = catalogOfFile(workspace, tree.fileName);
  const mentions = [
    ...views.flatMap((view) => view.terms),
    ...operationsIn(workspace, tree).flatMap((one) => one.components),
  ];
  return (
    components.find((one) => nameNodeOf(one.node) === node) ??
    mentions.find((one) => one.node === node)?.component
  );
}

function describe(describer: Describer, node: ts.Node): string | undefined {
  const { workspace } = describer;
  const value = ts.isMemberName(node) ? valueOfName(workspace, node) : undefined;
  if (value?.kind === 'component') return describer.component(value.component);
  if (value?.kind === 'descriptor') return describer.descriptor(value.descriptor);
  if (value?.kind === 'query' && value.view) return describer.view(value.view);
  const { engines, views } = catalogOfFile(workspace, node.getSourceFile().fileName);
  const engine = engines.find(({ nameNode }) => nameNode === node) ?? engineOfValue(workspace, value);
  if (engine) return describer.engine(engine);
  // The name of a call that makes a view, or the key of one that an engine lists.
  const call = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node;
  const view = views.find(
    (one) => (one.node as ts.CallExpression).expression === call || nameNodeOf(one.node) === node,
  );
  if (view) return describer.view(view);
  const component =
    value?.kind === 'data' && value.path.length === 0 ? value.component : componentKeyedBy(workspace, node);
  return component && describer.component(component);
}

/** What the project does with the component, view, descriptor or engine that is named at `offset`. */
export function hoverAt(workspace: Workspace, path: string, offset: number): Hover | undefined {
  const tree = ecsTreeOf(workspace, path);
  const node = tree && nodeAt(tree, offset);
  if (!node || !(ts.isMemberName(node) || ts.isStringLiteralLike(node)) || node.pos === node.end)
    return undefined;
  const markdown = describe(new Describer(workspace, projectRootOf(workspace, path)), node);
  return markdown === undefined ? undefined : { ...spanOf(node), markdown };
}
