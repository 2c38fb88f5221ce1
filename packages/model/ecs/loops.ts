import ts from 'typescript';
import { groupedBy } from '../files/lists.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import {
  argumentsOf,
  assignmentTo,
  isAssignment,
  isFunction,
  isStepped,
  lastName,
  receiverOf,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { itemsWithin, namesWithin, within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import type { LoopStyle } from '../vocabulary/facts.ts';
import { EACH } from '../vocabulary/names.ts';
import type { QueryValue } from '../vocabulary/values.ts';
import { subjectKey } from './subjects.ts';

const Kind = ts.SyntaxKind;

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
  /** The index of a loop that counts. */
  readonly counter?: ts.Identifier;
}

const LOOPING_METHODS = /^(?:map|flatMap|filter|some|every)$/;

function loopOver(
  workspace: Workspace,
  source: ts.Expression | undefined,
  loop: Omit<Loop, 'query' | 'source'>,
): Loop[] {
  const query = source && valueOf(workspace, source);
  return source && query?.kind === 'query' ? [{ ...loop, query, source }] : [];
}

/** Which way `k++`, `k -= 2` or `k = k + 1` moves its variable. */
export function directionOf(move: ts.Node): 1 | -1 | undefined {
  const sum = isAssignment(move) && move.operatorToken.kind === Kind.EqualsToken ? unwrap(move.right) : move;
  const isStep = ts.isPrefixUnaryExpression(sum) || ts.isPostfixUnaryExpression(sum);
  const operator = isStep ? sum.operator : ts.isBinaryExpression(sum) ? sum.operatorToken.kind : Kind.Unknown;
  if (sum !== move && isStep) return undefined;
  if ([Kind.PlusPlusToken, Kind.PlusEqualsToken, Kind.PlusToken].includes(operator)) return 1;
  return [Kind.MinusMinusToken, Kind.MinusEqualsToken, Kind.MinusToken].includes(operator) ? -1 : undefined;
}

function countingLoop(workspace: Workspace, node: ts.ForStatement): Loop[] {
  const step = node.incrementor ?? node.condition;
  const isCounter = (index: ts.Node): index is ts.Identifier =>
    step !== undefined && ts.isIdentifier(index) && namesWithin(step, index.text).length > 0;
  const slots = within(node.statement, 'accesses')
    .filter(ts.isElementAccessExpression)
    .filter(
      (access) =>
        isCounter(unwrap(access.argumentExpression)) &&
        valueOf(workspace, access.expression)?.kind === 'query',
    );
  const elements = slots.filter(
    ({ expression }) => subjectKey(workspace, expression) === subjectKey(workspace, slots[0]!.expression),
  );
  const counter = elements[0] && unwrap(elements[0].argumentExpression);
  if (!counter || !isCounter(counter)) return [];
  const goesBack = namesWithin(step!, counter.text).some(
    (use) => (assignmentTo(use) ?? isStepped(use)) && directionOf(wrapped(use).parent) === -1,
  );
  return loopOver(workspace, elements[0]!.expression, {
    node,
    style: goesBack ? 'backward' : 'forward',
    body: node.statement,
    elements,
    counter,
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
    const callback =
      argument && (EACH.test(method) || LOOPING_METHODS.test(method))
        ? valueOf(workspace, argument)
        : undefined;
    if (callback?.kind !== 'function' || !isFunction(callback.node)) return [];
    // Where a callback takes a tuple of components, the entity comes second.
    const elements = callback.node.parameters.slice(0, /.Each$/.test(method) && method !== 'forEach' ? 2 : 1);
    return loopOver(workspace, receiverOf(node), { node, style: 'callback', body: callback.node, elements });
  });
  return [...statements, ...callbacks].sort((a, b) => a.node.pos - b.node.pos);
}, []);

/** The loops over queries in `scope`, outer ones first. */
export function loopsIn(workspace: Workspace, scope: ts.Node): Loop[] {
  return itemsWithin(loopsOfFile(workspace, scope.getSourceFile()), scope, ({ node }) => node);
}

const loopsByBody = memoizedByNode(
  (workspace, tree: ts.SourceFile): ReadonlyMap<ts.Node, readonly Loop[]> =>
    groupedBy(loopsOfFile(workspace, tree), ({ body }) => body),
  new Map(),
);

/** The loops whose body holds `place`, innermost first. */
export function loopsAround(workspace: Workspace, place: ts.Node): Loop[] {
  const byBody = loopsByBody(workspace, place.getSourceFile());
  const loops: Loop[] = [];
  for (let outer: ts.Node | undefined = place; outer; outer = outer.parent)
    loops.push(...(byBody.get(outer) ?? []));
  return loops;
}
