import ts from 'typescript';
import { memoized } from '../files/memo.ts';
import { textOf, unwrap } from '../syntax/nodes.ts';
import { requiredSpecifier } from './exports.ts';

/** A name in another module. The empty name is the module itself. */
interface Request {
  readonly specifier: string;
  readonly name: string;
}

/** The specifier of `import('…')`. */
export function loadedSpecifier(node: ts.Node): string | undefined {
  const isLoad = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const first = isLoad ? node.arguments[0] : undefined;
  return first && ts.isStringLiteralLike(first) ? first.text : undefined;
}

function awaitedSpecifier(node: ts.Node): string | undefined {
  const inner = unwrap(node);
  return loadedSpecifier(ts.isAwaitExpression(inner) ? unwrap(inner.expression) : inner);
}

/** What an import, a re-export, a `require` or an `import()` asks of another module. */
export function requestOf(node: ts.Node): Request | undefined {
  const request = (from: ts.Node | undefined, name: string): Request | undefined =>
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
  const required = source && requiredSpecifier(source);
  const specifier =
    required ?? (source && (source === node ? loadedSpecifier(node) : awaitedSpecifier(source)));
  if (!specifier) return undefined;
  if (isPart && !node.dotDotDotToken)
    return { specifier, name: textOf(node.propertyName ?? node.name) ?? '' };
  return { specifier, name: required ? 'module.exports' : '' };
}

/** An import in a file's text. A comment for a bundler can stand before the specifier of `import()`. */
export const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*(?:\/\*[^*]*\*\/\s*)?)?['"]([^'"\n]+)['"]/g;

/** What a file seems to import, by its text alone. */
export const specifiersOf = memoized(
  (workspace, path: string): readonly string[] =>
    Array.from((workspace.text(path) ?? '').matchAll(SPECIFIER), (match) => match[1]!),
  [],
);
