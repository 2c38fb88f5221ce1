import type { Session } from '../state/session.ts';
import { element } from './dom.ts';
import { PartList } from './part-list.ts';
import type { Act, Widget } from './widget.ts';

/** Singletons, and the data that groups share. */
export class SingletonsTab implements Widget {
  readonly element: HTMLElement;
  readonly #session: Session;
  readonly #parts: PartList;

  constructor(session: Session, act: Act, showEntity: (id: number) => void) {
    this.#session = session;
    this.#parts = new PartList(session, act, showEntity);
    this.#parts.element.dataset.empty = 'This world has no singletons.';
    this.element = element('section', {}, this.#parts.element);
  }

  refresh(): void {
    this.#parts.show(this.#session.data.shared());
    this.#parts.refresh();
  }
}
