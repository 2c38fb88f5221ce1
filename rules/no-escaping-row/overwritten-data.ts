import ts from 'typescript';
import {
  aliasedBy,
  bindingOf,
  calleeOf,
  conditionsAt,
  declaredName,
  graphAround,
  groupedBy,
  isBorrowedWhole,
  itemsWithin,
  lifeOf,
  mayFollow,
  memoizedByNode,
  operationAt,
  operationsIn,
  referencesTo,
  stepAt,
  valueOf,
  within,
  type FlowGraph,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

/** A place where code takes one of the library's reused objects, itself or through a call. */
interface Taking {
  /** There is one object for each component and kind of access. */
  readonly object: string;
  readonly node: ts.Node;
}

function takingsIn(workspace: Workspace, scope: ts.Node): Taking[] {
  return within(scope, 'calls').flatMap((node): Taking[] => {
    const operation = operationAt(workspace, node);
    const callee = operation ? undefined : calleeOf(workspace, node);
    if (callee) return [...objectsTakenBy(workspace, callee)].map((object) => ({ object, node }));
    const value = operation?.dialect.facts.reusesComponentObjects ? valueOf(workspace, node) : undefined;
    return value?.kind === 'data' && isBorrowedWhole(value)
      ? [{ object: `${value.component.id} ${operation!.isMutable}`, node }]
      : [];
  });
}

/** What a function takes whenever it runs. Under a condition, its caller may know that it does not. */
const objectsTakenBy: (workspace: Workspace, fn: FunctionNode) => ReadonlySet<string> = memoizedByNode(
  (workspace, fn: FunctionNode): ReadonlySet<string> => {
    const sure = takingsIn(workspace, fn).filter(
      ({ node }) => graphAround(node).owner === fn && conditionsAt(node).length === 0,
    );
    return new Set(sure.map(({ object }) => object));
  },
  new Set<string>(),
);

/** The variable that keeps what an operation gave. */
function keeperOf(workspace: Workspace, node: ts.Node): ts.Node | undefined {
  const variable = bindingOf(node);
  const isPlain =
    variable !== undefined && declaredName(variable) !== undefined && aliasedBy(variable) !== undefined;
  return isPlain && operationAt(workspace, node) ? variable : undefined;
}

/** `takings` are those of one object in one function. */
function usesAmong(workspace: Workspace, graph: FlowGraph, takings: readonly Taking[]): ts.Node[] {
  return takings.flatMap(({ node }) => {
    const variable = keeperOf(workspace, node);
    if (!variable) return [];
    const uses = referencesTo(variable).filter((use) => graphAround(use) === graph);
    const last = uses.at(-1) && ts.findAncestor(uses.at(-1), ({ parent }) => parent === lifeOf(variable));
    const others = itemsWithin(takings, { pos: variable.end, end: last?.end ?? 0 }, (other) => other.node);
    const isOverwritten = mayFollow(
      graph,
      others.map((other) => stepAt(other.node, graph)),
      [stepAt(variable, graph)],
    );
    return uses.find((use) => isOverwritten(stepAt(use, graph))) ?? [];
  });
}

/** Where a library reuses its components' objects, the first use of each that a later access has taken over. */
export function overwrittenUsesIn(workspace: Workspace, tree: ts.SourceFile): ts.Node[] {
  const kept = operationsIn(workspace, tree).filter(
    ({ dialect, node }) => dialect.facts.reusesComponentObjects && keeperOf(workspace, node),
  );
  return [...new Set(kept.map(({ node }) => graphAround(node)))].flatMap((graph) => {
    const takings = takingsIn(workspace, graph.owner).filter(({ node }) => graph.byNode.has(node));
    return [...groupedBy(takings, ({ object }) => object).values()].flatMap((alike) =>
      usesAmong(workspace, graph, alike),
    );
  });
}
