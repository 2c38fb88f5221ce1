import ts from 'typescript';
import { dialectOfModule } from '../dialects/handed.ts';
import { memoized } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { pathOf, textOf } from '../syntax/nodes.ts';
import { treeOf } from '../syntax/parse.ts';
import { exportsOf, exportsOneValue, requiredSpecifier } from './exports.ts';
import { resolveModule } from './modules.ts';
import { declarationOf, hasMeaning, lookUp, type Meaning } from './scopes.ts';

/** A name in a module that the model does not read. The empty name is the module itself. */
export interface Foreign {
  readonly specifier: string;
  readonly name: string;
}

/** Where a name comes from in the end. A source file stands for its namespace object. */
export type Origin = ts.Node | Foreign;

export function isForeign(origin: Origin): origin is Foreign {
  return !('kind' in origin);
}

/** What an import, a re-export or a `require` binding asks of another module. */
function requestOf(node: ts.Node): Foreign | undefined {
  const request = (from: ts.Node | undefined, name: string): Foreign | undefined =>
    from && { specifier: textOf(from) ?? '', name };
  switch (node.kind) {
    case ts.SyntaxKind.ImportSpecifier:
    case ts.SyntaxKind.ExportSpecifier: {
      const { propertyName, name } = node as ts.ImportOrExportSpecifier;
      const statement = ts.findAncestor(node, ts.isStatement) as ts.ExportDeclaration;
      return request(statement.moduleSpecifier, (propertyName ?? name).text);
    }
    case ts.SyntaxKind.ImportType: {
      const { argument, qualifier } = node as ts.ImportTypeNode;
      return request((argument as ts.LiteralTypeNode).literal ?? argument, textOf(qualifier) ?? '');
    }
    case ts.SyntaxKind.ImportClause:
      return request((node as ts.ImportClause).parent.moduleSpecifier, 'default');
    case ts.SyntaxKind.NamespaceImport:
      return request((node as ts.NamespaceImport).parent.parent.moduleSpecifier, '');
    case ts.SyntaxKind.NamespaceExport:
      return request((node as ts.NamespaceExport).parent.moduleSpecifier, '');
    case ts.SyntaxKind.ImportEqualsDeclaration: {
      const reference = (node as ts.ImportEqualsDeclaration).moduleReference;
      return ts.isExternalModuleReference(reference)
        ? request(reference.expression, 'module.exports')
        : undefined;
    }
  }
  const isPart = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
  const holder = isPart ? node.parent.parent : node;
  const source = ts.isVariableDeclaration(holder) ? holder.initializer : holder;
  const specifier = source && requiredSpecifier(source);
  if (!specifier) return undefined;
  return { specifier, name: isPart ? (textOf(node.propertyName ?? node.name) ?? '') : 'module.exports' };
}

/** Whether a declaration's name stands for something of another module. */
export function isImported(declaration: ts.Node): boolean {
  const { kind } = declaration;
  return (
    kind === ts.SyntaxKind.ImportSpecifier ||
    (kind !== ts.SyntaxKind.Parameter && requestOf(declaration) !== undefined)
  );
}

function treeFor(workspace: Workspace, from: string, specifier: string): ts.SourceFile | undefined {
  // A known library is known by its name, also inside its own repository.
  const path = dialectOfModule(workspace, specifier) ? undefined : resolveModule(workspace, from, specifier);
  return path === undefined ? undefined : treeOf(workspace, path);
}

interface Forwarded {
  readonly named: ReadonlyMap<string, readonly ts.Node[]>;
  readonly unread: readonly string[];
}

/** All that a barrel forwards with `export *`. A work list, as chains of barrels can be very long. */
const forwardedBy = memoized(
  (workspace, path: string): Forwarded => {
    const named = new Map<string, readonly ts.Node[]>();
    const unread: string[] = [];
    const trees = new Set([treeOf(workspace, path)]);
    for (const tree of trees) {
      if (!tree) continue;
      const exports = exportsOf(tree);
      for (const [name, targets] of exports.named)
        if (name !== 'default' && !named.has(name)) named.set(name, targets);
      for (const specifier of exports.forwarded) {
        const next = treeFor(workspace, tree.fileName, specifier);
        if (next) trees.add(next);
        else unread.push(specifier);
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
  const library = unread.find((specifier) => dialectOfModule(workspace, specifier));
  return pick(named.get(name)) ?? (library === undefined ? undefined : { specifier: library, name });
}

function step(workspace: Workspace, node: ts.Node, meaning: Meaning): Origin | undefined {
  if (ts.isIdentifier(node)) return declarationOf(node, meaning);
  const request = requestOf(node);
  if (!request)
    return ts.isExportSpecifier(node) ? lookUp(node, (node.propertyName ?? node.name).text, meaning) : node;
  const { specifier, name } = request;
  const tree = treeFor(workspace, pathOf(node), specifier);
  if (!tree) return name === 'module.exports' ? { specifier, name: '' } : request;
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
