import { namespaceTitle, type Graph, type GraphNode, type Mode, type Violation } from '../graph.ts';
import { html } from './elements.ts';
import { addressOf, linkTo, neighboursOf, placeText } from './links.ts';

/** Headings, on an engine's page and on that of its data. */
const HEADINGS: Readonly<Record<Mode, readonly [string, string]>> = {
  write: ['Writes', 'Written by'],
  add: ['Adds', 'Added by'],
  remove: ['Removes', 'Removed by'],
  send: ['Sends', 'Sent by'],
  handle: ['Handles', 'Handled by'],
  read: ['Reads', 'Read by'],
};

function violationItem(violation: Violation): HTMLElement {
  const words = violation.message
    .split('`')
    .map((part, index) => (index % 2 ? html('code', {}, part) : part));
  return html(
    'div',
    { class: 'violation' },
    html('p', {}, ...words),
    html('small', {}, `${violation.rule} · ${placeText(violation)}`),
  );
}

export function details(graph: Graph, node: GraphNode): HTMLElement {
  const { id, kind, name, namespace, place, violations } = node;
  const neighbours = neighboursOf(graph, node);
  const lists = Object.entries(HEADINGS).flatMap(([mode, headings]) => {
    const others = neighbours.filter(([{ modes }]) => modes.includes(mode as Mode));
    if (others.length === 0) return [];
    const links = others.map(([, other]) => linkTo(other, 'chip'));
    return [html('h3', {}, headings[kind === 'engine' ? 0 : 1]), html('div', { class: 'chips' }, ...links)];
  });
  const turns = graph.frames.flatMap((frame) =>
    frame.steps
      .filter(({ engine }) => engine === id)
      .map(({ turn }) => html('small', {}, `Turn ${frame.isExact ? '' : '~'}${turn} in ${frame.name}`)),
  );
  const home = namespaceTitle(namespace);
  return html(
    'aside',
    {},
    html('h2', {}, name),
    html(
      'small',
      {},
      `${kind} in `,
      namespace === undefined ? home : html('a', { href: addressOf('namespace', namespace) }, home),
    ),
    place && html('small', {}, placeText(place)),
    ...turns,
    violations.length > 0 && html('h3', {}, 'Violations'),
    ...violations.map(violationItem),
    ...lists,
  );
}

export function violationSheet({ nodes, otherViolations }: Graph): HTMLElement {
  const sections = nodes
    .filter(({ violations }) => violations.length > 0)
    .sort((a, b) => b.violations.length - a.violations.length)
    .map((node) => html('section', {}, html('h2', {}, linkTo(node)), ...node.violations.map(violationItem)));
  if (otherViolations.length > 0) {
    sections.push(
      html('section', {}, html('h2', {}, 'In other code'), ...otherViolations.map(violationItem)),
    );
  }
  return html(
    'div',
    { class: 'sheet' },
    sections.length === 0 && html('p', {}, 'No violations.'),
    ...sections,
  );
}
