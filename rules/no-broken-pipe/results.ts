import ts from 'typescript';
import {
  atEach,
  calleeOf,
  constantOf,
  enclosingFunction,
  graphOf,
  hasModifier,
  isCall,
  isNullish,
  lastName,
  memoizedByNode,
  operationAt,
  returnedBy,
  solve,
  unwrap,
  valueOf,
  within,
  type FunctionNode,
  type Step,
  type Workspace,
} from '../../packages/model/index.ts';
import { isWrapped } from './stages.ts';

/** What a function gives in place of the world. */
export interface Loss {
  readonly kind: 'nothing' | 'sometimes' | 'promise' | 'other';
  /** The `return` or the result at fault, or the function where it runs to its end. */
  readonly node: ts.Node;
}

/** A `switch` with no `default` may well cover all that can happen. */
function isPastAllCases({ outcome }: Step): boolean {
  if (!outcome || outcome.isTruthy || !ts.isCaseClause(outcome.test)) return false;
  const { clauses } = outcome.test.parent;
  return clauses.at(-1) === outcome.test && !clauses.some(ts.isDefaultClause);
}

export function runsToItsEnd(fn: FunctionNode): boolean {
  if (!ts.isBlock(fn.body!)) return false;
  const graph = graphOf(fn);
  const doubtful = returnedBy(fn).length > 0 ? graph.steps.filter(isPastAllCases) : [];
  const isReached = solve<boolean>(graph, {
    entry: true,
    join: (known) => known,
    transfers: atEach<boolean>(doubtful, () => undefined),
  });
  return isReached(graph.byNode.get(fn)) === true;
}

export function bareReturnsOf(fn: FunctionNode): ts.ReturnStatement[] {
  return within(fn, 'returns').filter(
    (one) => !one.expression && enclosingFunction(one) === fn && graphOf(fn).byNode.has(one),
  );
}

function lossOfResult(workspace: Workspace, result: ts.Expression): Loss['kind'] | undefined {
  const node = unwrap(result);
  if (isNullish(node)) return 'nothing';
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].some((one) => lossOfResult(workspace, one))
      ? 'sometimes'
      : undefined;
  if (isCall(node)) {
    if (lastName(node.expression) === 'forEach') return 'nothing';
    const callee = ts.isCallExpression(node) ? calleeOf(workspace, node) : undefined;
    if (callee) return isWrapped(workspace, callee) ? undefined : lossOf(workspace, callee)?.kind;
    if (operationAt(workspace, node)?.kind === 'destroy') return 'other';
  }
  const kind = valueOf(workspace, node)?.kind;
  return constantOf(node) || kind === 'query' || kind === 'entity' ? 'other' : undefined;
}

/** How a function fails to return a world, where that is certain for some path through it. */
export const lossOf: (workspace: Workspace, fn: FunctionNode) => Loss | undefined = memoizedByNode(
  (workspace, fn: FunctionNode): Loss | undefined => {
    if (hasModifier(fn, ts.SyntaxKind.AsyncKeyword)) return { kind: 'promise', node: fn };
    if (fn.asteriskToken) return { kind: 'other', node: fn };
    const empty = [...bareReturnsOf(fn), ...(runsToItsEnd(fn) ? [fn] : [])];
    const results = returnedBy(fn).map((node) => ({ node, kind: lossOfResult(workspace, node) }));
    const losses = [
      ...empty.map((node): Loss => ({ kind: 'nothing', node })),
      ...results.filter((one): one is Loss & { node: ts.Expression } => one.kind !== undefined),
    ];
    const [first] = losses;
    const isAlways = losses.length === empty.length + results.length;
    return first?.kind === 'nothing' && !isAlways ? { ...first, kind: 'sometimes' } : first;
  },
  undefined,
);
