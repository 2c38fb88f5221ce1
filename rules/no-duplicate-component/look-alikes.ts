import ts from 'typescript';
import {
  catalogOfFile,
  configAt,
  enclosingFunction,
  fieldsOf,
  isTestFile,
  matchesGlobs,
  pathOf,
  projectRootOf,
  relativePath,
  textIndexOf,
  type Component,
  type Workspace,
} from '../../packages/model/index.ts';

/** Folders whose children are programs of their own, and folders of built or copied code. */
const SEPARATE_PROGRAM =
  /^(?:.*\/)?(?:examples?|demos?|samples|apps|packages|templates|sandbox|benchmarks?)\/[^/]+|^(?:dist|build|out|vendor)\//;

/** Fields that many unrelated components have. */
const COMMON_FIELD =
  /^(?:[a-z]|[dv][xyz]|id|value|name|type|kind|width|height|depth|min|max|current|target|entity|enabled|active)$/i;
const MIN_DISTINCTIVE_FIELDS = 2;

/** The name that saves and tools know a component by. */
export function publicNameOf({ label, name }: Component): string {
  return label ?? name;
}

function isComparable({ node }: Component): boolean {
  return !enclosingFunction(node) && !ts.isPropertySignature(node) && !ts.isPropertyAssignment(node);
}

/** The first component of the same program that stands before this one and is like it. */
function earlierLike(
  workspace: Workspace,
  component: Component,
  word: string,
  mayDeclare: (text: string) => boolean,
  isLike: (other: Component) => boolean,
): Component | undefined {
  if (!isComparable(component)) return undefined;
  const home = pathOf(component.node);
  const root = projectRootOf(workspace, home);
  const programOf = (path: string): string | undefined =>
    SEPARATE_PROGRAM.exec(relativePath(root, path))?.[0];
  const earlier = textIndexOf(workspace, root)
    .mentioning(word)
    .filter((path) => path < home);
  for (const path of [...earlier, home]) {
    if (!mayDeclare(workspace.text(path) ?? '') || programOf(path) !== programOf(home)) continue;
    if (
      isTestFile(workspace, path) ||
      path.endsWith('.d.ts') ||
      matchesGlobs(workspace, path, configAt(workspace, path).ignore)
    )
      continue;
    const twin = catalogOfFile(workspace, path).components.find(
      (other) =>
        (path !== home || other.node.pos < component.node.pos) &&
        other.kind === component.kind &&
        other.dialect === component.dialect &&
        isComparable(other) &&
        isLike(other),
    );
    if (twin) return twin;
  }
  return undefined;
}

/** An earlier component with the same name. */
export function namesakeOf(workspace: Workspace, component: Component): Component | undefined {
  const name = publicNameOf(component);
  const word = /[A-Za-z_$][\w$]*/.exec(name)?.[0];
  if (word === undefined) return undefined;
  const literal = name.replace(/\W/g, '\\$&');
  const declaration = new RegExp(`(?:class|const|let|var)\\s+${literal}\\b|['"\`]${literal}['"\`]`);
  return earlierLike(
    workspace,
    component,
    word,
    (text) => declaration.test(text),
    (other) => publicNameOf(other) === name,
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
    fieldNamesOf(workspace, other).join() === names.join() &&
    !fieldsOf(workspace, other).some(({ declaration }) => declarations.has(declaration));
  return earlierLike(
    workspace,
    component,
    distinctive[0]!,
    (text) => names.every((name) => text.includes(name)),
    isCopy,
  );
}
