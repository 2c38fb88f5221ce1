import type { Checkpoint } from '../state/history.ts';
import type { Session } from '../state/session.ts';
import { button, element } from './dom.ts';
import type { Act, Widget } from './widget.ts';

/** The user's saves, and the way to and from files. */
export class SavesTab implements Widget {
  readonly element: HTMLElement;
  readonly #session: Session;
  readonly #act: Act;
  readonly #list = element('ol', {
    class: 'list',
    'data-empty': 'Press Save to keep a frame until the page closes.',
  });
  readonly #picker = element('input', { type: 'file', hidden: '' });
  readonly #open = button('Load a file…', () => this.#picker.click());

  constructor(session: Session, act: Act) {
    this.#session = session;
    this.#act = act;
    this.#picker.addEventListener('change', () => {
      this.#picker.files?.[0]?.arrayBuffer().then(
        (buffer) => act(() => session.load(new Uint8Array(buffer))),
        (error: unknown) =>
          act(() => {
            throw error;
          }),
      );
      // Otherwise picking the same file again would not count as a change.
      this.#picker.value = '';
    });
    this.element = element(
      'section',
      {},
      element('div', { class: 'bar' }, this.#open, this.#picker),
      this.#list,
    );
  }

  refresh(): void {
    const { saves } = this.#session;
    if (saves.length !== this.#list.children.length)
      this.#list.replaceChildren(...saves.map((save) => this.#rowOf(save)));
  }

  #rowOf(save: Checkpoint): HTMLElement {
    const session = this.#session;
    const forget = (): void => {
      session.saves.splice(session.saves.indexOf(save), 1);
      this.#open.focus();
    };
    const command = (label: string, action: () => void): HTMLElement =>
      button(label, () => this.#act(action), { 'aria-label': `${label} frame ${save.frame}` });
    return element(
      'li',
      { class: 'bar' },
      element(
        'h2',
        {},
        `Frame ${save.frame} `,
        element('i', {}, `${Math.ceil(save.bytes.length / 1000)} kB`),
      ),
      command('Load', () => session.load(save.bytes)),
      command('Download', () => download(save)),
      command('Delete', forget),
    );
  }
}

function download({ frame, bytes }: Checkpoint): void {
  const href = URL.createObjectURL(new Blob([bytes]));
  element('a', { href, download: `frame-${frame}.tenet` }).click();
  // The browser reads it some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
