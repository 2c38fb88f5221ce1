import ts from 'typescript';
import { entryIn, groupedBy } from '../files/lists.ts';
import { cachedInTree, cachedOnNode } from '../files/memo.ts';
import { assignmentTo, declaredName, isFunction } from '../syntax/nodes.ts';
import { namesWithin, outlineOf } from '../syntax/outline.ts';

export type Meaning = 'value' | 'type';

const Kind = ts.SyntaxKind;

function isBlockScope(node: ts.Node): boolean {
  return (
    ts.isBlock(node) ||
    ts.isSourceFile(node) ||
    ts.isModuleBlock(node) ||
    ts.isCaseBlock(node) ||
    ts.isIterationStatement(node, false)
  );
}

/** The code in which a declaration's name can be used, or `undefined` if the node declares no such name. */
export function scopeOf(node: ts.Node): ts.Node | undefined {
  switch (node.kind) {
    case Kind.BindingElement:
      return scopeOf(node.parent.parent);
    case Kind.VariableDeclaration:
      if (ts.isCatchClause(node.parent)) return node.parent;
      // `var` reaches the whole function, from whatever block declares it.
      if (node.parent.flags & ts.NodeFlags.BlockScoped) return ts.findAncestor(node, isBlockScope);
      return ts.findAncestor(
        node,
        (outer) => isFunction(outer) || ts.isModuleBlock(outer) || ts.isSourceFile(outer),
      );
    case Kind.Parameter:
    case Kind.TypeParameter:
      return node.parent;
    case Kind.FunctionExpression:
    case Kind.ClassExpression:
      return node;
    case Kind.FunctionDeclaration:
      return isFunction(node) ? ts.findAncestor(node, isBlockScope) : undefined;
    case Kind.ImportClause:
    case Kind.ImportSpecifier:
    case Kind.NamespaceImport:
    case Kind.ImportEqualsDeclaration:
    case Kind.ClassDeclaration:
    case Kind.InterfaceDeclaration:
    case Kind.TypeAliasDeclaration:
    case Kind.EnumDeclaration:
    case Kind.ModuleDeclaration:
      return ts.findAncestor(node, isBlockScope);
    default:
      return undefined;
  }
}

function isVar(node: ts.Node): boolean {
  const isVariable = ts.isVariableDeclaration(node) || ts.isBindingElement(node);
  return (
    isVariable &&
    scopeOf(node) !== blockOf(node) &&
    ts.findAncestor(node, ts.isVariableDeclarationList) !== undefined
  );
}

function blockOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, isBlockScope);
}

/** Declarations by their scope. */
type Bindings = ReadonlyMap<ts.Node | undefined, readonly ts.Node[]>;

const NONE: readonly ts.Node[] = [];

const bindingsByName = cachedOnNode<ts.SourceFile, Map<string, Bindings>>(() => new Map());

/** A file's declarations of one name. */
function bindingsOf(tree: ts.SourceFile, name: string): Bindings {
  const known = bindingsByName(tree);
  let bindings = known.get(name);
  if (!bindings) {
    const named = (outlineOf(tree).names.get(name) ?? []).filter(
      (one) => (one.parent as ts.NamedDeclaration).name === one,
    );
    const byScope = groupedBy(
      named.map(({ parent }) => parent),
      scopeOf,
    );
    byScope.delete(undefined);
    // A `var` that is declared again in another block is meant as that block's own.
    for (const again of [...byScope.values()].flatMap((all) => all.filter(isVar).slice(1)))
      entryIn(byScope, blockOf(again), () => []).push(again);
    known.set(name, (bindings = byScope));
  }
  return bindings;
}

export function hasMeaning(declaration: ts.Node, meaning: Meaning): boolean {
  switch (declaration.kind) {
    case Kind.InterfaceDeclaration:
    case Kind.TypeAliasDeclaration:
    case Kind.TypeParameter:
      return meaning === 'type';
    case Kind.VariableDeclaration:
    case Kind.BindingElement:
    case Kind.Parameter:
    case Kind.FunctionDeclaration:
    case Kind.FunctionExpression:
      return meaning === 'value';
    default:
      return true;
  }
}

/** The declaration that `name` refers to at `place`, in the same file. An import is a declaration. */
export function lookUp(place: ts.Node, name: string, meaning: Meaning = 'value'): ts.Node | undefined {
  const tree = place.getSourceFile();
  const bindings = bindingsOf(tree, name);
  if (bindings.size === 0) return undefined;
  // Most names are declared once, at the top.
  const innermost = bindings.size === 1 && bindings.has(tree) ? tree : place;
  for (let scope: ts.Node | undefined = innermost; scope; scope = scope.parent) {
    for (const declaration of bindings.get(scope) ?? NONE)
      if (hasMeaning(declaration, meaning)) return declaration;
  }
  return undefined;
}

export function declarationOf(identifier: ts.Identifier, meaning: Meaning = 'value'): ts.Node | undefined {
  return lookUp(identifier, identifier.text, meaning);
}

/** Whether an identifier refers to something in scope, and is not a declared name or a property's. */
export function isReference(name: ts.MemberName): name is ts.Identifier {
  const parent = name.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent))
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === name;
  return (
    parent.name !== name &&
    parent.propertyName !== name &&
    !(ts.isQualifiedName(parent) && parent.right === name)
  );
}

/** The references to a declaration in its own file. */
export const referencesTo = cachedInTree((declaration: ts.Node): readonly ts.Identifier[] => {
  const meaning = hasMeaning(declaration, 'value') ? 'value' : 'type';
  const spelling = declaredName(declaration) ?? '';
  const scope = [scopeOf(declaration), blockOf(declaration)].find(
    (one) => one && lookUp(one, spelling, meaning) === declaration,
  );
  return (scope ? namesWithin(scope, spelling) : [])
    .filter(isReference)
    .filter((name) => declarationOf(name, meaning) === declaration);
});

export function isConstant(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** What is assigned to a variable or parameter after its declaration. */
export const reassignmentsOf = cachedInTree((declaration: ts.Node): readonly ts.Expression[] =>
  isConstant(declaration)
    ? []
    : referencesTo(declaration).flatMap((reference) => assignmentTo(reference)?.right ?? []),
);
