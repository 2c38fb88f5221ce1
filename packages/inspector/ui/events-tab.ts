import type { EventRecord } from '../../../runtime/inspection/index.ts';
import { preview } from '../state/field-text.ts';
import type { Session } from '../state/session.ts';
import { button, element } from './dom.ts';
import type { Widget } from './widget.ts';

const SHOWN = 100;

/** The latest events and steps, the newest first. */
export class EventsTab implements Widget {
  readonly element: HTMLElement;
  readonly #session: Session;
  readonly #filter = element('input', {
    type: 'search',
    'aria-label': 'Filter events',
    placeholder: 'Event or sender',
  });
  readonly #list = element('ol', {
    class: 'list',
    tabindex: '0',
    'aria-label': 'Events',
    'data-empty': 'No events.',
  });
  #rows = new Map<EventRecord, HTMLElement>();

  constructor(session: Session) {
    this.#session = session;
    this.#filter.addEventListener('input', () => this.refresh());
    const clear = button('Clear', () => session.events.clear());
    this.element = element('section', {}, element('div', { class: 'bar' }, this.#filter, clear), this.#list);
  }

  refresh(): void {
    const wanted = this.#filter.value.trim().toLowerCase();
    const records = this.#session.events
      .recent()
      .filter(({ name, sender }) => `${name} ${sender}`.toLowerCase().includes(wanted))
      .slice(0, SHOWN);
    const rows = new Map(records.map((record) => [record, this.#rows.get(record) ?? rowOf(record)]));
    // The rows that stay are left in place, so that the list does not jump under a reader.
    for (const [record, row] of this.#rows) if (!rows.has(record)) row.remove();
    let next = this.#list.firstElementChild;
    for (const row of rows.values()) {
      if (row === next) next = row.nextElementSibling;
      else this.#list.insertBefore(row, next);
    }
    this.#rows = rows;
  }
}

function rowOf({ frame, name, sender, data }: EventRecord): HTMLElement {
  return element(
    'li',
    { class: 'event' },
    element('b', {}, name),
    element('i', {}, `${sender}, frame ${frame}`),
    element('code', {}, Object.keys(data).length ? preview(data) : ''),
  );
}
