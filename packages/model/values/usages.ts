import ts from 'typescript';
import { entryIn } from '../files/lists.ts';
import { baseName, stemOf } from '../files/paths.ts';
import type { Workspace } from '../files/workspace.ts';
import { exportedNamesOf } from '../names/exports.ts';
import { originOf } from '../names/imports.ts';
import { hasMeaning, referencesTo, type Meaning } from '../names/scopes.ts';
import { declaredName, hasModifier, nameNodeOf, pathOf, textOf } from '../syntax/nodes.ts';
import { namesWithin } from '../syntax/outline.ts';
import { valueOf } from './ask.ts';
import { memberOrigin } from './members.ts';
import { WordIndex } from './word-index.ts';

function isMember(declaration: ts.Node): boolean {
  return ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration);
}

/** Words of which a file must hold one to be able to refer to the declaration from outside. */
function searchWordsFor(declaration: ts.Node): string[] {
  if (isMember(declaration)) {
    const name = declaredName(declaration);
    const isPrivate = name?.startsWith('#') || hasModifier(declaration, ts.SyntaxKind.PrivateKeyword);
    return name === undefined || isPrivate ? [] : [name];
  }
  const fileWord =
    stemOf(pathOf(declaration)).match(/[A-Za-z_$][\w$]*/)?.[0] ?? baseName(pathOf(declaration));
  return exportedNamesOf(declaration).map((name) => (name === 'default' ? fileWord : name));
}

function isRenaming(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isImportSpecifier(node) ||
    ts.isExportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isBindingElement(node)
  );
}

/** The local names that a default import or a `require` gives, which no word search can predict. */
function unnamedImportsIn(tree: ts.SourceFile): ts.Node[] {
  return tree.statements.flatMap((statement): ts.Node[] => {
    if (ts.isVariableStatement(statement)) return [...statement.declarationList.declarations];
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    return [
      ...(clause?.name ? [clause] : []),
      ...namesWithin(statement, 'default')
        .map((name) => name.parent)
        .filter(isRenaming),
    ];
  });
}

type Reach = 'file' | 'project' | RegExp;

/** The accesses and bindings of a file that spell `word`, each with where it leads. */
function* leadsIn(
  workspace: Workspace,
  tree: ts.SourceFile,
  word: string,
  meaning: Meaning,
  isDefault: boolean,
): Generator<[unknown, ts.Node]> {
  const memberOf = (owner: ts.Node): unknown =>
    memberOrigin(workspace, valueOf(workspace, owner), word, meaning);
  function* ofBinding(binding: ts.Node): Generator<[unknown, ts.Node]> {
    const origin = originOf(workspace, binding, meaning);
    yield [origin, binding];
    const member = ts.isBindingElement(binding) ? memberOf(binding.parent.parent) : origin;
    if (member !== origin) yield [member, binding];
  }
  for (const name of namesWithin(tree, word)) {
    const { parent } = name;
    if (ts.isPropertyAccessExpression(parent) && parent.name === name)
      yield [memberOf(parent.expression), parent];
    else if (ts.isQualifiedName(parent) && parent.right === name) yield [memberOf(parent.left), parent];
    else if (isRenaming(parent)) yield* ofBinding(parent);
  }
  for (const binding of isDefault ? unnamedImportsIn(tree) : []) yield* ofBinding(binding);
}

const leadIndexes = new Map<string, WordIndex<unknown, ts.Node>>();

function leadIndexFor(declaration: ts.Node, filter?: RegExp): WordIndex<unknown, ts.Node> {
  const meaning = hasMeaning(declaration, 'value') ? 'value' : 'type';
  const isDefault = exportedNamesOf(declaration).includes('default');
  return entryIn(leadIndexes, `${meaning} ${isDefault} ${String(filter)}`, () =>
    newLeadIndex(meaning, isDefault, filter),
  );
}

function newLeadIndex(meaning: Meaning, isDefault: boolean, filter?: RegExp): WordIndex<unknown, ts.Node> {
  return new WordIndex(
    (workspace, tree, word) => leadsIn(workspace, tree, word, meaning, isDefault),
    // Barrels hold none of the filter's words, yet may rename what is sought.
    (index, path) => !filter || index.matching(filter).has(path) || index.matching(RENAMING_EXPORT).has(path),
  );
}

function* usagesOfBinding(binding: ts.Node): Generator<ts.Node> {
  for (const reference of referencesTo(binding)) {
    if (!ts.isExportSpecifier(reference.parent) && !ts.isExportAssignment(reference.parent)) yield reference;
  }
}

/** `usagesOf`, a few files at a time, for a search that may end early. One usage can come twice. */
export function* eachUsageOf(
  workspace: Workspace,
  declaration: ts.Node,
  reach: Reach = 'project',
): Generator<ts.Node> {
  const words = new Set(searchWordsFor(declaration));
  const targets = ts.isBinaryExpression(declaration) ? [declaration, declaration.right] : [declaration];
  function* follow(leads: Iterable<ts.Node>): Generator<ts.Node> {
    for (const lead of leads) {
      if (ts.isPropertyAccessExpression(lead) || ts.isQualifiedName(lead)) yield lead;
      else if (lead !== declaration) {
        if (ts.isExportSpecifier(lead)) words.add(lead.name.text);
        else yield* usagesOfBinding(lead);
        for (const name of exportedNamesOf(lead)) words.add(name);
      }
    }
  }

  const name = textOf(nameNodeOf(declaration));
  if (name !== undefined && (isMember(declaration) || ts.isBinaryExpression(declaration)))
    yield* follow(leadIndexFor(declaration).inFile(workspace, declaration.getSourceFile(), name, targets));
  else yield* usagesOfBinding(declaration);
  if (reach === 'file') return;

  const index = leadIndexFor(declaration, reach === 'project' ? undefined : reach);
  for (const word of words) yield* follow(index.inProject(workspace, declaration, word, targets));
}

/**
 * The expressions and type names that refer to a declaration, in its whole project, imports and
 * exports aside. `reach` can narrow the search to its own file, or to files whose text matches.
 */
export function usagesOf(workspace: Workspace, declaration: ts.Node, reach: Reach = 'project'): ts.Node[] {
  return [...new Set(eachUsageOf(workspace, declaration, reach))];
}

/** Stops at the first usage that fits, so that the answer depends only on the files read until then. */
export function hasUsage(
  workspace: Workspace,
  declaration: ts.Node,
  fits: (usage: ts.Node) => boolean,
  reach: Reach = 'project',
): boolean {
  for (const usage of eachUsageOf(workspace, declaration, reach)) if (fits(usage)) return true;
  return false;
}

const RENAMING_EXPORT = /\bexport\s*(?:type\s*)?\{[^}]*\bas\b/;
