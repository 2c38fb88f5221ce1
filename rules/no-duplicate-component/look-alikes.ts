import ts from 'typescript';
import {
  catalogOfFile,
  configAt,
  enclosingFunction,
  fieldsOf,
  firstIndex,
  groupedBy,
  isTestFile,
  matchesGlobs,
  memoized,
  pathOf,
  projectRootOf,
  relativePath,
  textIndexOf,
  type Component,
  type Question,
  type Workspace,
} from '../../packages/model/index.ts';

/** Folders whose children are programs of their own, and folders of built or copied code. */
const SEPARATE_PROGRAM =
  /^(?:.*\/)?(?:examples?|demos?|samples|apps|packages|templates|sandbox|benchmarks?)\/[^/]+|^(?:dist|build|out|vendor)\//;

/** Fields that many unrelated components have. */
const COMMON_FIELD =
  /^(?:[a-z]|[dv][xyz]|id|value|name|type|kind|width|height|depth|min|max|current|target|entity|enabled|active)$/i;
const MIN_DISTINCTIVE_FIELDS = 2;

const WORD = /[A-Za-z_$][\w$]*/;
const GIVEN_NAME = /(?:class|const|let|var)\s+(?=([\w$]+))|['"`]([\w$]+)(?=['"`])/g;

/** The name that saves and tools know a component by. */
export function publicNameOf({ label, name }: Component): string {
  return label ?? name;
}

function isComparable({ node }: Component): boolean {
  return !enclosingFunction(node) && !ts.isPropertySignature(node) && !ts.isPropertyAssignment(node);
}

function programOf(root: string, path: string): string | undefined {
  return SEPARATE_PROGRAM.exec(relativePath(root, path))?.[0];
}

const pathsByProgram = memoized(
  (workspace, key: string): ReadonlyMap<string | undefined, readonly string[]> => {
    const [root = '', word = ''] = key.split('\0');
    return groupedBy(textIndexOf(workspace, root).mentioning(word), (path) => programOf(root, path));
  },
  new Map(),
);

function isPassedOver(workspace: Workspace, path: string): boolean {
  return (
    isTestFile(workspace, path) ||
    path.endsWith('.d.ts') ||
    matchesGlobs(workspace, path, configAt(workspace, path).ignore)
  );
}

/** The files of the same program up to `home` that hold all of `words`. */
function* pathsUpTo(workspace: Workspace, home: string, words: readonly string[]): Generator<string> {
  const root = projectRootOf(workspace, home);
  const [rarest = [], ...others] = words
    .map((word) => pathsByProgram(workspace, `${root}\0${word}`).get(programOf(root, home)) ?? [])
    .sort((a, b) => a.length - b.length);
  for (const path of rarest) {
    if (path >= home) break;
    if (others.every((paths) => paths[firstIndex(paths, (one) => one >= path)] === path)) yield path;
  }
  yield home;
}

/** The first component that stands before this one and is like it, out of those that `alikeIn` gives for a file. */
function earlierLike(
  workspace: Workspace,
  component: Component,
  words: readonly string[],
  alikeIn: (path: string) => readonly Component[] | undefined,
  isCopy: (other: Component) => boolean = () => true,
): Component | undefined {
  if (!isComparable(component)) return undefined;
  const home = pathOf(component.node);
  for (const path of pathsUpTo(workspace, home, words)) {
    for (const other of isPassedOver(workspace, path) ? [] : (alikeIn(path) ?? [])) {
      if (path === home && other.node.pos >= component.node.pos) break;
      if (other.kind === component.kind && other.dialect === component.dialect && isCopy(other)) return other;
    }
  }
  return undefined;
}

/** Asks for a file's components, sorted under the keys that `keyOf` gives. */
function componentsBy(
  keyOf: (workspace: Workspace, component: Component) => string,
): Question<string, ReadonlyMap<string, readonly Component[]>> {
  return memoized(
    (workspace, path: string) =>
      groupedBy(catalogOfFile(workspace, path).components.filter(isComparable), (one) =>
        keyOf(workspace, one),
      ),
    new Map(),
  );
}

const componentsByName = componentsBy((_, component) => publicNameOf(component));
const componentsByFields = componentsBy((workspace, component) => fieldNamesOf(workspace, component).join());

/** The names that a file's text declares or quotes. Only for those is it worth parsing. */
const namesGivenIn = memoized(
  (workspace, path: string): ReadonlySet<string | undefined> =>
    new Set(
      Array.from(
        (workspace.text(path) ?? '').matchAll(GIVEN_NAME),
        ([, declared, quoted]) => declared ?? quoted,
      ),
    ),
  new Set<string>(),
);

/** An earlier component with the same name. */
export function namesakeOf(workspace: Workspace, component: Component): Component | undefined {
  const name = publicNameOf(component);
  const word = WORD.exec(name)?.[0];
  if (word === undefined) return undefined;
  return earlierLike(workspace, component, [word], (path) =>
    word !== name || namesGivenIn(workspace, path).has(name)
      ? componentsByName(workspace, path).get(name)
      : undefined,
  );
}

/** The names of a component's data fields, sorted. */
export function fieldNamesOf(workspace: Workspace, component: Component): string[] {
  const fields = fieldsOf(workspace, component).filter(
    ({ isWhole, isStatic, declaration }) =>
      !isWhole &&
      !isStatic &&
      !ts.isFunctionLike(declaration) &&
      pathOf(declaration) === pathOf(component.node),
  );
  return [...new Set(fields.map(({ name }) => name))].sort();
}

/** An earlier component with just the same fields, where those are telling enough not to be chance. */
export function lookAlikeOf(workspace: Workspace, component: Component): Component | undefined {
  const names = fieldNamesOf(workspace, component);
  const distinctive = names.filter((name) => !COMMON_FIELD.test(name));
  if (distinctive.length < MIN_DISTINCTIVE_FIELDS) return undefined;
  // Fields that come from one shared schema or base class are alike on purpose.
  const declarations = new Set(fieldsOf(workspace, component).map(({ declaration }) => declaration));
  const isCopy = (other: Component): boolean =>
    !fieldsOf(workspace, other).some(({ declaration }) => declarations.has(declaration));
  const words = distinctive.filter((name, index) => index === 0 || WORD.exec(name)?.[0] === name);
  return earlierLike(
    workspace,
    component,
    words,
    (path) => componentsByFields(workspace, path).get(names.join()),
    isCopy,
  );
}
