import ts from 'typescript';
import { libraryCallAt } from '../ecs/library-calls.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf, reassignmentsOf, referencesTo } from '../names/scopes.ts';
import type { Call } from '../syntax/node-types.ts';
import {
  enclosingFunction,
  isAssignment,
  isCall,
  isFunction,
  isMemberAccess,
  lastName,
  receiverOf,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf } from '../values/callers.ts';
import type { LibraryCall } from '../vocabulary/values.ts';

// When a subscription piles up: a library keeps a listener until it is told to stop.

/** Whether nothing can use the result of an expression. */
export function isThrownAway(node: ts.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition !== outer && isThrownAway(parent);
  if (ts.isBinaryExpression(parent)) return !isAssignment(parent) && isThrownAway(parent);
  const isLocal =
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && enclosingFunction(parent);
  return isLocal ? referencesTo(parent).length === 0 : false;
}

/** Whether an expression gives another function each time that the code around it runs. */
export function isFreshFunction(workspace: Workspace, node: ts.Expression | undefined): boolean {
  const inner = node && unwrap(node);
  if (!inner) return false;
  if (isFunction(inner) || (isCall(inner) && lastName(inner.expression) === 'bind')) return true;
  const made = valueOf(workspace, inner);
  const maker = isCall(inner) ? calleeOf(workspace, inner) : enclosingFunction(inner);
  return (
    made?.kind === 'function' && isFunction(made.node) && enclosingFunction(made.node) === maker && !!maker
  );
}

/** Whether a listener is certainly the same function each time, which a set keeps once. */
export function isSteadyFunction(workspace: Workspace, node: ts.Expression | undefined): boolean {
  return (
    node !== undefined && valueOf(workspace, node)?.kind === 'function' && !isFreshFunction(workspace, node)
  );
}

const MAX_STEPS_TO_WORLD = 8;

/** Whether the function that subscribes has made the world itself, so that the two go together. */
function isMadeHere(workspace: Workspace, source: ts.Node, depth = 0): boolean {
  const node = unwrap(source);
  if (depth > MAX_STEPS_TO_WORLD) return false;
  const next = (inner: ts.Node): boolean => isMadeHere(workspace, inner, depth + 1);
  if (isMemberAccess(node)) return next(node.expression);
  if (isCall(node)) {
    const receiver = receiverOf(node);
    const isWorld = valueOf(workspace, node)?.kind === 'world';
    return isWorld ? makesWorld(workspace, node) : receiver !== undefined && next(receiver);
  }
  const variable = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  if (!variable || !ts.isVariableDeclaration(variable)) return false;
  return [...(variable.initializer ? [variable.initializer] : []), ...reassignmentsOf(variable)].some(
    (written) => enclosingFunction(written) === enclosingFunction(node) && next(written),
  );
}

/** A call that gives a world either makes one, or hands out one that there is, as a getter or a hook does. */
function makesWorld(workspace: Workspace, call: Call): boolean {
  const callee = calleeOf(workspace, call);
  if (ts.isNewExpression(call)) return true;
  if (!callee) return libraryCallAt(workspace, call)?.name === 'createWorld';
  return within(callee, 'calls').some(
    (inner) =>
      valueOf(workspace, inner)?.kind === 'world' &&
      !calleeOf(workspace, inner) &&
      makesWorld(workspace, inner),
  );
}

/** Whether a subscription to `source` stays for good: the call's result would end it, and is thrown away. */
export function staysSubscribed({ workspace, node }: LibraryCall, source: ts.Node | undefined): boolean {
  return isThrownAway(node) && source !== undefined && !isMadeHere(workspace, source);
}
