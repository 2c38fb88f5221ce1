import ts from 'typescript';
import { isNullish, isOrdering, unwrap, wrapped } from '../syntax/nodes.ts';
import { goesOnWhen } from './build-graph.ts';

// What a comparison with a literal comes to.

const Kind = ts.SyntaxKind;

export type Constant = number | string | boolean | undefined;

/** The value of a literal, with `null` as `undefined`. */
export function constantOf(expression: ts.Node): { readonly value: Constant } | undefined {
  const node = unwrap(expression);
  if (isNullish(node)) return { value: undefined };
  if (ts.isNumericLiteral(node)) return { value: Number(node.text) };
  if (ts.isStringLiteralLike(node)) return { value: node.text };
  if (
    ts.isPrefixUnaryExpression(node) &&
    node.operator === Kind.MinusToken &&
    ts.isNumericLiteral(node.operand)
  )
    return { value: -Number(node.operand.text) };
  const isTrue = node.kind === Kind.TrueKeyword;
  return isTrue || node.kind === Kind.FalseKeyword ? { value: isTrue } : undefined;
}

/** The truth of a literal, or `undefined` for any other expression. */
export function truthOf(expression: ts.Node): boolean | undefined {
  const constant = constantOf(expression);
  return constant && Boolean(constant.value);
}

/** Whether a comparison that came out as `isTruthy` found its sides equal, if it compares for equality. */
export function foundEqual(
  { operatorToken: { kind } }: ts.BinaryExpression,
  isTruthy: boolean,
): boolean | undefined {
  if (kind === Kind.EqualsEqualsToken || kind === Kind.EqualsEqualsEqualsToken) return isTruthy;
  return kind === Kind.ExclamationEqualsToken || kind === Kind.ExclamationEqualsEqualsToken
    ? !isTruthy
    : undefined;
}

const ORDERINGS = new Map<ts.SyntaxKind, (left: number, right: number) => boolean>([
  [Kind.LessThanToken, (left, right) => left < right],
  [Kind.LessThanEqualsToken, (left, right) => left <= right],
  [Kind.GreaterThanToken, (left, right) => left > right],
  [Kind.GreaterThanEqualsToken, (left, right) => left >= right],
]);

/** How a comparison with a literal comes out if its other `side` has this value. */
export function outcomeWith(
  comparison: ts.BinaryExpression,
  side: ts.Node,
  value: Constant,
): boolean | undefined {
  const isLeft = comparison.left === side;
  const other = constantOf(isLeft ? comparison.right : comparison.left);
  if (!other) return undefined;
  const [left, right] = isLeft ? [value, other.value] : [other.value, value];
  const ordering = ORDERINGS.get(comparison.operatorToken.kind);
  return ordering ? ordering(Number(left), Number(right)) : foundEqual(comparison, left === right);
}

/** The side that a comparison tests as a flag, with the outcome that shows it to be set: `x > 0`, `x <= 0`, `x === 1`. */
export function flagTestedBy(
  node: ts.BinaryExpression,
): { readonly flag: ts.Expression; readonly isSetWhen: boolean } | undefined {
  const [flag, number] = ts.isNumericLiteral(node.left) ? [node.right, node.left] : [node.left, node.right];
  if (!ts.isNumericLiteral(number)) return undefined;
  const [unset, set] = [0, 1].map((value) => outcomeWith(node, flag, value));
  const isPositiveWhen = isOrdering(node) && unset !== set ? set : undefined;
  const isSetWhen = truthOf(number) ? foundEqual(node, true) : isPositiveWhen;
  return isSetWhen === undefined ? undefined : { flag, isSetWhen };
}

/** Whether all that follows from a test's being true is that the rest is passed over. */
export function onlySkips(test: ts.Node): boolean {
  const { parent } = wrapped(test);
  if (ts.isBinaryExpression(parent)) return goesOnWhen(parent) === false && onlySkips(parent);
  if (!ts.isIfStatement(parent)) return false;
  const branch = parent.thenStatement;
  return (ts.isBlock(branch) ? branch.statements : [branch]).every(
    (one) => ts.isContinueStatement(one) || (ts.isReturnStatement(one) && !one.expression),
  );
}
