import ts from 'typescript';
import { dialectOfModule } from '../dialects/handed.ts';
import { dependenciesOf, manifestIn } from '../files/manifest.ts';
import { memoized } from '../files/memo.ts';
import { directoryOf, joinPath, stemOf } from '../files/paths.ts';
import { isTestFile, projectRootOf } from '../files/project.ts';
import { textIndexOf } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor, exportedNamesOf } from '../names/exports.ts';
import { resolveModule } from '../names/modules.ts';
import { referencesTo } from '../names/scopes.ts';
import { accessOn, declaredName, enclosingFunction, pathOf, textOf } from '../syntax/nodes.ts';
import { namesWithin, within } from '../syntax/outline.ts';
import { treeOf } from '../syntax/parse.ts';
import { pathsMentioning } from './mentions.ts';
import { exportedBy, isPublished } from './published.ts';

// The ways in which code that the model cannot see may reach a declaration.

const TAKES_MODULES = /\*\s*as\s+\w+\s+from\s*['"][.@~#/]|\b(?:import|require)\s*\(/;
const LOADS_BY_PATTERN = /\bimport\.meta\.glob|\brequire\.context\b|\bimport\s*\(\s*`\.[^`]*\$\{/;

/** The modules that a file takes as one object: `import('./a')`, or `Object.values(a)` after `import * as a`. */
const takenWholeBy = memoized((workspace, path: string): readonly string[] => {
  const tree = isTestFile(workspace, path) ? undefined : treeOf(workspace, path);
  if (!tree) return [];
  const loaded = within(tree, 'calls').filter(
    (call) =>
      call.expression.kind === ts.SyntaxKind.ImportKeyword ||
      (ts.isIdentifier(call.expression) && call.expression.text === 'require'),
  );
  const spread = tree.statements.filter(ts.isImportDeclaration).filter(({ importClause }) => {
    const binding = importClause?.namedBindings;
    const isWhole = (name: ts.Node): boolean =>
      accessOn(name)?.kind !== ts.SyntaxKind.PropertyAccessExpression;
    return binding && ts.isNamespaceImport(binding) && referencesTo(binding).some(isWhole);
  });
  return [...loaded.map((call) => call.arguments?.[0]), ...spread.map((one) => one.moduleSpecifier)].flatMap(
    (specifier) => resolveModule(workspace, path, textOf(specifier) ?? '.') ?? [],
  );
}, []);

const takenWholeIn = memoized((workspace, root: string): ReadonlySet<ts.Node> => {
  const modules = [...textIndexOf(workspace, root).matching(TAKES_MODULES)].flatMap((path) =>
    takenWholeBy(workspace, path),
  );
  return new Set([...new Set(modules)].flatMap((module) => [...exportedBy(workspace, module)]));
}, new Set<ts.Node>());

/** Whether a pattern such as `./systems/*.ts`, given to a bundler in the file at `from`, could cover `path`. */
function loadsByPattern(workspace: Workspace, from: string, path: string): boolean {
  const patterns = (workspace.text(from) ?? '').matchAll(
    /\b(?:glob\w*(?:<.*?>)?|context|import(?=\s*\(\s*`))\s*\(\s*\[?\s*['"`]([^'"`*{$]*)[^'"`]*?(\.\w+)?['"`]/g,
  );
  return [...patterns].some(
    ([, start = '', extension]) =>
      (!extension || /[jt]sx?$/.test(extension)) &&
      (!start.startsWith('.') || path.startsWith(joinPath(directoryOf(from), start))),
  );
}

/** It names it, or takes all that the module has. */
function mayBring(statement: ts.ImportDeclaration | ts.ExportDeclaration, name: string): boolean {
  const names = ts.isImportDeclaration(statement)
    ? statement.importClause?.namedBindings
    : statement.exportClause;
  const takesAll = names ? !('elements' in names) : ts.isExportDeclaration(statement);
  return (
    takesAll ||
    namesWithin(statement, name).length > 0 ||
    textOf(statement.moduleSpecifier)?.includes(name) === true
  );
}

/** Whether a file imports the name through an alias that only its bundler knows. */
function mayImportUnresolved(
  workspace: Workspace,
  path: string,
  name: string,
  packages: readonly string[],
): boolean {
  const tree = treeOf(workspace, path);
  if (!tree) return true;
  const isUnresolved = (specifier: string): boolean =>
    !/^node:|\.(?!m?[jt]sx?$)\w+$/.test(specifier) &&
    !dialectOfModule(workspace, specifier) &&
    !packages.some((one) => specifier === one || specifier.startsWith(`${one}/`)) &&
    resolveModule(workspace, path, specifier) === undefined;
  return tree.statements.some(
    (statement) =>
      (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) &&
      mayBring(statement, name) &&
      statement.moduleSpecifier !== undefined &&
      isUnresolved(textOf(statement.moduleSpecifier) ?? ''),
  );
}

/** Whether it may have users that no search finds: other packages, templates, or code that takes its whole module. */
export function hasUnseenUsers(workspace: Workspace, declaration: ts.Node): boolean {
  const path = pathOf(declaration);
  const isMarkup = (file: string): boolean => /\.(?:vue|svelte)$/.test(file);
  // A classic script shares its top level with every other script of the page.
  if (isMarkup(path) || !/\b(?:import|exports?|require)\b/.test(declaration.getSourceFile().text))
    return true;
  if (exportedNamesOf(declaration).length === 0) return false;
  const root = projectRootOf(workspace, path);
  const index = textIndexOf(workspace, root);
  const name = declaredName(declaration) ?? '';
  const words = exportedNamesOf(declaration).map((one) =>
    one === 'default' ? (/\w+/.exec(stemOf(path))?.[0] ?? name) : one,
  );
  const packages = dependenciesOf(manifestIn(workspace, root));
  const isMissed = (word: string): boolean =>
    (workspace.text(joinPath(root, 'index.html')) ?? '').includes(word) ||
    pathsMentioning(workspace, declaration, word).some(
      (file) => isMarkup(file) || mayImportUnresolved(workspace, file, word, packages),
    );
  return (
    isPublished(workspace, declaration) ||
    words.some(isMissed) ||
    [...index.matching(LOADS_BY_PATTERN)].some((from) => loadsByPattern(workspace, from, path)) ||
    takenWholeIn(workspace, root).has(declaration)
  );
}

/** The named, top-level declaration of a thing. Anything else can be reached in ways that no search finds. */
export function searchableDeclarationOf(node: ts.Node): ts.Node | undefined {
  const declaration = declarationFor(node);
  const isNamed = ts.isVariableDeclaration(declaration)
    ? ts.isIdentifier(declaration.name)
    : ts.isClassDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
  return isNamed && !enclosingFunction(declaration) ? declaration : undefined;
}
