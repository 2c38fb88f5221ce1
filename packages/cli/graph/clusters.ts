import type { Graph, GraphNode } from './graph.ts';

export interface Clusters {
  /** The data that was taken out, most used first. */
  readonly shared: readonly GraphNode[];
  /** Largest first. */
  readonly parts: readonly Graph[];
}

function connectedParts(graph: Graph): Graph[] {
  const groups = new Map(graph.nodes.map(({ id }) => [id, [id]]));
  for (const { from, to } of graph.edges) {
    const [kept, joining] = [groups.get(from)!, groups.get(to)!].sort((a, b) => b.length - a.length);
    if (kept === joining) continue;
    for (const id of joining!) groups.set(id, kept!);
    kept!.push(...joining!);
  }
  return [...new Set(groups.values())].map((group) => ({
    ...graph,
    nodes: graph.nodes.filter(({ id }) => groups.get(id) === group),
    edges: graph.edges.filter(({ from }) => groups.get(from) === group),
  }));
}

/** The data that most engines touch, if more than one does. */
function busiestData({ nodes, edges }: Graph): GraphNode | undefined {
  const users = new Map(nodes.map(({ id }) => [id, new Set<string>()]));
  for (const { from, to } of edges) {
    users.get(from)!.add(to);
    users.get(to)!.add(from);
  }
  const countOf = ({ id }: GraphNode): number => users.get(id)!.size;
  return nodes
    .filter((node) => node.kind !== 'engine' && countOf(node) > 1)
    .sort((a, b) => countOf(b) - countOf(a))[0];
}

/**
 * A few components, such as a position, tie every engine to every other. Without them a large graph
 * falls apart into its features. They are taken out until no part has more than `size` nodes.
 */
export function clustersOf(graph: Graph, size: number): Clusters {
  const shared: GraphNode[] = [];
  const split = (part: Graph): Graph[] => {
    const busiest = part.nodes.length > size ? busiestData(part) : undefined;
    if (!busiest) return [part];
    shared.push(busiest);
    const nodes = part.nodes.filter((node) => node !== busiest);
    const edges = part.edges.filter(({ from, to }) => from !== busiest.id && to !== busiest.id);
    return connectedParts({ ...part, nodes, edges }).flatMap(split);
  };
  return {
    shared,
    parts: connectedParts(graph)
      .flatMap(split)
      .sort((a, b) => b.nodes.length - a.nodes.length),
  };
}
