import ts from 'typescript';
import {
  catalogOfFile,
  declarationOf,
  dependenciesOf,
  findPackage,
  hasModifier,
  isCall,
  isTestFile,
  libraryCallAt,
  manifestIn,
  memoized,
  namespaceOf,
  pathOf,
  phrasebookOf,
  projectRootOf,
  sourcePathsOf,
  treeOf,
  unwrap,
  within,
  type Component,
  type Descriptor,
  type Namespace,
  type View,
  type Workspace,
} from '../model/index.ts';

export interface KnownComponent extends Component {
  /** See `lastingIdOf`. */
  readonly lastingId: string;
  readonly isGroup: boolean;
}

export interface KnownView extends View {
  readonly home: Namespace;
}

/** What could be named in a file. */
export interface Declarations {
  readonly components: readonly KnownComponent[];
  /** Their components go by `lastingIdOf`. */
  readonly descriptors: readonly Descriptor[];
  /** Those with a name. */
  readonly views: readonly KnownView[];
  /** The calls that define indexes and the like. */
  readonly mechanisms: readonly ts.Node[];
}

interface FileDeclarations extends Declarations {
  readonly tree: ts.SourceFile | undefined;
  readonly isTest: boolean;
}

/** Unlike `id`, it stays the same when an edit moves the component within its file. */
export function lastingIdOf({ id, name, node }: Component): string {
  const path = pathOf(node);
  return id.startsWith(path) ? `${path}#${name}` : id;
}

export function knownComponent(workspace: Workspace, component: Component): KnownComponent {
  const { node, dialect } = component;
  const { groupCall } = phrasebookOf(dialect);
  const isGroup =
    groupCall !== undefined && isCall(node) && libraryCallAt(workspace, node)?.name === groupCall;
  return { ...component, lastingId: lastingIdOf(component), isGroup };
}

function isBase({ name, node }: Component): boolean {
  return hasModifier(node, ts.SyntaxKind.AbstractKeyword) || /^(?:Base|I)?Component(?:Base)?$/.test(name);
}

function mechanismsIn(workspace: Workspace, tree: ts.SourceFile): ts.Node[] {
  return within(tree, 'variables').flatMap(({ initializer, parent }) => {
    const node = initializer && !ts.isBlock(parent.parent.parent) && unwrap(initializer);
    const call = node && isCall(node) && libraryCallAt(workspace, node);
    return call && phrasebookOf(call.dialect).mechanisms?.calls.includes(call.name) ? [node] : [];
  });
}

const NOTHING: FileDeclarations = {
  tree: undefined,
  isTest: false,
  components: [],
  descriptors: [],
  views: [],
  mechanisms: [],
};

const declaredInFile = memoized((workspace, path: string): FileDeclarations => {
  const { components, descriptors, views } = catalogOfFile(workspace, path);
  const tree = treeOf(workspace, path);
  // A string key, or a component that a library brings, is declared nowhere but in the views that name it.
  const named = views
    .flatMap(({ terms }) => terms.map(({ component }) => component))
    .filter(({ isForeign, node }) => isForeign && node.getSourceFile() === tree)
    .filter(({ node }) => !ts.isIdentifier(node) || declarationOf(node));
  return {
    tree,
    isTest: isTestFile(workspace, path),
    components: [...components.filter((one) => !isBase(one)), ...named].map((one) =>
      knownComponent(workspace, one),
    ),
    descriptors: descriptors.map((descriptor) => ({
      ...descriptor,
      components: descriptor.components.map((one) => ({ ...one, id: lastingIdOf(one) })),
    })),
    views: views
      .filter(({ name }) => name !== undefined)
      .map((view) => ({ ...view, home: namespaceOf(workspace, view.node) })),
    mechanisms: tree ? mechanismsIn(workspace, tree) : [],
  };
}, NOTHING);

/** The files of a project, and of the packages in its repository that it depends on. */
const pathsInReach = memoized((workspace, root: string): readonly string[] => {
  const packages = dependenciesOf(manifestIn(workspace, root))
    .flatMap((name) => findPackage(workspace, root, name) ?? [])
    .filter((directory) => !directory.includes('/node_modules/'));
  return [...new Set([root, ...packages].flatMap((one) => sourcePathsOf(workspace, one)))];
}, []);

/** The milliseconds that one request may spend on files that have not changed themselves. */
const REREAD_BUDGET = 4;
/** Up to this many files, answers never depend on the clock. */
const SMALL_PROJECT = 40;

const lastRead = new WeakMap<Workspace, Map<string, Map<string, FileDeclarations>>>();

/**
 * What the file at `path` could name. An edit to a file that thousands import would have them all read again, so
 * once the budget is spent, an unchanged file's last answer serves. Each request then carries the work further.
 */
export function declarationsFor(workspace: Workspace, path: string): Declarations {
  const root = projectRootOf(workspace, path);
  if (!lastRead.has(workspace)) lastRead.set(workspace, new Map());
  const before = lastRead.get(workspace)!.get(root);
  const now = new Map([[path, declaredInFile(workspace, path)]]);
  const paths = pathsInReach(workspace, root);
  const deadline = performance.now() + REREAD_BUDGET;
  let isLate = false;
  for (const other of paths) {
    const last = before?.get(other);
    const current =
      isLate && last && last.tree === treeOf(workspace, other) ? last : declaredInFile(workspace, other);
    if (other !== path) now.set(other, current);
    if (!isLate && current !== last) isLate = paths.length > SMALL_PROJECT && performance.now() > deadline;
  }
  lastRead.get(workspace)!.set(root, now);

  const components = new Map<string, KnownComponent>();
  const all = { descriptors: [] as Descriptor[], views: [] as KnownView[], mechanisms: [] as ts.Node[] };
  for (const [other, file] of now) {
    if (file.isTest && other !== path) continue;
    for (const one of file.components) {
      const known = components.get(one.id);
      if (!known || (known.isForeign && !one.isForeign)) components.set(one.id, one);
    }
    for (const one of file.descriptors) all.descriptors.push(one);
    for (const one of file.views) all.views.push(one);
    for (const one of file.mechanisms) all.mechanisms.push(one);
  }
  return { ...all, components: [...components.values()] };
}
