import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { originOf } from '../names/imports.ts';
import { loadedSpecifier } from '../names/requests.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, isFunction, lastName, receiverOf, unwrap } from '../syntax/nodes.ts';
import { returnValueOf, valueOf } from '../values/ask.ts';
import { valueOfOrigin } from '../values/origins.ts';
import type { Value } from '../vocabulary/values.ts';

// The promise of a module stands for the module, since `await` changes no value here.

/** The list in `Promise.all([import('a'), …])`. */
function listOfLoads(node: ts.Node): ts.Node | undefined {
  const first =
    ts.isCallExpression(node) && lastName(node.expression) === 'all' ? node.arguments[0] : undefined;
  return first && ts.isArrayLiteralExpression(first) && first.elements.some(loadedSpecifier)
    ? first
    : undefined;
}

/** What `import('…').then(…)` passes to its callback. */
export function loadedBefore(workspace: Workspace, call: Call): Value | undefined {
  const receiver = lastName(call.expression) === 'then' ? receiverOf(call) : undefined;
  if (!receiver) return undefined;
  const value = valueOf(workspace, receiver);
  const isModule = value?.kind === 'module' || (value?.kind === 'library' && value.name === '');
  return isModule || listOfLoads(unwrap(receiver)) ? value : undefined;
}

/** The value of `import('…')`, of several at once, or of a `then` on them. */
export function valueOfLoad(workspace: Workspace, call: Call): Value | undefined {
  if (loadedSpecifier(call)) return valueOfOrigin(workspace, originOf(workspace, call), call);
  const list = listOfLoads(call);
  if (list) return valueOf(workspace, list);
  const [callback] = argumentsOf(call);
  return callback && isFunction(callback) && loadedBefore(workspace, call)
    ? returnValueOf(workspace, callback)
    : undefined;
}
