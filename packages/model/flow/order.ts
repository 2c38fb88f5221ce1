import ts from 'typescript';
import type { FunctionNode } from '../syntax/node-types.ts';
import { callOf, callTaking, contains, hasModifier, isFunction, lastName } from '../syntax/nodes.ts';
import { elementParameterOf } from '../values/collections.ts';
import { alwaysLeaves, siblingsOf } from './guards.ts';

/** Whether a function has finished by the time that the expression around it has: `forEach`'s callback, not a listener. */
export function runsInPlace(fn: FunctionNode): boolean {
  if (!ts.isExpression(fn) || fn.asteriskToken) return false;
  const method = lastName(callTaking(fn)?.expression ?? fn) ?? '';
  const isVisitor =
    (elementParameterOf(method) !== undefined && method !== 'subscribe') ||
    /Each$|^traverse|^from$/.test(method);
  return isVisitor || callOf(fn) !== undefined;
}

/** The function in one run of which `node` runs, looking through callbacks that run in place. */
export function runAround(node: ts.Node): FunctionNode | undefined {
  return ts.findAncestor(
    node.parent,
    (outer): outer is FunctionNode => isFunction(outer) && !runsInPlace(outer),
  );
}

/** Whether `node` runs while `scope` does, and not in a function that is kept for later. */
export function runsDuring(scope: ts.Node, node: ts.Node): boolean {
  const run = runAround(node);
  return !run || run === scope || !contains(scope, run);
}

export function isAsync(fn: FunctionNode): boolean {
  return hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
}

/** The statements that follow `node` in each list around it, innermost list first, as far out as `limit`. */
export function* statementsAfter(node: ts.Node, limit: ts.Node | undefined): Generator<ts.Statement> {
  for (let inner = node; inner !== limit && inner.parent; inner = inner.parent) {
    for (const sibling of siblingsOf(inner)) if (sibling.pos >= inner.end) yield sibling;
  }
}

/** The child of `ancestor` that holds `node`. */
function branchOf(ancestor: ts.Node, node: ts.Node): ts.Node {
  return ts.findAncestor(node, (inner) => inner.parent === ancestor) ?? node;
}

export function commonAncestorOf(a: ts.Node, b: ts.Node): ts.Node {
  return ts.findAncestor(a, (outer) => contains(outer, b)) ?? a.getSourceFile();
}

/** Whether control can pass from `first` on to `second`, without going round a loop. */
export function canPrecede(first: ts.Node, second: ts.Node): boolean {
  if (first.end > second.pos) return false;
  const common = commonAncestorOf(first, second);
  const branch = branchOf(common, first);
  if (ts.isIfStatement(common)) return branch === common.expression;
  if (ts.isConditionalExpression(common)) return branch === common.condition;
  if (ts.isCaseBlock(common)) return false;
  const own = ts.findAncestor(first, ts.isStatement);
  if (own && contains(branch, own) && (ts.isReturnStatement(own) || ts.isThrowStatement(own))) return false;
  return ![...statementsAfter(first, branch)].some(alwaysLeaves);
}

/** Whether `node` may be passed over when `scope` runs. */
export function isConditional(node: ts.Node, scope: ts.Node | undefined): boolean {
  for (let inner = node; inner !== scope && inner.parent && inner.parent !== scope; inner = inner.parent) {
    const { parent } = inner;
    if (ts.isIfStatement(parent) && inner !== parent.expression) return true;
    if (ts.isConditionalExpression(parent) && inner !== parent.condition) return true;
    if (
      ts.isBinaryExpression(parent) &&
      inner === parent.right &&
      /^(?:&&|\|\||\?\?)/.test(parent.operatorToken.getText())
    )
      return true;
    if (ts.isCaseBlock(parent) || ts.isCatchClause(parent)) return true;
  }
  return false;
}
