import type { EntityId } from '../../../runtime/index.ts';
import type { Population } from '../../../runtime/inspection/index.ts';
import type { Session } from '../state/session.ts';
import { button, element, setText } from './dom.ts';
import { PartList } from './part-list.ts';
import type { Act, Widget } from './widget.ts';

/** The selected entity's components. */
export class EntityDetails implements Widget {
  readonly element: HTMLElement;
  readonly #session: Session;
  readonly #title = element('h2');
  readonly #parent: HTMLElement;
  readonly #disable: HTMLElement;
  readonly #destroy: HTMLElement;
  readonly #parts: PartList;
  #id: EntityId | undefined;
  #population: Population | undefined;

  constructor(session: Session, act: Act, show: (id: number) => void) {
    const { world, data } = session;
    const change = (verb: 'enable' | 'disable' | 'destroy'): boolean =>
      act(() => session.edit(() => world.entities[verb](this.#id!)));
    this.#session = session;
    this.#parent = button('Parent', () => show(data.family.parents.get(this.#id!) ?? this.#id!));
    this.#disable = button('Disable', () => change(this.#population?.disabled ? 'enable' : 'disable'));
    this.#destroy = button('Destroy', () => change('destroy'));
    this.#parts = new PartList(session, act, show);
    this.element = element(
      'div',
      { class: 'details' },
      element('div', { class: 'bar' }, this.#title, this.#parent, this.#disable, this.#destroy),
      this.#parts.element,
    );
  }

  get id(): number | undefined {
    return this.#id;
  }

  show(id: number): void {
    if (id === this.#id) return;
    // Leaving a field writes what was typed, which must happen while it still has its entity.
    this.element.querySelector<HTMLElement>('input:focus')?.blur();
    this.#id = id as EntityId;
    this.#population = undefined;
    this.#parts.show([]);
    this.refresh();
  }

  focus(): void {
    this.#parts.element.querySelector<HTMLElement>('input, select')?.focus();
  }

  refresh(): void {
    const { data } = this.#session;
    const id = this.#id;
    const population = id && data.find(id)?.population;
    if (population !== this.#population) this.#parts.show(data.partsOf(id!));
    this.#population = population;
    const absent = id ? `#${id} is not alive` : 'Select an entity';
    setText(this.#title, population ? `${population.descriptor} #${id}` : absent);
    setText(this.#disable, population?.disabled ? 'Enable' : 'Disable');
    this.#parent.toggleAttribute('hidden', !data.family.parents.has(id!));
    for (const control of [this.#disable, this.#destroy]) control.toggleAttribute('hidden', !population);
    this.#parts.refresh();
  }
}
