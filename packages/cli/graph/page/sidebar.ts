import { byNamespace, namespaceTitle, type Graph, type GraphNode } from '../graph.ts';
import { html } from './elements.ts';
import { addressOf, linkTo } from './links.ts';

function matches({ name, namespace, kind, violations }: GraphNode, words: readonly string[]): boolean {
  const text = [name, namespace, kind, ...violations.map(({ rule }) => rule)].join(' ').toLowerCase();
  return words.every((word) => text.includes(word));
}

/** Every node by namespace, under a search box. `/` goes to the box, and Enter opens the best match. */
export function sidebar({ nodes }: Graph): HTMLElement {
  const search = html('input', { type: 'search', placeholder: 'Search ( / )', 'aria-label': 'Search' });
  const list = html('div', { class: 'index' });
  const found = (): GraphNode[] =>
    nodes.filter((node) => matches(node, search.value.toLowerCase().split(/\s+/)));
  const fill = (): void => {
    const groups = byNamespace(found()).map(([namespace, members]) => {
      const title = namespaceTitle(namespace);
      const heading =
        namespace === undefined ? title : html('a', { href: addressOf('namespace', namespace) }, title);
      members.sort(
        (a, b) => Number(b.kind === 'engine') - Number(a.kind === 'engine') || a.name.localeCompare(b.name),
      );
      return html('div', {}, html('h3', {}, heading), ...members.map((node) => linkTo(node)));
    });
    list.replaceChildren(...(groups.length > 0 ? groups : [html('small', {}, 'Nothing matches.')]));
  };
  search.addEventListener('input', fill);
  search.addEventListener('keydown', ({ key }) => {
    if (key !== 'Enter') return;
    const isNamed = ({ name }: GraphNode): boolean =>
      name.toLowerCase().includes(search.value.trim().toLowerCase());
    const [best] = found().sort(
      (a, b) => Number(isNamed(b)) - Number(isNamed(a)) || a.name.length - b.name.length,
    );
    if (best) location.hash = addressOf('node', best.id);
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === search) return;
    event.preventDefault();
    search.select();
  });
  fill();
  return html('nav', {}, search, list);
}
