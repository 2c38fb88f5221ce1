import ts from 'typescript';
import { groupedBy } from '../../files/lists.ts';
import { cachedInTree, memoizedByNode } from '../../files/memo.ts';
import type { Workspace } from '../../files/workspace.ts';
import { isForeign, originOf, originOfExport } from '../../names/imports.ts';
import { declarationOf, reassignmentsOf, referencesTo, type Meaning } from '../../names/scopes.ts';
import { isThisAccess } from '../../syntax/members.ts';
import type { Call, FunctionNode } from '../../syntax/node-types.ts';
import {
  argumentsOf,
  callTaking,
  declaredName,
  isAssignment,
  isCall,
  isFunction,
  isMemberAccess,
  lastName,
  nameNodeOf,
  receiverOf,
  textOf,
  unwrap,
} from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';

// Where a value comes from and goes to, by names alone. The interpreter cannot be asked: it needs what is derived here.

function membersOfTable(table: ts.Node): readonly ts.Node[] {
  if (ts.isEnumDeclaration(table) || ts.isClassLike(table)) return table.members;
  const given = ts.isVariableDeclaration(table) && table.initializer ? unwrap(table.initializer) : undefined;
  const literal = given && isCall(given) ? argumentsOf(given).map<ts.Node>(unwrap)[0] : given;
  return literal && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
}

const membersByName = cachedInTree((table: ts.Node) => groupedBy(membersOfTable(table), declaredName));

export function memberOfTable(table: ts.Node, name: string | undefined): ts.Node | undefined {
  return membersByName(table).get(name)?.[0];
}

/** What `name`, `Table.name` or `module.name` is declared by. */
export function declarationNamedBy(
  workspace: Workspace,
  name: ts.Node,
  meaning: Meaning = 'value',
): ts.Node | undefined {
  const node = unwrap(name);
  const [owner, member] = ts.isQualifiedName(node)
    ? [node.left, node.right.text]
    : [isMemberAccess(node) ? node.expression : undefined, lastName(node)];
  const table = owner && declarationNamedBy(workspace, owner);
  if (table && !ts.isSourceFile(table)) return memberOfTable(table, member);
  const local = ts.isIdentifier(node) ? declarationOf(node, meaning) : undefined;
  const origin = table
    ? originOfExport(workspace, table, member ?? '', meaning)
    : local && originOf(workspace, local, meaning);
  return origin && !isForeign(origin) ? origin : undefined;
}

/** The project's declaration of the type that an annotation names. */
export function declarationOfType(workspace: Workspace, type: ts.Node | undefined): ts.Node | undefined {
  if (type && ts.isTypeQueryNode(type)) return declarationNamedBy(workspace, type.exprName);
  if (type && ts.isTypeReferenceNode(type) && textOf(type.typeName) === 'InstanceType')
    return declarationOfType(workspace, type.typeArguments?.[0]);
  if (type && ts.isUnionTypeNode(type)) return declarationOfType(workspace, type.types[0]);
  return type && ts.isTypeReferenceNode(type)
    ? declarationNamedBy(workspace, type.typeName, 'type')
    : undefined;
}

export function functionName(fn: FunctionNode): string | undefined {
  return textOf(nameNodeOf(fn));
}

/** The methods that a file can call by name: its own, and those of the classes that it imports. */
const methodsInReach = memoizedByNode((workspace, tree: ts.SourceFile) => {
  const imported = tree.statements
    .filter(ts.isImportDeclaration)
    .flatMap((statement) => within(statement, 'identifiers'))
    .flatMap((name) => declarationNamedBy(workspace, name) ?? [])
    .filter(ts.isClassLike);
  return groupedBy(
    [tree, ...new Set(imported)].flatMap((scope) => within(scope, 'functions')),
    functionName,
  );
}, new Map<string | undefined, FunctionNode[]>());

export const COLLECTION_METHOD =
  /^(?:get|has|set|add|delete|clear|push|splice|includes|indexOf|filter|map|forEach|keys|values)$/;

