import ts from 'typescript';
import { manifestIn } from '../files/manifest.ts';
import { directoryOf, relativePath } from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor, exportedNamesOf, requiredSpecifier } from '../names/exports.ts';
import { isForeign, originOf, originOfExport, type Foreign, type Origin } from '../names/imports.ts';
import { resolveModule } from '../names/modules.ts';
import { lookUp } from '../names/scopes.ts';
import { declaredName, nameNodeOf, pathOf, textOf } from '../syntax/nodes.ts';
import { treeOf } from '../syntax/parse.ts';
import { appendItem, insertAt, lineBreakOf, quoted, type Edit } from './edit.ts';

/** How code can name something, and the edits that bring that name into scope. */
export interface Mention {
  readonly text: string;
  readonly edits: readonly Edit[];
}

function importsOf(tree: ts.SourceFile): ts.ImportDeclaration[] {
  return tree.statements.filter(ts.isImportDeclaration);
}

function specifierOf(statement: ts.ImportDeclaration): string {
  return textOf(statement.moduleSpecifier) ?? '';
}

function bindingsOf({ importClause: clause }: ts.ImportDeclaration): ts.NamedImportBindings | undefined {
  return clause?.phaseModifier === ts.SyntaxKind.TypeKeyword ? undefined : clause?.namedBindings;
}

/** The specifier by which `tree` would import the file at `path`, in the style of its other imports. */
export function specifierFor(workspace: Workspace, tree: ts.SourceFile, path: string): string {
  const root = projectRootOf(workspace, path);
  const packageName = root !== projectRootOf(workspace, tree.fileName) && manifestIn(workspace, root)?.name;
  if (typeof packageName === 'string') return packageName;
  const relative = relativePath(directoryOf(tree.fileName), path).replace(/^(?!\.\.\/)/, './');
  const sample = [tree, treeOf(workspace, path)]
    .flatMap((one) => (one ? importsOf(one).map(specifierOf) : []))
    .find((one) => one.startsWith('.'));
  if (sample && /\.[cm]?tsx?$/.test(sample)) return relative;
  const needsExtension = sample
    ? /\.[cm]?jsx?$/.test(sample)
    : manifestIn(workspace, root)?.type === 'module';
  return needsExtension
    ? relative.replace(/\.([cm]?)tsx?$/, '.$1js')
    : relative.replace(/(?:\/index)?\.[jt]sx?$/, '');
}

function newImport(tree: ts.SourceFile, clause: string, specifier: string): Edit {
  const isRequire = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.some(
      (one) => one.initializer && requiredSpecifier(one.initializer),
    );
  const last = importsOf(tree).at(-1) ?? tree.statements.findLast(isRequire);
  const from = quoted(tree, specifier);
  const line =
    last && !ts.isImportDeclaration(last)
      ? `const ${clause} = require(${from})`
      : `import ${clause} from ${from}`;
  if (last)
    return insertAt(tree, last.end, `${lineBreakOf(tree)}${line}${last.getText().endsWith(';') ? ';' : ''}`);
  return insertAt(tree, tree.statements[0]?.getStart() ?? 0, `${line};${lineBreakOf(tree)}`);
}

function existingMention(
  place: ts.Node,
  name: string,
  isTarget: (declaration: ts.Node) => boolean,
): string | undefined {
  const imported = importsOf(place.getSourceFile()).flatMap((statement) => {
    const bindings = bindingsOf(statement);
    return [statement.importClause, ...(bindings && ts.isNamedImports(bindings) ? bindings.elements : [])];
  });
  return [name, ...imported.flatMap((one) => (one && declaredName(one)) ?? [])].find((candidate) => {
    const declaration = lookUp(place, candidate);
    return declaration && !ts.isTypeOnlyImportDeclaration(declaration) && isTarget(declaration);
  });
}

function importMention(
  place: ts.Node,
  name: string,
  exported: string,
  specifier: string,
  offers: (specifier: string) => boolean,
): Mention {
  const tree = place.getSourceFile();
  const bindings = importsOf(tree)
    .filter((one) => offers(specifierOf(one)))
    .map(bindingsOf)
    .find(Boolean);
  if (bindings && ts.isNamespaceImport(bindings))
    return { text: `${bindings.name.text}.${exported}`, edits: [] };
  let text = name;
  for (let count = 2; lookUp(place, text) ?? lookUp(place, text, 'type'); count++) text = name + count;
  if (exported === 'default') return { text, edits: [newImport(tree, text, specifier)] };
  const item = text === exported ? text : `${exported} as ${text}`;
  return {
    text,
    edits: [
      bindings ? appendItem(bindings.elements, bindings, item) : newImport(tree, `{ ${item} }`, specifier),
    ],
  };
}

/** How code at `place` can name an export of a library. */
export function mentionOfExport(workspace: Workspace, place: ts.Node, { specifier, name }: Foreign): Mention {
  const text = existingMention(place, name, (declaration) => {
    const origin = originOf(workspace, declaration);
    return (
      origin !== undefined && isForeign(origin) && origin.name === name && origin.specifier === specifier
    );
  });
  return text
    ? { text, edits: [] }
    : importMention(place, name, name, specifier, (other) => other === specifier);
}

/** How code at `place` can name what `node` declares, or `undefined` if that is out of its reach. */
export function mentionOf(workspace: Workspace, place: ts.Node, node: ts.Node): Mention | undefined {
  const declaration = declarationFor(node);
  const isTarget = (origin: Origin | undefined): boolean => origin === declaration || origin === node;
  const [exported] = exportedNamesOf(declaration);
  const name = textOf(nameNodeOf(node)) ?? exported;
  if (name === undefined || name === 'default') return undefined;
  const text = existingMention(place, name, (candidate) => isTarget(originOf(workspace, candidate)));
  if (text) return { text, edits: [] };

  const block = ts.findAncestor(declaration, ts.isModuleBlock);
  if (exported === undefined) return undefined;
  if (block) {
    const outer = mentionOf(workspace, place, block.parent);
    return outer && { ...outer, text: `${outer.text}.${exported}` };
  }
  if (pathOf(node) === pathOf(place)) return undefined;
  const offers = (specifier: string): boolean => {
    const path = resolveModule(workspace, pathOf(place), specifier);
    const tree = path === undefined ? undefined : treeOf(workspace, path);
    return tree !== undefined && isTarget(originOfExport(workspace, tree, exported));
  };
  return importMention(
    place,
    name,
    exported,
    specifierFor(workspace, place.getSourceFile(), pathOf(node)),
    offers,
  );
}
