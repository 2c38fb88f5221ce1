import { type Arrangement, ARRANGEMENTS, Outline } from '../state/outline.ts';
import type { Session } from '../state/session.ts';
import { element, setText } from './dom.ts';
import { EntityDetails } from './entity-details.ts';
import { EntityTree } from './entity-tree.ts';
import type { Act, Widget } from './widget.ts';

/** After following the world, the list rests this many times as long as that took. */
const REST = 100;

export class EntitiesTab implements Widget {
  readonly element: HTMLElement;
  readonly #session: Session;
  readonly #outline: Outline;
  readonly #tree: EntityTree;
  readonly #details: EntityDetails;
  readonly #count = element('p', { class: 'count' });
  readonly #search = element('input', {
    type: 'search',
    'aria-label': 'Search entities',
    placeholder: 'Name, #id or field<10',
    spellcheck: 'false',
  });
  readonly #arrangement = element(
    'select',
    { 'aria-label': 'Arrange by' },
    ...ARRANGEMENTS.map((value) => element('option', { value }, `By ${value}`)),
  );
  #restUntil = 0;

  constructor(session: Session, act: Act, show: (id: number) => void) {
    this.#session = session;
    this.#outline = new Outline(session.data);
    this.#details = new EntityDetails(session, act, show);
    this.#tree = new EntityTree(
      this.#outline,
      (id) => this.#details.show(id),
      () => this.#details.focus(),
    );
    for (const control of [this.#search, this.#arrangement]) {
      control.addEventListener('input', () => {
        this.#outline.arrange(this.#arrangement.value as Arrangement, this.#search.value);
        this.#tree.element.scrollTop = 0;
        if (this.#details.id) this.#reveal(this.#details.id);
        this.#draw();
      });
    }
    this.#search.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
      event.preventDefault();
      this.#tree.element.focus();
      this.#tree.moveTo(this.#outline.line(0)?.expanded ? 1 : 0);
    });
    this.element = element(
      'section',
      {},
      element('div', { class: 'bar' }, this.#search, this.#arrangement),
      this.#count,
      this.#tree.element,
      this.#details.element,
    );
  }

  focusSearch(): void {
    this.#search.focus();
    this.#search.select();
  }

  show(id: number): void {
    this.#reveal(id);
    this.#details.show(id);
    this.#tree.element.focus();
  }

  refresh(): void {
    const began = performance.now();
    if (began >= this.#restUntil) {
      this.#outline.refresh();
      this.#restUntil = began + Math.min(2000, (performance.now() - began) * REST);
    }
    this.#draw();
  }

  #reveal(id: number): void {
    // A search has opened all that it found.
    if (!this.#search.value.trim()) this.#outline.reveal(id);
    const index = this.#outline.indexOf(id);
    if (index >= 0) this.#tree.moveTo(index);
  }

  #draw(): void {
    const { count, family } = this.#session.data;
    const found = this.#search.value.trim() ? `${this.#outline.matches.toLocaleString('en')} of ` : '';
    const children = `, ${family.parents.size.toLocaleString('en')} with a parent`;
    const total = `${count.toLocaleString('en')} ${count === 1 ? 'entity' : 'entities'}`;
    setText(this.#count, found + total + (this.#arrangement.value === 'hierarchy' ? children : ''));
    this.#tree.refresh();
    this.#details.refresh();
  }
}
