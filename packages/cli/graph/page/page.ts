import type { Graph, GraphNode } from '../graph.ts';
import { isInNamespace, narrow } from '../narrow.ts';
import { details, violationSheet } from './details.ts';
import { arrowheads, pictureOf } from './diagram.ts';
import { html } from './elements.ts';
import { gallery } from './gallery.ts';
import { addressOf, badge, type Route } from './links.ts';
import { overview } from './overview.ts';
import { sidebar } from './sidebar.ts';
import { viewport } from './viewport.ts';

/** About as many nodes as a screen shows at a readable size. */
const SCREENFUL = 30;

const { project, graph } = JSON.parse(document.getElementById('data')!.textContent) as {
  project: string;
  graph: Graph;
};

function drawing(part: Graph, focus?: GraphNode): HTMLElement {
  if (part.nodes.length === 0) return overview(part);
  if (!focus && part.nodes.length > SCREENFUL) return gallery(part);
  const { picture, layout } = pictureOf(part, focus ? [focus] : []);
  return viewport(picture, layout, focus && layout.centreOf(focus));
}

/** An engine is shown with the engines that feed it and that it feeds, as long as they fit. */
function surroundingsOf(node: GraphNode): Graph {
  const wide = narrow(graph, [node], 2);
  return node.kind === 'engine' && wide.nodes.length <= SCREENFUL ? wide : narrow(graph, [node]);
}

function contentOf(route: string, subject: string): HTMLElement[] {
  const node = route === 'node' && graph.nodes.find(({ id }) => id === subject);
  if (node) return [drawing(surroundingsOf(node), node), details(graph, node)];
  if (route === 'namespace') {
    return [
      drawing(
        narrow(
          graph,
          graph.nodes.filter((one) => isInNamespace(one, subject)),
        ),
      ),
    ];
  }
  if (route === 'violations') return [violationSheet(graph)];
  return [route === 'diagram' ? drawing(graph) : overview(graph)];
}

const violations = [...graph.nodes.flatMap((node) => node.violations), ...graph.otherViolations];
const tabs = new Map<Route, HTMLElement>([
  ['overview', html('a', { href: addressOf('overview') }, 'Engines')],
  ['diagram', html('a', { href: addressOf('diagram') }, 'Diagram')],
  [
    'violations',
    html(
      'a',
      { href: addressOf('violations') },
      'Violations',
      badge(new Set(violations.map((one) => JSON.stringify(one))).size),
    ),
  ],
]);
const legend = Object.entries({
  read: 'reads',
  write: 'writes',
  structure: 'adds, removes',
  message: 'sends, handles',
});
const main = html('main');

function show(): void {
  const home = graph.nodes.length <= SCREENFUL ? 'diagram' : 'overview';
  const [route = home, subject = ''] = [...new URLSearchParams(location.hash.slice(1))][0] ?? [];
  for (const [name, tab] of tabs) tab.ariaCurrent = name === route ? 'page' : null;
  main.replaceChildren(...contentOf(route, subject));
}

document.title = `${project}: architecture`;
document.body.append(
  html(
    'header',
    {},
    html('h1', {}, project),
    ...tabs.values(),
    html(
      'div',
      { class: 'chips' },
      ...legend.map(([look, words]) => html('span', { class: `chip ${look}` }, words)),
    ),
  ),
  sidebar(graph),
  main,
  arrowheads(),
);
addEventListener('hashchange', show);
show();
