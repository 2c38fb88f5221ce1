import { button, element } from './dom.ts';
import type { Widget } from './widget.ts';

/** Shows one widget of several. The hidden ones cost nothing. */
export class Tabs implements Widget {
  readonly element: HTMLElement;
  readonly #tabs = new Map<Widget, HTMLElement>();
  #current: Widget;

  constructor(widgets: Record<string, Widget>) {
    const order = Object.values(widgets);
    for (const [name, widget] of Object.entries(widgets)) {
      const tab = button(name, () => this.select(widget), { role: 'tab', 'aria-controls': name });
      Object.assign(widget.element, { id: name, role: 'tabpanel', ariaLabel: name });
      this.#tabs.set(widget, tab);
    }
    const list = element('div', { role: 'tablist' }, ...this.#tabs.values());
    list.addEventListener('keydown', (event) => {
      const at = order.indexOf(this.#current);
      const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % order.length, Home: 0, End: -1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      this.select(order.at(to)!);
      this.focus();
    });
    this.element = element('div', { class: 'tabs' }, list, ...order.map((widget) => widget.element));
    this.#current = order[0]!;
    this.#mark();
  }

  select(widget: Widget): void {
    this.#current = widget;
    this.#mark();
    this.refresh();
  }

  focus(): void {
    this.#tabs.get(this.#current)!.focus();
  }

  refresh(): void {
    this.#current.refresh();
  }

  #mark(): void {
    for (const [widget, tab] of this.#tabs) {
      const selected = widget === this.#current;
      Object.assign(tab, { ariaSelected: String(selected), tabIndex: selected ? 0 : -1 });
      widget.element.hidden = !selected;
    }
  }
}
