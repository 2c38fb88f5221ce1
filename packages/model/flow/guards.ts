import ts from 'typescript';
import { declarationOf } from '../names/scopes.ts';
import { isFunction, isNullish, lastName, unwrap } from '../syntax/nodes.ts';
import { aliasedBy } from './subjects.ts';

/** A fact to be shown about a place in the code, and the two ways in which code can show it. */
export interface Claim {
  /** Whether the fact follows from this expression being truthy or, for `isTruthy` false, falsy. */
  followsFrom(expression: ts.Expression, isTruthy: boolean): boolean;
  /** Whether running this expression makes the fact true. */
  isEstablishedBy?(expression: ts.Expression): boolean;
}

const Kind = ts.SyntaxKind;
const MAX_CONDITION_DEPTH = 40;

function impliesByComparison(
  claim: Claim,
  { left, right, operatorToken }: ts.BinaryExpression,
  isTruthy: boolean,
  depth: number,
): boolean {
  const isEquality =
    operatorToken.kind === Kind.EqualsEqualsToken || operatorToken.kind === Kind.EqualsEqualsEqualsToken;
  const isInequality =
    operatorToken.kind === Kind.ExclamationEqualsToken ||
    operatorToken.kind === Kind.ExclamationEqualsEqualsToken;
  if (!isEquality && !isInequality)
    return (
      claim.followsFrom(operatorToken.parent as ts.Expression, isTruthy) ||
      (isTruthy && impliesByChain(claim, left, depth))
    );
  const areEqual = isEquality === isTruthy;
  const holds = (tested: ts.Expression, other: ts.Expression): boolean => {
    if (ts.isTypeOfExpression(tested))
      return implies(
        claim,
        tested.expression,
        (ts.isStringLiteral(other) && other.text === 'undefined') !== areEqual,
        depth,
      );
    if (isNullish(other) || other.kind === Kind.FalseKeyword) return implies(claim, tested, !areEqual, depth);
    if (other.kind === Kind.TrueKeyword) return implies(claim, tested, areEqual, depth);
    return areEqual && impliesByChain(claim, tested, depth);
  };
  return holds(unwrap(left), unwrap(right)) || holds(unwrap(right), unwrap(left));
}

/** `a?.b` has a value only if `a` has. */
function impliesByChain(claim: Claim, expression: ts.Expression, depth: number): boolean {
  for (let link = unwrap(expression); ts.isOptionalChain(link); link = unwrap(link.expression)) {
    if ('questionDotToken' in link && link.questionDotToken && implies(claim, link.expression, true, depth))
      return true;
  }
  return false;
}

/** Whether the claim follows from a condition having come out as `isTruthy`. */
export function implies(claim: Claim, condition: ts.Expression, isTruthy: boolean, outerDepth = 0): boolean {
  const node = unwrap(condition);
  const depth = outerDepth + 1;
  if (depth > MAX_CONDITION_DEPTH) return false;
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken)
    return implies(claim, node.operand, !isTruthy, depth);
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind === Kind.EqualsToken)
      return implies(claim, node.left, isTruthy, depth) || implies(claim, node.right, isTruthy, depth);
    if (kind === Kind.QuestionQuestionToken) return implies(claim, node.left, isTruthy, depth);
    if (kind !== Kind.AmpersandAmpersandToken && kind !== Kind.BarBarToken)
      return impliesByComparison(claim, node, isTruthy, depth);
    const areBothKnown = (kind === Kind.AmpersandAmpersandToken) === isTruthy;
    const left = implies(claim, node.left, isTruthy, depth);
    return left === areBothKnown ? left : implies(claim, node.right, isTruthy, depth);
  }
  if (ts.isConditionalExpression(node) && isTruthy) {
    const isEmpty = (branch: ts.Expression): boolean =>
      isNullish(branch) || branch.kind === Kind.FalseKeyword;
    return (
      (isEmpty(node.whenFalse) && implies(claim, node.condition, true, depth)) ||
      (isEmpty(node.whenTrue) && implies(claim, node.condition, false, depth))
    );
  }
  if (claim.followsFrom(node, isTruthy) || (isTruthy && impliesByChain(claim, node, depth))) return true;
  if (ts.isCallExpression(node) && lastName(node.expression) === 'Boolean' && node.arguments[0])
    return implies(claim, node.arguments[0], isTruthy, depth);
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  const alias = declaration && aliasedBy(declaration);
  return alias !== undefined && implies(claim, alias, isTruthy, depth);
}

/** Whether control never passes from the end of a statement to the next one. */
export function alwaysLeaves(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return statement.statements.some(alwaysLeaves);
  if (ts.isIfStatement(statement))
    return alwaysLeaves(statement.thenStatement) && alwaysLeaves(statement.elseStatement);
  return (
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isBreakOrContinueStatement(statement)
  );
}

