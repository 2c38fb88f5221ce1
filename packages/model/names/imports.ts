import ts from 'typescript';
import { isLibraryWord } from '../dialects/handed.ts';
import { memoized } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { pathOf } from '../syntax/nodes.ts';
import { treeOf } from '../syntax/parse.ts';
import { exportsOf, exportsOneValue } from './exports.ts';
import { libraryImportOf } from './libraries.ts';
import { resolveModule } from './modules.ts';
import { requestOf } from './requests.ts';
import { declarationOf, hasMeaning, lookUp, type Meaning } from './scopes.ts';
import { isUnresolved } from './unresolved.ts';

/** A name in a module that the model does not read. The empty name is the module itself. */
export interface Foreign {
  /** For a known library, its package's own name, however the import spells it. */
  readonly specifier: string;
  readonly name: string;
  /** The importing file, where the specifier leads nowhere. The name may then be any of the project's own. */
  readonly unresolvedIn?: string;
}

/** Where a name comes from in the end. A source file stands for its namespace object. */
export type Origin = ts.Node | Foreign;

export function isForeign(origin: Origin): origin is Foreign {
  return !('kind' in origin);
}

/** Whether a declaration's name stands for something of another module. */
export function isImported(declaration: ts.Node): boolean {
  const { kind } = declaration;
  return (
    kind === ts.SyntaxKind.ImportSpecifier ||
    (kind !== ts.SyntaxKind.Parameter && requestOf(declaration) !== undefined)
  );
}

type Unread = Omit<Foreign, 'name'> & { readonly isLibrary?: boolean };

function moduleFor(workspace: Workspace, from: string, specifier: string): ts.SourceFile | Unread {
  // A known library is known by its name, also inside its own repository.
  const library = libraryImportOf(workspace, from, specifier);
  if (library) return { specifier: library.specifier, isLibrary: true };
  const path = resolveModule(workspace, from, specifier);
  if (path !== undefined) return treeOf(workspace, path) ?? { specifier };
  return isUnresolved(workspace, from, specifier) ? { specifier, unresolvedIn: from } : { specifier };
}

function nameIn({ specifier, unresolvedIn }: Unread, name: string): Foreign {
  return unresolvedIn === undefined ? { specifier, name } : { specifier, name, unresolvedIn };
}

interface Forwarded {
  readonly named: ReadonlyMap<string, readonly ts.Node[]>;
  readonly unread: readonly Unread[];
}

/** All that a barrel forwards with `export *`. A work list, as chains of barrels can be very long. */
const forwardedBy = memoized(
  (workspace, path: string): Forwarded => {
    const named = new Map<string, readonly ts.Node[]>();
    const unread: Unread[] = [];
    const trees = new Set([treeOf(workspace, path)]);
    for (const tree of trees) {
      if (!tree) continue;
      const exports = exportsOf(tree);
      for (const [name, targets] of exports.named)
        if (name !== 'default' && !named.has(name)) named.set(name, targets);
      for (const specifier of exports.forwarded) {
        const next = moduleFor(workspace, tree.fileName, specifier);
        if ('kind' in next) trees.add(next);
        else unread.push(next);
      }
    }
    return { named, unread };
  },
  { named: new Map(), unread: [] },
);

function findExport(
  workspace: Workspace,
  tree: ts.SourceFile,
  name: string,
  meaning: Meaning,
): Origin | undefined {
  const pick = (targets: readonly ts.Node[] | undefined): ts.Node | undefined =>
    targets?.find((target) => hasMeaning(target, meaning));
  const exports = exportsOf(tree);
  const own = pick(exports.named.get(name));
  if (own || exports.forwarded.length === 0) return own;
  const { named, unread } = forwardedBy(workspace, tree.fileName);
  const library = unread.find(({ isLibrary }) => isLibrary);
  const lost = unread.find(({ unresolvedIn }) => unresolvedIn !== undefined);
  const source = isLibraryWord(workspace, name) ? (library ?? lost) : (lost ?? library);
  return pick(named.get(name)) ?? (source && nameIn(source, name));
}

function step(workspace: Workspace, node: ts.Node, meaning: Meaning): Origin | undefined {
  if (ts.isIdentifier(node)) return declarationOf(node, meaning);
  const request = requestOf(node);
  if (!request)
    return ts.isExportSpecifier(node) ? lookUp(node, (node.propertyName ?? node.name).text, meaning) : node;
  const { specifier, name } = request;
  const tree = moduleFor(workspace, pathOf(node), specifier);
  if (!('kind' in tree)) return nameIn(tree, name === 'module.exports' ? '' : name);
  if (name === '' || (name === 'module.exports' && !exportsOneValue(tree))) return tree;
  return findExport(workspace, tree, name === 'module.exports' ? 'default' : name, meaning);
}

/** Follows a name through imports, renames and barrels to its declaration. */
export function originOf(
  workspace: Workspace,
  start: Origin | undefined,
  meaning: Meaning = 'value',
): Origin | undefined {
  const seen = new Set<Origin>();
  let current = start;
  while (current && !isForeign(current)) {
    const next = step(workspace, current, meaning);
    if (next === current) break;
    if (seen.size === seen.add(current).size) return undefined;
    current = next;
  }
  return current;
}

export function originOfExport(
  workspace: Workspace,
  tree: ts.SourceFile,
  name: string,
  meaning: Meaning = 'value',
): Origin | undefined {
  return originOf(workspace, findExport(workspace, tree, name, meaning), meaning);
}
