import ts from 'typescript';
import { cachedOnNode } from '../files/memo.ts';
import { assignmentTo, declaredName, enclosingFunction } from '../syntax/nodes.ts';
import { namesWithin, within } from '../syntax/outline.ts';

export type Meaning = 'value' | 'type';

type Scope = Map<string, ts.Node[]>;

function declare(scope: Scope, declaration: ts.Node): void {
  const { name } = declaration as ts.NamedDeclaration;
  if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
    for (const element of name.elements) declare(scope, element);
    return;
  }
  const text = declaredName(declaration);
  if (text !== undefined) scope.set(text, [...(scope.get(text) ?? []), declaration]);
}

function declareStatement(scope: Scope, statement: ts.Node): void {
  if (ts.isVariableStatement(statement)) declareStatement(scope, statement.declarationList);
  else if (ts.isVariableDeclarationList(statement))
    for (const one of statement.declarations) declare(scope, one);
  else if (ts.isImportDeclaration(statement) && statement.importClause) {
    declare(scope, statement.importClause);
    const bindings = statement.importClause.namedBindings;
    if (!bindings) return;
    for (const one of ts.isNamedImports(bindings) ? bindings.elements : [bindings]) declare(scope, one);
  } else if (ts.isFunctionDeclaration(statement)) {
    if (statement.body) declare(scope, statement);
  } else if (ts.isDeclarationStatement(statement)) declare(scope, statement);
}

/** `var` reaches the whole function, from whatever block declares it. */
function declareHoisted(scope: Scope, owner: ts.Node): void {
  for (const variable of within(owner, 'variables')) {
    if (!ts.isVariableDeclarationList(variable.parent) || variable.parent.flags & ts.NodeFlags.BlockScoped)
      continue;
    if ((enclosingFunction(variable) ?? variable.getSourceFile()) === owner) declare(scope, variable);
  }
}

const scopeOf = cachedOnNode((node: ts.Node): Scope => {
  const scope: Scope = new Map();
  if (ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node)) {
    for (const statement of node.statements) declareStatement(scope, statement);
    if (ts.isSourceFile(node)) declareHoisted(scope, node);
  } else if (ts.isCaseBlock(node)) {
    for (const clause of node.clauses)
      for (const statement of clause.statements) declareStatement(scope, statement);
  } else if (ts.isForStatement(node) || ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    if (node.initializer) declareStatement(scope, node.initializer);
  } else if (ts.isCatchClause(node)) {
    if (node.variableDeclaration) declare(scope, node.variableDeclaration);
  } else {
    for (const parameter of (node as ts.SignatureDeclaration).typeParameters ?? []) declare(scope, parameter);
    if (ts.isFunctionLike(node)) {
      for (const parameter of node.parameters) declare(scope, parameter);
      declareHoisted(scope, node);
    }
    if (ts.isFunctionExpression(node) || ts.isClassExpression(node)) declare(scope, node);
  }
  return scope;
});

const Kind = ts.SyntaxKind;
const SCOPE_KINDS = new Set([
  ...[Kind.SourceFile, Kind.Block, Kind.ModuleBlock, Kind.CaseBlock, Kind.CatchClause],
  ...[Kind.ForStatement, Kind.ForOfStatement, Kind.ForInStatement],
  ...[Kind.FunctionDeclaration, Kind.FunctionExpression, Kind.ArrowFunction, Kind.MethodDeclaration],
  ...[Kind.Constructor, Kind.GetAccessor, Kind.SetAccessor, Kind.ClassDeclaration, Kind.ClassExpression],
  ...[Kind.InterfaceDeclaration, Kind.TypeAliasDeclaration, Kind.FunctionType, Kind.MethodSignature],
]);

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
  for (let node: ts.Node | undefined = place; node; node = node.parent) {
    if (!SCOPE_KINDS.has(node.kind)) continue;
    const found = scopeOf(node)
      .get(name)
      ?.find((declaration) => hasMeaning(declaration, meaning));
    if (found) return found;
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
export function referencesTo(declaration: ts.Node): ts.Identifier[] {
  const meaning = hasMeaning(declaration, 'value') ? 'value' : 'type';
  const scope = enclosingFunction(declaration) ?? declaration.getSourceFile();
  return namesWithin(scope, declaredName(declaration) ?? '')
    .filter(isReference)
    .filter((name) => declarationOf(name, meaning) === declaration);
}

export function isConstant(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** What is assigned to a variable or parameter after its declaration. */
export function reassignmentsOf(declaration: ts.Node): ts.Expression[] {
  if (isConstant(declaration)) return [];
  return referencesTo(declaration).flatMap((reference) => assignmentTo(reference)?.right ?? []);
}
