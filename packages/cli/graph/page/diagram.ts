import { namespaceTitle, turnOf, verbsOf, type Graph, type GraphEdge, type GraphNode } from '../graph.ts';
import { svg } from './elements.ts';
import { COLUMN_GAP, layOut, type Layout, type Point, type Size } from './layout.ts';
import { addressOf, lookOf } from './links.ts';

const PADDING = 14;

const ruler = document.createElement('canvas').getContext('2d')!;

function widthOf(text: string, font: string): number {
  ruler.font = `${font} system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

function captionOf(graph: Graph, { id, kind, namespace }: GraphNode): string {
  const turn = turnOf(graph, id);
  const parts = [turn && `turn ${turn}`, kind !== 'engine' && kind !== 'component' && kind];
  return [...parts, namespace !== '' && namespaceTitle(namespace)].filter(Boolean).join(' · ');
}

function sizeOf(graph: Graph, node: GraphNode): Size {
  const text = Math.max(widthOf(node.name, '600 13px'), widthOf(captionOf(graph, node), '11px'));
  return { width: text + 2 * PADDING, height: captionOf(graph, node) ? 40 : 28 };
}

function drawNode(graph: Graph, node: GraphNode, { x, y }: Point, isFocus: boolean): SVGElement {
  const { width, height } = sizeOf(graph, node);
  const count = node.violations.length;
  return svg(
    'a',
    {
      href: addressOf('node', node.id),
      class: `node ${node.kind}${count > 0 ? ' violated' : ''}${isFocus ? ' focus' : ''}`,
      transform: `translate(${x} ${y})`,
    },
    svg('rect', {
      x: -width / 2,
      y: -height / 2,
      width,
      height,
      rx: node.kind === 'engine' ? 4 : height / 2,
    }),
    svg('text', { class: 'name', y: captionOf(graph, node) ? -2 : 4 }, node.name),
    svg('text', { class: 'caption', y: 12 }, captionOf(graph, node)),
    count > 0 &&
      svg(
        'g',
        { class: 'mark', transform: `translate(${width / 2 - 4} ${4 - height / 2})` },
        svg('circle', { r: 9 }),
        svg('text', { y: 4 }, String(count)),
      ),
  );
}

/** Runs level through the columns of nodes and bends only in the gaps, so that it hides behind none. */
function pathOf(graph: Graph, layout: Layout, edge: GraphEdge): string {
  const ends = [edge.from, edge.to].map((id) => graph.nodes.find((node) => node.id === id)!);
  const [from, to] = ends.map(layout.centreOf) as [Point, Point];
  const direction = Math.sign(to.x - from.x);
  const [near, far] = ends.map((node) => (direction * sizeOf(graph, node).width) / 2) as [number, number];
  // Between its ends, a route alternates between the middle of a gap and the middle of a column.
  const route = [from, ...layout.routeOf(edge).slice(1, -1), to];
  const reach = (direction * COLUMN_GAP) / 2;
  const bends = route.map(({ x }, index) => {
    const [before, after] = [route[index - 1], route[index + 1]];
    if (index % 2 === 0 || !before || !after) return '';
    return `H${x - reach} C${x},${before.y} ${x},${after.y} ${x + reach * 0.8},${after.y}`;
  });
  return `M${from.x + near},${from.y} ${bends.join(' ')} H${to.x - far}`;
}

/** The markers that all drawings share. */
export function arrowheads(): SVGElement {
  const box = { viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 9, markerHeight: 9 };
  const heads = ['read', 'write', 'structure', 'message'].map((look) =>
    svg(
      'marker',
      { id: look, class: look, ...box, markerUnits: 'userSpaceOnUse', orient: 'auto' },
      svg('path', { d: 'M0,0 L8,4 L0,8 z' }),
    ),
  );
  return svg('svg', { class: 'markers' }, svg('defs', {}, ...heads));
}

/** An engine that changes a component nearly always reads it too, and a second line for that is clutter. */
function withoutReturnEdges(graph: Graph): Graph {
  const pairs = new Set(graph.edges.map(({ from, to }) => `${from}\n${to}`));
  const edges = graph.edges.filter(
    ({ from, to, modes }) => !modes.includes('read') || !pairs.has(`${to}\n${from}`),
  );
  return { ...graph, edges };
}

/** Draws a graph, with data flowing from left to right. Pointing at a node lights up what it touches. */
export function pictureOf(
  whole: Graph,
  focus: readonly GraphNode[],
): { picture: SVGElement; layout: Layout } {
  const graph = withoutReturnEdges(whole);
  const layout = layOut(graph, (node) => sizeOf(graph, node));
  const nodes = new Map(
    graph.nodes.map((node) => [node.id, drawNode(graph, node, layout.centreOf(node), focus.includes(node))]),
  );
  const edges = graph.edges.map((edge) => {
    const look = lookOf(edge);
    const attributes = {
      class: `edge ${look}`,
      d: pathOf(graph, layout, edge),
      'marker-end': `url(#${look})`,
    };
    return { ...edge, element: svg('path', attributes, svg('title', {}, verbsOf(edge))) };
  });
  const picture = svg(
    'svg',
    { viewBox: `0 0 ${layout.width} ${layout.height}` },
    ...edges.map(({ element }) => element),
    ...nodes.values(),
  );
  for (const [id, element] of nodes) {
    const own = edges.filter(({ from, to }) => from === id || to === id);
    const lit = [
      picture,
      element,
      ...own.flatMap((edge) => [edge.element, nodes.get(edge.from)!, nodes.get(edge.to)!]),
    ];
    for (const type of ['pointerenter', 'pointerleave']) {
      element.addEventListener(type, () => {
        for (const one of lit) one.classList.toggle('lit', type === 'pointerenter');
      });
    }
  }
  return { picture, layout };
}
