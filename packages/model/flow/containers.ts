import ts from 'typescript';
import { accessOn, argumentsOf, callOf, isAssignment, isFunction, unwrap, wrapped } from '../syntax/nodes.ts';
import { truthOf } from './comparisons.ts';
import { visitsInPlace } from './runs.ts';

// What code does with a plain container of its own.

/** Whether an expression brings nothing of the game with it: a constant, or a new and empty container. */
export function isBlank(expression: ts.Node): boolean {
  const node = unwrap(expression);
  if (isAssignment(node)) return isBlank(node.right);
  if (ts.isPrefixUnaryExpression(node)) return isBlank(node.operand);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isBlank);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((one) => ts.isPropertyAssignment(one) && isBlank(one.initializer));
  return ts.isNewExpression(node)
    ? argumentsOf(node).every(isBlank)
    : truthOf(node) !== undefined || ts.isLiteralExpression(node);
}

/** The loop that goes through a container at this use, with its element and its body. */
export function passOver(
  use: ts.Node,
): { loop: ts.Node; element: ts.Node | undefined; body: ts.Node } | undefined {
  const method = accessOn(use);
  const call = method && callOf(method);
  const callback =
    call && visitsInPlace(call) ? argumentsOf(call).map<ts.Node>(unwrap).find(isFunction) : undefined;
  if (call && callback) return { loop: call, element: callback.parameters[0], body: callback };
  const { parent: loop } = wrapped(call ?? use);
  if (!ts.isForOfStatement(loop) || !ts.isVariableDeclarationList(loop.initializer)) return undefined;
  return { loop, element: loop.initializer.declarations[0], body: loop.statement };
}
