import type { Graph, GraphEdge, GraphNode, Place } from '../graph.ts';
import { html } from './elements.ts';

export type Route = 'overview' | 'diagram' | 'violations' | 'node' | 'namespace';

/** What is on show lives in the address, so that the back button and bookmarks work. */
export function addressOf(route: Route, subject = ''): string {
  return `#${new URLSearchParams({ [route]: subject }).toString()}`;
}

export function badge(count: number): HTMLElement | false {
  return count > 0 && html('span', { class: 'badge', title: `Violations: ${count}` }, String(count));
}

export function linkTo({ id, kind, name, violations }: GraphNode, look: string = kind): HTMLElement {
  return html(
    'a',
    { href: addressOf('node', id), class: `link ${look}`, title: name },
    html('span', {}, name),
    badge(violations.length),
  );
}

export function placeText({ file, line }: Place): string {
  return `${file}:${line}`;
}

/** How an edge is coloured. */
export function lookOf({ modes }: GraphEdge): 'read' | 'write' | 'structure' | 'message' {
  if (modes.includes('send') || modes.includes('handle')) return 'message';
  return modes.includes('read') ? 'read' : modes.includes('write') ? 'write' : 'structure';
}

/** A node's edges, each with the node at its other end. */
export function neighboursOf({ nodes, edges }: Graph, { id }: GraphNode): [GraphEdge, GraphNode][] {
  return edges
    .filter(({ from, to }) => from === id || to === id)
    .map((edge) => [edge, nodes.find((node) => node.id === (edge.from === id ? edge.to : edge.from))!]);
}
