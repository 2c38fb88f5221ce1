import type { FieldHandle } from '../../../runtime/inspection/index.ts';
import { formatField, parseField, preview } from '../state/field-text.ts';
import { button, element, setAttribute } from './dom.ts';
import type { Act, Widget } from './widget.ts';

const NUMERIC = /^[fiu]\d+$/;

/** One live value. It holds still while the user types, and is written on Enter or on leaving. */
export class FieldEditor implements Widget {
  readonly element: HTMLElement;
  readonly #field: FieldHandle;
  readonly #edit: Act;
  readonly #control: HTMLInputElement | HTMLSelectElement;
  #typing = false;

  constructor(owner: string, field: FieldHandle, edit: Act, showEntity: (id: number) => void) {
    const { name, kind, options } = field;
    const control: HTMLElement = (this.#control = options
      ? element('select', {}, ...options.map((value) => element('option', { value }, value)))
      : element('input', { type: kind === 'bool' ? 'checkbox' : 'text', spellcheck: 'false' }));
    this.#field = field;
    this.#edit = edit;
    control.ariaLabel = `${owner}.${name}`;
    this.element = element(
      'label',
      { 'data-kind': kind },
      element('span', { title: `${name}: ${kind}` }, name),
      control,
    );
    if (kind === 'entityId') {
      const follow = (): unknown => field.get() && showEntity(field.get() as number);
      this.element.append(button('→', follow, { 'aria-label': `Show ${owner}.${name}` }));
    }

    if (options || kind === 'bool') {
      control.addEventListener('change', () => this.#commit());
      return;
    }
    control.addEventListener('input', () => (this.#typing = true));
    control.addEventListener('keydown', (event) => this.#press(event));
    control.addEventListener('blur', () => {
      if (this.#typing) this.#commit();
      this.#revert();
    });
  }

  refresh(): void {
    if (this.#typing) return;
    const control = this.#control;
    const value = this.#field.get();
    if (control instanceof HTMLSelectElement) {
      // Setting it would move the highlight in an open menu.
      if (control.dataset.shown !== value) control.value = control.dataset.shown = value as string;
    } else if (control.type === 'checkbox') {
      control.checked = value as boolean;
    } else {
      const editable = formatField(this.#field, value);
      const text = editable ?? preview(value);
      control.readOnly = editable === undefined;
      if (control.value === text) return;
      // Typing over a selected value must replace it, even if the game has changed it since.
      const wasSelected = control.matches(':focus') && control.selectionStart !== control.selectionEnd;
      control.value = text;
      if (wasSelected) control.select();
    }
  }

  /** Drops what was typed. Removing a focused input blurs it, which would otherwise write. */
  abandon(): void {
    this.#typing = false;
  }

  #commit(): void {
    const field = this.#field;
    const control = this.#control;
    const worked = this.#edit(() =>
      field.set(
        field.kind === 'bool' ? (control as HTMLInputElement).checked : parseField(field, control.value),
      ),
    );
    if (worked || !this.#typing) this.#revert();
    else setAttribute(control, 'aria-invalid', true);
  }

  #revert(): void {
    this.#typing = false;
    this.#control.removeAttribute('aria-invalid');
    delete this.#control.dataset.shown;
    this.refresh();
  }

  #press(event: KeyboardEvent): void {
    const field = this.#field;
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.isComposing) return;
    if (event.key === 'Enter' && this.#typing) this.#commit();
    else if (event.key === 'Escape' && this.#typing) this.#revert();
    else if (direction && NUMERIC.test(field.kind) && !this.#typing) {
      const next = (field.get() as number) + direction * (event.shiftKey ? 10 : 1);
      this.#edit(() => field.set(parseField(field, String(next))));
    } else return;
    event.preventDefault();
  }
}
