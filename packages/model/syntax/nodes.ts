import ts from 'typescript';
import { firstIndex } from '../files/lists.ts';
import { cachedOnNode } from '../files/memo.ts';
import type { Call, FunctionNode } from './node-types.ts';
import { isAssignmentOperator, within } from './outline.ts';

const Kind = ts.SyntaxKind;

type Wrapper =
  ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

function isWrapper(node: ts.Node): node is Wrapper {
  const { kind } = node;
  return (
    kind === Kind.ParenthesizedExpression ||
    kind === Kind.AsExpression ||
    kind === Kind.NonNullExpression ||
    kind === Kind.SatisfiesExpression ||
    kind === Kind.TypeAssertionExpression
  );
}

/** Looks through parentheses and type assertions. */
export function unwrap<Node extends ts.Node>(node: Node): Node | ts.Expression {
  let inner: Node | ts.Expression = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The node with the parentheses and type assertions around it. */
export function wrapped(node: ts.Node): ts.Node {
  let outer = node;
  while (outer.parent && isWrapper(outer.parent) && outer.parent.expression === outer) outer = outer.parent;
  return outer;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** Tells whether one of `scopes` contains a node, in a time that does not grow with their number. */
export function containedBy(scopes: Iterable<ts.Node>): (node: ts.Node | undefined) => boolean {
  const all = new Set(scopes);
  return (node) => ts.findAncestor(node, (outer) => all.has(outer)) !== undefined;
}

export function pathOf(node: ts.Node): string {
  return node.getSourceFile().fileName;
}

/** Equal for the same node of the same version of a file. */
export function idOf(node: ts.Node): string {
  return `${pathOf(node)}:${node.pos}:${node.end}`;
}

export function isFunction(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

export function isCall(node: ts.Node): node is Call {
  return node.kind === Kind.CallExpression || node.kind === Kind.NewExpression;
}

export function isMemberAccess(node: ts.Node): node is ts.AccessExpression {
  return node.kind === Kind.PropertyAccessExpression || node.kind === Kind.ElementAccessExpression;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind);
}

export function isNullish(node: ts.Node): boolean {
  const inner = unwrap(node);
  return (
    inner.kind === Kind.NullKeyword ||
    ts.isVoidExpression(inner) ||
    (ts.isIdentifier(inner) && inner.text === 'undefined')
  );
}

export function enclosingFunction(node: ts.Node): FunctionNode | undefined {
  return ts.findAncestor(node.parent, isFunction);
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers?.some((modifier) => modifier.kind === kind) ?? false);
}

export function isStatic(node: ts.Node): boolean {
  return hasModifier(node, Kind.StaticKeyword);
}

/** The text of a name or of a literal key. */
export function textOf(node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  if (ts.isMemberName(node) || ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return node.text;
  return undefined;
}

/** The name that a declaration gives, if it gives a plain one. */
export function declaredName(node: ts.Node): string | undefined {
  return textOf((node as ts.NamedDeclaration).name);
}

/** `b` for `b`, `a.b` and `a['b']`. */
export function lastName(node: ts.Node): string | undefined {
  const inner = unwrap(node);
  if (ts.isPropertyAccessExpression(inner)) return inner.name.text;
  if (!ts.isElementAccessExpression(inner)) return ts.isIdentifier(inner) ? inner.text : undefined;
  return ts.isStringLiteralLike(inner.argumentExpression) ? inner.argumentExpression.text : undefined;
}

/** `a` for `a.b()`. */
export function receiverOf(call: Call): ts.Expression | undefined {
  const callee = unwrap(call.expression);
  return isMemberAccess(callee) ? callee.expression : undefined;
}

export function argumentsOf(call: Call): readonly ts.Expression[] {
  return call.arguments ?? [];
}

/** The call to which `node` is an argument. */
export function callTaking(node: ts.Node): Call | undefined {
  const outer = wrapped(node);
  return isCall(outer.parent) && outer.parent.expression !== outer ? outer.parent : undefined;
}

/** The call of which `node` is the callee. */
export function callOf(node: ts.Node): Call | undefined {
  const outer = wrapped(node);
  return isCall(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The `node.x` or `node[x]` around `node`. */
export function accessOn(node: ts.Node): ts.AccessExpression | undefined {
  const outer = wrapped(node);
  return isMemberAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The assignment of which `node` is the target. */
export function assignmentTo(node: ts.Node): ts.BinaryExpression | undefined {
  const outer = wrapped(node);
  return isAssignment(outer.parent) && outer.parent.left === outer ? outer.parent : undefined;
}

/** Whether `node` is the operand of `++` or `--`. */
export function isStepped(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  if (!ts.isPrefixUnaryExpression(parent) && !ts.isPostfixUnaryExpression(parent)) return false;
  return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
}

/** What a function can return, its own nested functions aside. */
export const returnedBy = cachedOnNode((fn: FunctionNode): readonly ts.Expression[] => {
  if (!fn.body) return [];
  if (!ts.isBlock(fn.body)) return [fn.body];
  return within(fn.body, 'returns').flatMap((statement) =>
    statement.expression && enclosingFunction(statement) === fn ? [statement.expression] : [],
  );
});

/** The declaration that gives an expression its name: a variable, a field or a property. */
export function bindingOf(node: ts.Node): ts.Node | undefined {
  const outer = wrapped(node);
  const { parent } = outer;
  if (isAssignment(parent)) return parent.right === outer ? parent : undefined;
  if (ts.isExportAssignment(parent)) return parent;
  const binds =
    ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent);
  return binds && parent.initializer === outer ? parent : undefined;
}

/** The name node of a declaration, or of the declaration that holds an expression. */
export function nameNodeOf(node: ts.Node): ts.Node | undefined {
  if (isAssignment(node)) return ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left;
  const binding = ts.isExpression(node) ? bindingOf(node) : undefined;
  const bound = binding && nameNodeOf(binding);
  if (textOf(bound) !== undefined) return bound;
  return isMemberAccess(node) ? undefined : (node as ts.NamedDeclaration).name;
}

/** The innermost node at a position. At the boundary between two, the one that ends there. */
export function nodeAt(tree: ts.SourceFile, position: number): ts.Node {
  const ifThere = (node: ts.Node | undefined): ts.Node | undefined =>
    node && position <= node.end && node.getStart(tree) <= position ? node : undefined;
  const among = (nodes: readonly ts.Node[]): ts.Node | undefined =>
    ifThere(nodes[firstIndex(nodes, ({ end }) => position <= end)]);
  let current: ts.Node = tree;
  for (;;) {
    const child: ts.Node | undefined = current.forEachChild(ifThere, among);
    if (!child) return current;
    current = child;
  }
}

const ORDERINGS = [
  Kind.LessThanToken,
  Kind.LessThanEqualsToken,
  Kind.GreaterThanToken,
  Kind.GreaterThanEqualsToken,
];

/** Whether a node asks which of two things is larger. */
export function isOrdering(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && ORDERINGS.includes(node.operatorToken.kind);
}

/** Where a loop or a destructuring assignment gives a target its value: `for (one of all)`, `[one] = all`. */
export function unpackingInto(target: ts.Node): ts.Node | undefined {
  const { parent } = target;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent))
    return parent.initializer === target ? target : undefined;
  const isPart =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isSpreadElement(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === target);
  return isPart ? (assignmentTo(parent) ?? unpackingInto(parent)) : undefined;
}
