import { byNamespace, verbsOf, type Graph, type GraphNode } from '../graph.ts';
import { html, section } from './elements.ts';
import { linkTo, lookOf, neighboursOf, placeText } from './links.ts';

const LOOK_ORDER = ['write', 'structure', 'message', 'read'];

function card(graph: Graph, engine: GraphNode, turn?: number): HTMLElement {
  const touched = neighboursOf(graph, engine).sort(
    ([a], [b]) => LOOK_ORDER.indexOf(lookOf(a)) - LOOK_ORDER.indexOf(lookOf(b)),
  );
  const chips = touched
    .filter(([, node], index) => touched.findIndex(([, other]) => other === node) === index)
    .map(([edge, node]) => {
      const chip = linkTo({ ...node, violations: [] }, `chip ${lookOf(edge)}`);
      chip.title = `${verbsOf(edge)} ${node.name}`;
      return chip;
    });
  const note = [engine.namespace, ...(engine.phases ?? [])].filter(Boolean).join(' · ');
  return html(
    'li',
    { class: engine.violations.length > 0 ? 'card violated' : 'card' },
    html('span', { class: 'turn' }, turn === undefined ? '' : String(turn)),
    html('div', {}, linkTo(engine), html('small', {}, note)),
    html('div', { class: 'chips' }, ...chips),
  );
}

/** Every engine with its data, in running order. Unlike a drawing, it stays readable at any size. */
export function overview(graph: Graph): HTMLElement {
  const { nodes, edges, frames } = graph;
  const scheduled = new Set(frames.flatMap(({ steps }) => steps.map(({ engine }) => engine)));
  const touched = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const others = nodes.filter(({ id, kind }) => kind === 'engine' && !scheduled.has(id));
  const idle = nodes.filter(({ id, kind }) => kind !== 'engine' && !touched.has(id));
  const ordered = frames.map(({ name, place, isExact, steps }) => {
    const cards = steps.map(({ engine, turn }) =>
      card(
        graph,
        nodes.find(({ id }) => id === engine)!,
        turn,
      ),
    );
    const order = isExact ? 'in frame order' : 'in written order, which the scheduler may change';
    return section(name, `${order} · ${placeText(place)}`, html('ol', {}, ...cards));
  });
  const unordered = byNamespace(others).flatMap(([, engines]) =>
    engines.map((engine) => card(graph, engine)),
  );
  return html(
    'div',
    { class: 'sheet' },
    nodes.length === 0 &&
      html('p', {}, 'No components or engines were recognised. Run `tenet doctor` to see why.'),
    ...ordered,
    others.length > 0 &&
      section(frames.length > 0 ? 'Other engines' : 'Engines', 'order unknown', html('ul', {}, ...unordered)),
    idle.length > 0 &&
      section(
        'Other data',
        'which none of these engines is seen to touch',
        html('div', { class: 'chips' }, ...idle.map((node) => linkTo(node, 'chip'))),
      ),
  );
}
