import ts from 'typescript';
import { operationsIn } from '../ecs/operations.ts';
import type { Workspace } from '../files/workspace.ts';
import { isReference, referencesTo } from '../names/scopes.ts';
import type { FunctionNode } from '../syntax/node-types.ts';
import {
  argumentsOf,
  bindingOf,
  callOf,
  callTaking,
  contains,
  enclosingFunction,
  lastName,
  wrapped,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { referencesToFunction } from '../values/callers.ts';
import { canPrecede } from './order.ts';
import { subjectKey } from './subjects.ts';

/** A point at which other code can run before this code goes on. */
export interface Pause {
  /** As a finding words it: `await`, `setTimeout`. */
  readonly word: string;
  /** Checks that end before this position are out of date. */
  readonly position: number;
  readonly fn: FunctionNode;
}

const DEFERRING =
  /^(?:then|catch|finally|setTimeout|setInterval|setImmediate|requestAnimationFrame|requestIdleCallback)$/;

/** Whether a generator or a timer is filed under the entity as it starts, so that it can be stopped when that goes. */
function isTiedAt(workspace: Workspace, start: ts.Node, entity: ts.Node): boolean {
  const key = subjectKey(workspace, entity);
  const binding = bindingOf(start);
  const handles = binding && ts.isVariableDeclaration(binding) ? referencesTo(binding) : [start];
  return handles.some((handle) =>
    within(ts.findAncestor(handle, ts.isStatement) ?? handle, 'identifiers')
      .filter(isReference)
      .some((name) => !contains(handle, name) && subjectKey(workspace, name) === key),
  );
}

/** Whether frames pass at a generator's `yield` with nothing to stop it when the entity dies. */
function runsUntied(workspace: Workspace, generator: FunctionNode, variable: ts.Node): boolean {
  if (operationsIn(workspace, generator).some(({ kind }) => kind === 'tie')) return false;
  const isInline = ts.isExpression(generator) && (callOf(generator) ?? callTaking(generator)) !== undefined;
  const mentions = isInline ? [generator] : referencesToFunction(workspace, generator, 'project');
  const position = generator.parameters.findIndex((parameter) => parameter === variable);
  return (
    mentions.length === 0 ||
    mentions.some((mention) => {
      const call = callOf(mention);
      const start = call ?? mention;
      const { parent } = wrapped(start);
      // An iterator is run to its end at once, and `yield*` leaves the matter to the outer generator.
      if (
        ts.isForOfStatement(parent) ||
        ts.isSpreadElement(parent) ||
        ts.isYieldExpression(parent) ||
        ts.isReturnStatement(parent)
      )
        return false;
      const entity = contains(generator, variable) ? call && argumentsOf(call)[position] : variable;
      return entity !== undefined && !isTiedAt(workspace, start, entity);
    })
  );
}

function suspensionBefore(
  workspace: Workspace,
  fn: FunctionNode,
  variable: ts.Node,
  use: ts.Node,
): Pause | undefined {
  const own = within(fn, 'suspensions').filter(
    (node) => enclosingFunction(node) === fn && variable.end <= node.pos,
  );
  const last = own.findLast((node) => canPrecede(node, use));
  if (!last) return undefined;
  if (ts.isAwaitExpression(last)) return { word: 'await', position: last.end, fn };
  const yieldsEntities = own.some(
    ({ expression }) => expression && valueOf(workspace, expression)?.kind === 'entity',
  );
  return !yieldsEntities && runsUntied(workspace, fn, variable)
    ? { word: 'yield', position: last.end, fn }
    : undefined;
}

/** The last pause between a variable's getting its value and a use of it. */
export function pauseBefore(workspace: Workspace, variable: ts.Node, use: ts.Node): Pause | undefined {
  for (let fn = enclosingFunction(use); fn; fn = enclosingFunction(fn)) {
    const suspension = suspensionBefore(workspace, fn, variable, use);
    if (suspension || contains(fn, variable)) return suspension;
    const taker = ts.isExpression(fn) ? callTaking(fn) : undefined;
    const word = (taker && lastName(taker.expression)) ?? '';
    if (word.startsWith('set') && isTiedAt(workspace, taker!, variable)) return undefined;
    if (DEFERRING.test(word)) return { word, position: fn.body!.pos, fn };
  }
  return undefined;
}
