import type { Session } from '../state/session.ts';
import { button, element, setAttribute, setText } from './dom.ts';
import type { Act, Widget } from './widget.ts';

/** Pause, step, rewind, save, and the timeline. */
export class Toolbar implements Widget {
  readonly element: HTMLElement;
  /** By `KeyboardEvent.key`. */
  readonly shortcuts: Record<string, () => void> = {};
  readonly #session: Session;
  readonly #pause: HTMLElement;
  readonly #rewind: HTMLElement;
  readonly #frame = element('span', { class: 'frame' });
  readonly #timeline = element('input', { type: 'range', 'aria-label': 'Timeline', min: '0' });

  constructor(session: Session, act: Act, close: () => void) {
    const command = (label: string, key: string, action: () => void): HTMLElement => {
      const press = (this.shortcuts[key] = () => void act(action));
      return button(label, press, { title: `Key: ${key}`, 'aria-keyshortcuts': key });
    };
    this.#session = session;
    this.#pause = command('Pause', 'p', () => (session.paused ? session.resume() : session.pause()));
    this.#pause.className = 'pause';
    this.#rewind = command('Rewind', ',', () => session.rewind());
    // The timeline must hold still under the pointer.
    this.#timeline.addEventListener('pointerdown', () => act(() => session.pause()));
    this.#timeline.addEventListener('input', () => act(() => session.seek(this.#timeline.valueAsNumber)));
    this.element = element(
      'header',
      {},
      element(
        'div',
        { class: 'bar' },
        this.#rewind,
        this.#pause,
        command('Step', '.', () => session.step()),
        button('Save', () => act(() => session.save())),
        button('×', close, { class: 'close', 'aria-label': 'Close the inspector' }),
      ),
      element('div', { class: 'bar' }, this.#timeline, this.#frame),
    );
  }

  refresh(): void {
    const { paused, frame, history } = this.#session;
    setText(this.#pause, paused ? 'Resume' : 'Pause');
    setAttribute(this.#pause, 'data-paused', paused);
    setText(this.#frame, `Frame ${frame}`);
    for (const control of [this.#rewind, this.#timeline])
      control.toggleAttribute('disabled', !history.checkpoints.length);
    setAttribute(this.#timeline, 'max', Math.max(0, history.checkpoints.length - 1));
    setAttribute(this.#timeline, 'aria-valuetext', `Frame ${frame}`);
    this.#timeline.valueAsNumber = history.position;
  }
}
