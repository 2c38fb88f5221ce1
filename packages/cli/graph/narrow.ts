import type { Graph, GraphNode } from './graph.ts';

export function isInNamespace({ namespace }: GraphNode, name: string): boolean {
  return namespace === name || !!namespace?.startsWith(`${name}/`);
}

/** The nodes, and all within `steps` edges of them against the flow of data or with it. */
export function narrow(graph: Graph, focus: readonly GraphNode[], steps = 1): Graph {
  const reach = (near: 'from' | 'to', far: 'from' | 'to'): Graph['edges'] => {
    let edges: Graph['edges'] = [];
    const ids = new Set(focus.map(({ id }) => id));
    for (let step = 0; step < steps; step++) {
      edges = graph.edges.filter((edge) => ids.has(edge[near]));
      for (const edge of edges) ids.add(edge[far]);
    }
    return edges;
  };
  const edges = new Set([...reach('to', 'from'), ...reach('from', 'to')]);
  const ids = new Set([...focus.map(({ id }) => id), ...[...edges].flatMap(({ from, to }) => [from, to])]);
  return {
    nodes: graph.nodes.filter(({ id }) => ids.has(id)),
    edges: graph.edges.filter((edge) => edges.has(edge)),
    frames: graph.frames
      .map((frame) => ({ ...frame, steps: frame.steps.filter(({ engine }) => ids.has(engine)) }))
      .filter((frame) => frame.steps.length > 0),
    otherViolations: [],
  };
}
