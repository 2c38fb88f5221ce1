import type { EngineNode } from '../../../runtime/inspection/index.ts';
import type { Session } from '../state/session.ts';
import { element, setAttribute, setText } from './dom.ts';
import { colorOf, TimeGraph } from './time-graph.ts';
import type { Act, Widget } from './widget.ts';

/** The features and engines in running order, each with its switch and its time. */
export class EnginesTab implements Widget {
  readonly element: HTMLElement;
  readonly #widgets: Widget[];

  constructor(session: Session, act: Act) {
    const rowsOf = (node: EngineNode, depth: number, color: string): Widget[] => [
      engineRow(session, act, node, depth, color),
      ...node.children.flatMap((child) => rowsOf(child, depth + 1, color)),
    ];
    const graph = new TimeGraph(session);
    const rows = session.engines.flatMap((node, k) => rowsOf(node, 0, colorOf(k)));
    const headings = ['Engine', 'Entities', 'ms'].map((heading) => element('span', {}, heading));
    this.#widgets = [graph, ...rows];
    this.element = element(
      'section',
      {},
      graph.element,
      element('div', { class: 'engine count' }, ...headings),
      element(
        'div',
        { class: 'list', 'data-empty': 'This world has no engines.' },
        ...rows.map((row) => row.element),
      ),
    );
  }

  refresh(): void {
    for (const widget of this.#widgets) widget.refresh();
  }
}

function engineRow(
  { world, timings }: Session,
  act: Act,
  node: EngineNode,
  depth: number,
  color: string,
): Widget {
  const toggle = element('input', { type: 'checkbox', role: 'switch', 'aria-label': node.name });
  const name = element('span', {}, toggle, node.children.length ? element('b', {}, node.name) : node.name);
  const [entities, time] = [element('span'), element('span')];
  const row = element('label', { class: 'engine' }, name, entities, time);
  name.style.paddingLeft = `${depth * 16}px`;
  toggle.style.accentColor = color;
  toggle.addEventListener('change', () =>
    act(() => world[toggle.checked ? 'enable' : 'disable'](node.member)),
  );
  return {
    element: row,
    refresh() {
      toggle.checked = node.switchedOn();
      setAttribute(row, 'data-dimmed', !world.isEnabled(node.member));
      setText(entities, node.entities()?.toLocaleString('en') ?? '');
      setText(time, timings.mean([node]).toFixed(2));
    },
  };
}