function holdsAfterExpression(claim: Claim, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (claim.isEstablishedBy?.(node)) return true;
  if (ts.isAwaitExpression(node)) return holdsAfterExpression(claim, node.expression);
  if (ts.isConditionalExpression(node)) {
    const branch = (taken: ts.Expression, isTruthy: boolean): boolean =>
      implies(claim, node.condition, isTruthy) || holdsAfterExpression(claim, taken);
    return branch(node.whenTrue, true) && branch(node.whenFalse, false);
  }
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind === Kind.EqualsToken) return holdsAfterExpression(claim, node.right);
    // `has(…) || add(…)`
    return (
      implies(claim, node.left, kind !== Kind.AmpersandAmpersandToken) &&
      holdsAfterExpression(claim, node.right)
    );
  }
  if (!ts.isCallExpression(node)) return false;
  const isAssertion = /^(?:assert|invariant|ensure|ok$)/i.test(lastName(node.expression) ?? '');
  if (isAssertion && node.arguments[0] && implies(claim, node.arguments[0], true)) return true;
  return (
    ts.isPropertyAccessExpression(node.expression) && holdsAfterExpression(claim, node.expression.expression)
  );
}

/** Whether the claim holds whenever control passes from this statement to the next. */
export function holdsAfter(claim: Claim, statement: ts.Statement): boolean {
  if (ts.isExpressionStatement(statement)) return holdsAfterExpression(claim, statement.expression);
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.some(
      ({ initializer }) => initializer && holdsAfterExpression(claim, initializer),
    );
  }
  if (ts.isForOfStatement(statement)) return holdsAfterExpression(claim, statement.expression);
  if (ts.isBlock(statement)) return statement.statements.some((inner) => holdsAfter(claim, inner));
  if (ts.isTryStatement(statement))
    return (
      holdsAfter(claim, statement.tryBlock) ||
      (!!statement.finallyBlock && holdsAfter(claim, statement.finallyBlock))
    );
  if (!ts.isIfStatement(statement)) return false;
  const branch = (taken: ts.Statement | undefined, isTruthy: boolean): boolean =>
    alwaysLeaves(taken) ||
    implies(claim, statement.expression, isTruthy) ||
    (taken !== undefined && holdsAfter(claim, taken));
  return branch(statement.thenStatement, true) && branch(statement.elseStatement, false);
}

/** The statements of the list that holds `node`, if it is in one. */
export function siblingsOf(node: ts.Node): readonly ts.Statement[] {
  const { parent } = node;
  const isList =
    ts.isBlock(parent) ||
    ts.isSourceFile(parent) ||
    ts.isCaseClause(parent) ||
    ts.isDefaultClause(parent) ||
    ts.isModuleBlock(parent);
  return isList ? parent.statements : [];
}

/** What must have been tested, and with which outcome, for control to reach `node` from its parent. */
function conditionFor(node: ts.Node): [ts.Expression, boolean] | undefined {
  const { parent } = node;
  if (ts.isIfStatement(parent) && node !== parent.expression)
    return [parent.expression, node === parent.thenStatement];
  if (ts.isConditionalExpression(parent) && node !== parent.condition)
    return [parent.condition, node === parent.whenTrue];
  if (ts.isWhileStatement(parent) && node === parent.statement) return [parent.expression, true];
  if (ts.isForStatement(parent) && node === parent.statement && parent.condition)
    return [parent.condition, true];
  if (
    ts.isCaseClause(parent) &&
    node !== parent.expression &&
    parent.parent.parent.expression.kind === Kind.TrueKeyword
  )
    return [parent.expression, true];
  if (!ts.isBinaryExpression(parent) || node !== parent.right) return undefined;
  const { kind } = parent.operatorToken;
  if (kind === Kind.AmpersandAmpersandToken) return [parent.left, true];
  return kind === Kind.BarBarToken || kind === Kind.QuestionQuestionToken ? [parent.left, false] : undefined;
}

export interface Reach {
  /** Ignore code that ends at or before this position. */
  readonly after?: number;
  /** Do not look outside this node. By default the search passes out of callbacks, up to the outermost function. */
  readonly inside?: ts.Node;
}

/** Whether the code on every way to `place` has shown the claim. */
export function holdsAt(claim: Claim, place: ts.Node, { after = -1, inside }: Reach = {}): boolean {
  for (let node = place; node !== inside && node.parent; node = node.parent) {
    if (isFunction(node) && !ts.findAncestor(node.parent, isFunction)) break;
    const condition = conditionFor(node);
    if (condition && condition[0].end > after && implies(claim, ...condition)) return true;
    for (const earlier of siblingsOf(node)) {
      if (earlier.pos >= node.pos) break;
      if (earlier.end > after && holdsAfter(claim, earlier)) return true;
    }
  }
  return false;
}
