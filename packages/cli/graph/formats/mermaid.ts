import { printable, warn } from '../../terminal.ts';
import { byNamespace, namespaceTitle, verbsOf, type Graph, type GraphNode } from '../graph.ts';
import { labelOf, plainIds } from './label.ts';

/** Mermaid refuses more than this, unless the site that shows it is set up otherwise. */
const MAX_EDGES = 500;
const MAX_CHARACTERS = 50_000;

const SHAPES: Readonly<Record<GraphNode['kind'], readonly [string, string]>> = {
  engine: ['[', ']'],
  component: ['([', '])'],
  singleton: ['[(', ')]'],
  event: ['{{', '}}'],
};

/** A label is read as Mermaid, then Markdown, then HTML. All three leave character codes alone. */
function quoted(lines: readonly string[]): string {
  const escape = (line: string): string =>
    line.replace(/[^\p{L}\p{N} /·]/gu, (character) => `#${character.codePointAt(0)};`);
  return `"${lines.map(escape).join('<br>') || ' '}"`;
}

export function mermaid(graph: Graph): string {
  const ids = plainIds(graph);
  const nodeLine = (node: GraphNode): string => {
    const [open, close] = SHAPES[node.kind];
    return `    ${ids.get(node.id)}${open}${quoted(labelOf(graph, node))}${close}`;
  };
  const violators = graph.nodes
    .filter(({ violations }) => violations.length > 0)
    .map(({ id }) => ids.get(id));
  const text = [
    'flowchart LR',
    ...byNamespace(graph.nodes).flatMap(([namespace, nodes], index) => [
      `  subgraph s${index}[${quoted([printable(namespaceTitle(namespace))])}]`,
      ...nodes.map(nodeLine),
      '  end',
    ]),
    ...graph.edges.map(
      (edge) =>
        `  ${ids.get(edge.from)} ${edge.modes.includes('read') ? '-.->' : '-->'}|${verbsOf(edge)}| ${ids.get(edge.to)}`,
    ),
    ...(violators.length > 0
      ? ['  classDef violation stroke:#d1242f,stroke-width:3px', `  class ${violators.join(',')} violation`]
      : []),
    '',
  ].join('\n');
  if (graph.edges.length > MAX_EDGES || text.length > MAX_CHARACTERS) {
    warn('Mermaid will refuse a graph this large. Narrow it with paths or --focus, or use --format html.');
  }
  return text;
}