/** The functions that a call may run. */
export function calleesNamedBy(workspace: Workspace, call: Call): readonly FunctionNode[] {
  const name = lastName(call.expression);
  if (!receiverOf(call)) {
    const declaration = declarationNamedBy(workspace, call.expression);
    const given =
      declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
    return given && isFunction(given) ? [given] : [];
  }
  const all = methodsInReach(workspace, call.getSourceFile()).get(name) ?? [];
  const owner = ts.findAncestor(
    call,
    (outer) => ts.isClassLike(outer) || ts.isObjectLiteralExpression(outer),
  );
  const isOwn = isThisAccess(call.expression);
  if (!isOwn && (name === undefined || COLLECTION_METHOD.test(name))) return [];
  return all.filter(
    (fn) => ((ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn).parent === owner) === isOwn,
  );
}

function namesBoundBy({
  name,
}: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement): ts.Node[] {
  if (ts.isIdentifier(name)) return [name.parent];
  return [...name.elements].filter(ts.isBindingElement).flatMap(namesBoundBy);
}

/** The variables that take their value from an expression, or its elements. */
function takersOf(use: ts.Node): ts.Node[] {
  const takers: ts.Node[] = [];
  for (let node = use; !ts.isStatement(node) && !isFunction(node); node = node.parent) {
    const { parent } = node;
    if (ts.isVariableDeclaration(parent)) takers.push(...namesBoundBy(parent));
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      takers.push(...parent.initializer.declarations.flatMap(namesBoundBy));
    const target = isAssignment(parent) && parent.right === node ? unwrap(parent.left) : undefined;
    if (target && ts.isIdentifier(target)) takers.push(...[declarationOf(target) ?? []].flat());
    if (isCall(parent) && parent.expression === node)
      takers.push(
        ...argumentsOf(parent).flatMap((one) =>
          isFunction(one) ? one.parameters.slice(0, 1).flatMap(namesBoundBy) : [],
        ),
      );
  }
  return takers;
}

/** The mentions of a parameter, and of the variables that are worked out from it. */
export const usesDerivedFrom = cachedInTree(
  (parameter: ts.ParameterDeclaration): readonly ts.Identifier[] => {
    const variables = new Set(namesBoundBy(parameter));
    const uses: ts.Identifier[] = [];
    for (const variable of variables) {
      for (const use of referencesTo(variable)) {
        uses.push(use);
        for (const taker of takersOf(use)) variables.add(taker);
      }
    }
    return uses;
  },
);

/** What a local variable is given: by its initialiser and assignments, or as an element of a list. */
export function sourcesOfLocal(variable: ts.Node): readonly ts.Expression[] {
  const whole = ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable;
  if (ts.isParameter(whole)) {
    const taker = callTaking(whole.parent);
    return [(taker && receiverOf(taker)) ?? []].flat();
  }
  if (!ts.isVariableDeclaration(whole)) return [];
  const loop = whole.parent.parent;
  if (ts.isForOfStatement(loop)) return [loop.expression];
  return [...(whole.initializer ? [whole.initializer] : []), ...reassignmentsOf(variable)];
}

/** The locals that are followed for one expression, and the values of each. */
const MAX_VARIABLES = 8;
const MAX_SOURCES = 4;

/** The field or outer variable that an expression reaches into. `undefined` for what the function made itself. */
export function stateBehind(
  expression: ts.Node,
  fn: FunctionNode,
  seen = new Set<ts.Node>(),
): string | undefined {
  const node = unwrap(expression);
  if (isThisAccess(node)) return node.name.text;
  if (isMemberAccess(node)) {
    const isOfParameter = fn.parameters.some(
      (one) => ts.isIdentifier(node.expression) && declarationOf(node.expression) === one,
    );
    return (isOfParameter && lastName(node)) || stateBehind(node.expression, fn, seen);
  }
  if (ts.isBinaryExpression(node)) return stateBehind(node.left, fn, seen);
  if (ts.isCallExpression(node)) {
    const makesNew = /^(?:from|slice|filter|map|concat|toSorted)$/.test(lastName(node.expression) ?? '');
    return makesNew ? undefined : stateBehind(node.expression, fn, seen);
  }
  const variable = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  if (!variable || seen.has(variable) || seen.add(variable).size > MAX_VARIABLES) return undefined;
  if (variable.parent === fn || !ts.findAncestor(variable, (outer) => outer === fn)) return lastName(node);
  return sourcesOfLocal(variable)
    .slice(0, MAX_SOURCES)
    .map((source) => stateBehind(source, fn, seen))
    .find(Boolean);
}
