import { counted, printable } from '../../terminal.ts';
import { turnOf, type Graph, type GraphNode } from '../graph.ts';

/** The lines of a node's label, not yet escaped for any format. */
export function labelOf(graph: Graph, { id, name, violations }: GraphNode): string[] {
  const turn = turnOf(graph, id);
  const frame = graph.frames.find(({ steps }) => steps.some(({ engine }) => engine === id));
  return [
    turn === undefined ? name : `${turn} · ${name}`,
    ...(frame && graph.frames.length > 1 ? [`in ${frame.name}`] : []),
    ...(violations.length > 0 ? [counted(violations.length, 'violation')] : []),
  ].map(printable);
}

/** Names that every format can take as they are. */
export function plainIds({ nodes }: Graph): ReadonlyMap<string, string> {
  return new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
}
