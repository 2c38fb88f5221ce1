import ts from 'typescript';
import { declarationOf } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  callOf,
  callTaking,
  contains,
  hasModifier,
  isFunction,
  lastName,
  receiverOf,
} from '../syntax/nodes.ts';
import { elementParameterOf } from '../values/collections.ts';
import { VISITOR } from '../vocabulary/names.ts';

/** Whether a call goes through things with its callback, and has finished with it when it returns. */
export function visitsInPlace(call: Call): boolean {
  const method = lastName(call.expression) ?? '';
  return (elementParameterOf(method) !== undefined && method !== 'subscribe') || VISITOR.test(method);
}

/** Whether a function is started by the expression around it: `forEach`'s callback, not a listener. */
function runsInPlace(fn: FunctionNode): boolean {
  if (!ts.isExpression(fn) || fn.asteriskToken) return false;
  const taker = callTaking(fn);
  return taker ? visitsInPlace(taker) : callOf(fn) !== undefined;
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

/** Whether a function is a part of its caller's graph. An `async` one goes its own way at its first `await`. */
export function isInlined(node: ts.Node): node is FunctionNode {
  return isFunction(node) && runsInPlace(node) && !hasModifier(node, ts.SyntaxKind.AsyncKeyword);
}

/** Whether a node has a control-flow graph of its own. */
export function hasOwnGraph(node: ts.Node): boolean {
  if (isFunction(node)) return !isInlined(node);
  return ts.isSourceFile(node) || ts.isPropertyDeclaration(node) || ts.isClassStaticBlockDeclaration(node);
}

/** The list through which a loop's variable or a visitor's parameter goes. */
export function listVisitedBy(name: ts.Identifier): ts.Node | undefined {
  const declaration = declarationOf(name);
  if (declaration && ts.isParameter(declaration)) {
    const visit =
      declaration.parent.parameters[0] === declaration ? callTaking(declaration.parent) : undefined;
    return visit && visitsInPlace(visit) ? receiverOf(visit) : undefined;
  }
  const loop = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  return loop && ts.isForOfStatement(loop) ? loop.expression : undefined;
}
