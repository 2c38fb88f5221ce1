import ts from 'typescript';
import { baseName, stemOf } from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import { textIndexOf } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { exportedNamesOf } from '../names/exports.ts';
import { originOf } from '../names/imports.ts';
import { hasMeaning, referencesTo, type Meaning } from '../names/scopes.ts';
import { declaredName, hasModifier, nameNodeOf, pathOf, textOf } from '../syntax/nodes.ts';
import { namesWithin } from '../syntax/outline.ts';
import { treeOf } from '../syntax/parse.ts';
import { valueOf } from './ask.ts';
import { memberOrigin } from './members.ts';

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

class Search {
  readonly #found: ts.Node[] = [];
  readonly words: Set<string>;
  readonly #meaning: Meaning;

  constructor(
    readonly workspace: Workspace,
    readonly declaration: ts.Node,
  ) {
    this.words = new Set(searchWordsFor(declaration));
    this.#meaning = hasMeaning(declaration, 'value') ? 'value' : 'type';
  }

  inFile(tree: ts.SourceFile, word: string): void {
    for (const name of namesWithin(tree, word)) {
      const { parent } = name;
      if (ts.isPropertyAccessExpression(parent) && parent.name === name)
        this.#checkMember(parent, parent.expression, word);
      else if (ts.isQualifiedName(parent) && parent.right === name)
        this.#checkMember(parent, parent.left, word);
      else if (isRenaming(parent)) this.#checkBinding(parent, word);
    }
    if (exportedNamesOf(this.declaration).includes('default')) {
      for (const binding of unnamedImportsIn(tree)) this.#checkBinding(binding, word);
    }
  }

  takeFound(): ts.Node[] {
    return this.#found.splice(0);
  }

  addReferences(binding: ts.Node): void {
    for (const reference of referencesTo(binding)) {
      if (!ts.isExportSpecifier(reference.parent) && !ts.isExportAssignment(reference.parent))
        this.#found.push(reference);
    }
  }

  #isTarget(origin: unknown): boolean {
    return (
      origin === this.declaration ||
      (ts.isBinaryExpression(this.declaration) && origin === this.declaration.right)
    );
  }

  #reaches(owner: ts.Node, word: string): boolean {
    return this.#isTarget(memberOrigin(this.workspace, valueOf(this.workspace, owner), word, this.#meaning));
  }

  #checkMember(access: ts.Node, owner: ts.Node, word: string): void {
    if (this.#reaches(owner, word)) this.#found.push(access);
  }

  #checkBinding(binding: ts.Node, word: string): void {
    const isMatch =
      this.#isTarget(originOf(this.workspace, binding, this.#meaning)) ||
      (ts.isBindingElement(binding) && this.#reaches(binding.parent.parent, word));
    if (!isMatch || binding === this.declaration) return;
    if (ts.isExportSpecifier(binding)) this.words.add(binding.name.text);
    else this.addReferences(binding);
    for (const name of exportedNamesOf(binding)) this.words.add(name);
  }
}

type Reach = 'file' | 'project' | RegExp;

/** `usagesOf`, a file at a time, for a search that may end early. One usage can come twice. */
export function* eachUsageOf(
  workspace: Workspace,
  declaration: ts.Node,
  reach: Reach = 'project',
): Generator<ts.Node> {
  const search = new Search(workspace, declaration);
  const home = declaration.getSourceFile();
  const name = textOf(nameNodeOf(declaration));
  if (name !== undefined && (isMember(declaration) || ts.isBinaryExpression(declaration)))
    search.inFile(home, name);
  else search.addReferences(declaration);
  yield* search.takeFound();
  if (reach === 'file') return;

  const index = textIndexOf(workspace, projectRootOf(workspace, home.fileName));
  // Barrels hold none of the filter's words, yet may rename what is sought.
  const isInReach = (path: string): boolean =>
    reach === 'project' || index.matching(reach).has(path) || index.matching(RENAMING_EXPORT).has(path);
  for (const word of search.words) {
    for (const path of index.mentioning(word)) {
      const tree = isInReach(path) ? treeOf(workspace, path) : undefined;
      if (tree) search.inFile(tree, word);
      yield* search.takeFound();
    }
  }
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
