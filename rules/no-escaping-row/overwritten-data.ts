import ts from 'typescript';
import {
  aliasedBy,
  bindingOf,
  graphAround,
  groupedBy,
  hasOwnGraph,
  idOf,
  isBorrowedWhole,
  itemsWithin,
  lifeOf,
  mayFollow,
  operationsIn,
  referencesTo,
  stepAt,
  valueOf,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';

/** `gets` are those of one function that share one object. */
function usesAmong(gets: readonly Operation[]): ts.Node[] {
  const graph = graphAround(gets[0]!.node);
  return gets.flatMap((get) => {
    const variable = bindingOf(get.node);
    if (
      !variable ||
      !ts.isVariableDeclaration(variable) ||
      !ts.isIdentifier(variable.name) ||
      !aliasedBy(variable)
    )
      return [];
    const uses = referencesTo(variable).filter((use) => graphAround(use) === graph);
    const last = uses.at(-1) && ts.findAncestor(uses.at(-1), ({ parent }) => parent === lifeOf(variable));

    const others = itemsWithin(gets, { pos: variable.end, end: last?.end ?? 0 }, ({ node }) => node);
    const isOverwritten = mayFollow(
      graph,
      others.map(({ node }) => stepAt(node, graph)),
      [stepAt(variable, graph)],
    );
    return uses.find((use) => isOverwritten(stepAt(use, graph))) ?? [];
  });
}

/** Where a library has one object for each component and kind of access, the first use of each that a later access has taken over. */
export function overwrittenUsesIn(workspace: Workspace, tree: ts.SourceFile): ts.Node[] {
  const gets = operationsIn(workspace, tree)
    .filter(
      ({ kind, dialect, components }) =>
        kind === 'get' && dialect.facts.reusesComponentObjects && components.length === 1,
    )
    .filter(({ node }) => isBorrowedWhole(valueOf(workspace, node)))
    .sort((a, b) => a.node.pos - b.node.pos);
  const objectOf = ({ node, components, isMutable }: Operation): string =>
    `${idOf(ts.findAncestor(node, hasOwnGraph)!)} ${components[0]!.component.id} ${isMutable}`;
  return [...groupedBy(gets, objectOf).values()].flatMap((alike) =>
    alike.length > 1 ? usesAmong(alike) : [],
  );
}
