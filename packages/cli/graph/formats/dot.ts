import { printable } from '../../terminal.ts';
import { byNamespace, namespaceTitle, verbsOf, type Graph, type GraphNode } from '../graph.ts';
import { labelOf, plainIds } from './label.ts';

const LOOKS: Readonly<Record<GraphNode['kind'], string>> = {
  engine: 'shape=box, style=filled, fillcolor="#ddebff"',
  component: 'shape=box, style="filled,rounded", fillcolor="#e3f5e6"',
  singleton: 'shape=cylinder, style=filled, fillcolor="#e3f5e6"',
  event: 'shape=hexagon, style=filled, fillcolor="#f3e8ff"',
};

/** Graphviz gives a meaning to backslashes and to HTML entities, even between quotes. */
function quoted(lines: readonly string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}

export function dot(graph: Graph): string {
  const ids = plainIds(graph);
  const nodeLine = (node: GraphNode): string => {
    const mark = node.violations.length > 0 ? ', color="#d1242f", penwidth=3' : '';
    return `    ${ids.get(node.id)} [label=${quoted(labelOf(graph, node))}, ${LOOKS[node.kind]}${mark}];`;
  };
  return [
    'digraph architecture {',
    '  graph [rankdir=LR, fontname=Helvetica, color=gray];',
    '  node [fontname=Helvetica];',
    '  edge [fontname=Helvetica, fontsize=10];',
    ...byNamespace(graph.nodes).flatMap(([namespace, nodes], index) => [
      `  subgraph cluster_${index} {`,
      `    label=${quoted([printable(namespaceTitle(namespace))])};`,
      ...nodes.map(nodeLine),
      '  }',
    ]),
    ...graph.edges.map((edge) => {
      const style = edge.modes.includes('read') ? ', style=dashed' : '';
      return `  ${ids.get(edge.from)} -> ${ids.get(edge.to)} [label="${verbsOf(edge)}"${style}];`;
    }),
    '}',
    '',
  ].join('\n');
}
