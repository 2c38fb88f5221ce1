import type { Line, Outline } from '../state/outline.ts';
import { element, setAttribute, setText } from './dom.ts';
import { ROW_HEIGHT } from './styles.ts';
import type { Widget } from './widget.ts';

/** Browsers cut off taller elements. Beyond it, a pixel of scrolling stands for several. */
const MAX_HEIGHT = 8_000_000;
const MAX_INDENT = 12;

/** An outline as a tree, with elements for the lines in sight and no others. */
export class EntityTree implements Widget {
  readonly #window = element('div', { class: 'window', role: 'none' });
  readonly #track = element('div', { role: 'none' }, this.#window);
  readonly element = element('div', { role: 'tree', tabindex: '0', 'aria-label': 'Entities' }, this.#track);
  readonly #outline: Outline;
  readonly #select: (id: number) => void;
  readonly #enter: () => void;
  readonly #rows: HTMLElement[] = [];
  #firstIndex = 0;
  /** The line that has the keyboard. If it goes, the keyboard goes on from where it was. */
  #cursor = { key: 0, index: -1 };

  constructor(outline: Outline, select: (id: number) => void, enter: () => void) {
    this.#outline = outline;
    this.#select = select;
    this.#enter = enter;
    this.element.addEventListener('scroll', () => this.refresh());
    this.element.addEventListener('keydown', (event) => this.#press(event));
    // By the time of a click, a live list may have put another line under the pointer.
    this.element.addEventListener('pointerdown', ({ target, button }) => {
      const offset = this.#rows.findIndex((row) => row.contains(target as Node));
      const line = offset < 0 || button ? undefined : outline.line(this.#firstIndex + offset);
      if (!line) return;
      const index = this.#firstIndex + offset;
      const onArrow = (target as Element).className === 'arrow';
      this.moveTo(index);
      if (line.expanded !== undefined && (line.key < 0 || onArrow)) this.#toggle(line);
    });
  }

  moveTo(wanted: number): void {
    const index = Math.max(0, Math.min(wanted, this.#outline.length - 1));
    const line = this.#outline.line(index);
    if (!line) return;
    this.#cursor = { key: line.key, index };
    const scale = this.#fit();
    const { scrollTop, clientHeight } = this.element;
    const top = index * ROW_HEIGHT;
    const least = Math.ceil((top + ROW_HEIGHT - clientHeight) / scale);
    this.element.scrollTop = Math.min(Math.floor(top / scale), Math.max(scrollTop, least));
    if (line.key > 0) this.#select(line.key);
    this.refresh();
  }

  refresh(): void {
    const scale = this.#fit();
    const { scrollTop, clientHeight } = this.element;
    const top = scrollTop * scale;
    this.#firstIndex = Math.floor(top / ROW_HEIGHT);
    this.#window.style.transform = `translateY(${scrollTop - (top % ROW_HEIGHT)}px)`;
    while (this.#rows.length < clientHeight / ROW_HEIGHT + 1) {
      const parts = ['arrow', 'label', 'note'].map((name) => element('span', { class: name }));
      this.#rows.push(this.#window.appendChild(element('div', { role: 'treeitem' }, ...parts)));
    }
    let active: string | undefined;
    this.#rows.forEach((row, offset) => {
      const line = this.#outline.line(this.#firstIndex + offset);
      row.toggleAttribute('hidden', !line);
      if (line) this.#fill(row, line);
      else row.removeAttribute('id');
      if (line?.key === this.#cursor.key) active = row.id;
    });
    setAttribute(this.element, 'aria-activedescendant', active);
  }

  /** Sizes the scroll bar, and gives the list's pixels for each of its own. */
  #fit(): number {
    const { clientHeight } = this.element;
    const height = this.#outline.length * ROW_HEIGHT;
    this.#track.style.height = `${Math.min(height, MAX_HEIGHT)}px`;
    return height > MAX_HEIGHT ? (height - clientHeight) / (MAX_HEIGHT - clientHeight) : 1;
  }

  #fill(row: HTMLElement, { key, depth, label, note, dimmed, expanded }: Line): void {
    setAttribute(row, 'id', `line${key}`);
    setAttribute(row, 'aria-level', depth + 1);
    setAttribute(row, 'aria-expanded', expanded);
    setAttribute(row, 'aria-selected', key === this.#cursor.key);
    setAttribute(row, 'data-dimmed', dimmed);
    row.style.paddingLeft = `${6 + Math.min(depth, MAX_INDENT) * 14}px`;
    setText(row.children[1]!, label);
    setText(row.children[2]!, note);
  }

  #toggle({ key }: Line): void {
    this.#outline.toggle(key);
    this.refresh();
  }

  #press(event: KeyboardEvent): void {
    const found = this.#outline.indexOf(this.#cursor.key);
    const at = found < 0 ? this.#cursor.index : found;
    const line = this.#outline.line(found);
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT);
    const actions: Record<string, (() => unknown) | undefined> = {
      ArrowDown: () => this.moveTo(found < 0 ? at : at + 1),
      ArrowUp: () => this.moveTo(at - 1),
      PageDown: () => this.moveTo(at + page),
      PageUp: () => this.moveTo(at - page),
      Home: () => this.moveTo(0),
      End: () => this.moveTo(Infinity),
      ArrowRight: () =>
        line?.expanded ? this.moveTo(at + 1) : line?.expanded === false && this.#toggle(line),
      ArrowLeft: () =>
        line?.expanded ? this.#toggle(line) : line?.depth && this.moveTo(this.#outline.parentOf(at)),
      Enter: () => line && (line.key < 0 ? this.#toggle(line) : this.#enter()),
      ' ': () => line?.expanded !== undefined && this.#toggle(line),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}
