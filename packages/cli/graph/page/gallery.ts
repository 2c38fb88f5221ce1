import { clustersOf } from '../clusters.ts';
import type { Graph, GraphNode } from '../graph.ts';
import { pictureOf } from './diagram.ts';
import { html, section } from './elements.ts';
import { linkTo, neighboursOf } from './links.ts';

const CLUSTER_SIZE = 24;
const SCALE = 0.85;

function chips(nodes: readonly GraphNode[]): HTMLElement {
  return html('div', { class: 'chips' }, ...nodes.map((node) => linkTo(node, 'chip')));
}

/** A graph too large for one drawing, as a drawing of each cluster. */
export function gallery(graph: Graph): HTMLElement {
  const { shared, parts } = clustersOf(graph, CLUSTER_SIZE);
  const linked = parts.filter(({ edges }) => edges.length > 0);
  const loose = parts.filter(({ edges }) => edges.length === 0).flatMap(({ nodes }) => nodes);
  const figures = linked.map((part) => {
    const { picture, layout } = pictureOf(part, []);
    picture.setAttribute('width', String(layout.width * SCALE));
    const touched = new Set(
      part.nodes.flatMap((node) => neighboursOf(graph, node).map(([, other]) => other)),
    );
    const omitted = shared.filter((node) => touched.has(node)).map((node) => linkTo(node, 'chip'));
    const caption = html('figcaption', { class: 'chips' }, html('small', {}, 'Also uses'), ...omitted);
    return html('figure', {}, picture, omitted.length > 0 && caption);
  });
  return html(
    'div',
    { class: 'sheet' },
    shared.length > 0 && section('Shared data', 'left out of the drawings, most used first', chips(shared)),
    figures.length > 0 &&
      section(
        'Clusters',
        'engines that work on the same data',
        html('div', { class: 'gallery' }, ...figures),
      ),
    loose.length > 0 && section('In no cluster', '', chips(loose)),
  );
}
