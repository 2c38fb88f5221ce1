import ts from 'typescript';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { argumentsOf, isFunction, lastName, receiverOf, unwrap } from '../syntax/nodes.ts';
import { namesWithin, within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import type { LoopStyle } from '../vocabulary/facts.ts';
import type { QueryValue } from '../vocabulary/values.ts';

/** A pass over a query's entities, in any of the forms that code writes one. */
export interface Loop {
  readonly node: ts.Node;
  readonly style: LoopStyle;
  readonly query: QueryValue;
  /** The expression that gives the query's entities. */
  readonly source: ts.Expression;
  readonly body: ts.Node;
  /** What stands for the current entity or row: declarations, or `entities[i]`. */
  readonly elements: readonly ts.Node[];
}

const LOOPING_METHODS = /^(?:forEach|each|updateEach|readEach|map|flatMap|filter|some|every)$/;

function loopOver(
  workspace: Workspace,
  source: ts.Expression | undefined,
  loop: Omit<Loop, 'query' | 'source'>,
): Loop[] {
  const query = source && valueOf(workspace, source);
  return source && query?.kind === 'query' ? [{ ...loop, query, source }] : [];
}

function countingLoop(workspace: Workspace, node: ts.ForStatement): Loop[] {
  const step = node.incrementor ?? node.condition;
  const isCounter = (index: ts.Node): boolean =>
    step !== undefined && ts.isIdentifier(index) && namesWithin(step, index.text).length > 0;
  const elements = within(node.statement, 'accesses')
    .filter(ts.isElementAccessExpression)
    .filter((access) => isCounter(unwrap(access.argumentExpression)));
  const ofQuery = elements.filter((access) => valueOf(workspace, access.expression)?.kind === 'query');
  const style = /--|-=/.test(step?.getText() ?? '') ? 'backward' : 'forward';
  return loopOver(workspace, ofQuery[0]?.expression, {
    node,
    style,
    body: node.statement,
    elements: ofQuery,
  });
}

const loopsOfFile = memoizedByNode((workspace, tree: ts.SourceFile): readonly Loop[] => {
  const statements = within(tree, 'loops').flatMap((node) => {
    if (ts.isForStatement(node)) return countingLoop(workspace, node);
    const elements = ts.isVariableDeclarationList(node.initializer)
      ? [...node.initializer.declarations]
      : [node.initializer];
    return loopOver(workspace, node.expression, { node, style: 'for-of', body: node.statement, elements });
  });
  const callbacks = within(tree, 'calls').flatMap((node) => {
    const method = lastName(node.expression) ?? '';
    const [argument] = argumentsOf(node);
    const callback = argument && LOOPING_METHODS.test(method) ? valueOf(workspace, argument) : undefined;
    if (callback?.kind !== 'function' || !isFunction(callback.node)) return [];
    // Where a callback takes a tuple of components, the entity comes second.
    const elements = callback.node.parameters.slice(0, /.Each$/.test(method) && method !== 'forEach' ? 2 : 1);
    return loopOver(workspace, receiverOf(node), { node, style: 'callback', body: callback.node, elements });
  });
  return [...statements, ...callbacks].sort((a, b) => a.node.pos - b.node.pos);
}, []);

/** The loops over queries in `scope`, outer ones first. */
export function loopsIn(workspace: Workspace, scope: ts.Node): Loop[] {
  return loopsOfFile(workspace, scope.getSourceFile()).filter(
    ({ node }) => scope.pos <= node.pos && node.end <= scope.end,
  );
}

/** The loops whose body holds `place`, innermost first. */
export function loopsAround(workspace: Workspace, place: ts.Node): Loop[] {
  return loopsOfFile(workspace, place.getSourceFile())
    .filter(({ body }) => body.pos <= place.pos && place.end <= body.end)
    .reverse();
}
