import type { InspectorOptions } from '../options.ts';
import type { Session } from '../state/session.ts';
import { button, element, setAttribute, setText, takesText } from './dom.ts';
import { EnginesTab } from './engines-tab.ts';
import { EntitiesTab } from './entities-tab.ts';
import { EventsTab } from './events-tab.ts';
import { SavesTab } from './saves-tab.ts';
import { SingletonsTab } from './singletons-tab.ts';
import { STYLES } from './styles.ts';
import { Tabs } from './tabs.ts';
import { Toolbar } from './toolbar.ts';
import type { Act } from './widget.ts';

const REFRESH_MS = 100;
const NAVIGATION = /^(Arrow.*|Page.*|Home|End|Enter|Tab| )$/;

/** The panel in the page: its frame, its keys and its refresh timer. */
export class Panel {
  readonly #session: Session;
  readonly #host = document.createElement('tenet-inspector');
  readonly #root = this.#host.attachShadow({ mode: 'open' });
  readonly #notice = element('p', { class: 'notice', role: 'status' });
  readonly #opener = button('Inspector', () => this.#open(true), { class: 'opener' });
  readonly #body: HTMLElement;
  readonly #toolbar: Toolbar;
  readonly #tabs: Tabs;
  readonly #entities: EntitiesTab;
  readonly #listening = new AbortController();
  readonly #timer = setInterval(() => this.#refresh(), REFRESH_MS);
  /** Where the keyboard was before it came to the panel. */
  #cameFrom: EventTarget | null = null;

  constructor(session: Session, { parent, collapsed = false, hotkey = 'Backquote' }: InspectorOptions) {
    const act: Act = (action) => {
      const worked = session.attempt(action);
      this.#refresh();
      return worked;
    };
    const show = (id: number): void => {
      this.#tabs.select(this.#entities);
      this.#entities.show(id);
    };
    this.#session = session;
    this.#toolbar = new Toolbar(session, act, () => this.#open(false));
    this.#entities = new EntitiesTab(session, act, show);
    this.#tabs = new Tabs({
      Entities: this.#entities,
      Singletons: new SingletonsTab(session, act, show),
      Engines: new EnginesTab(session, act),
      Events: new EventsTab(session),
      Saves: new SavesTab(session, act),
    });
    this.#body = element(
      'aside',
      { 'aria-label': 'Tenet inspector' },
      this.#toolbar.element,
      this.#tabs.element,
      this.#notice,
    );

    // Unlike a style element, this is allowed by a strict Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(this.#body, this.#opener);
    this.#host.toggleAttribute('floating', !parent);
    (parent ?? document.body ?? document.documentElement).append(this.#host);

    this.#listen(hotkey);
    this.#collapse(collapsed);
  }

  unmount(): void {
    clearInterval(this.#timer);
    this.#listening.abort();
    this.#host.remove();
    this.#session.close();
  }

  #listen(hotkey: string | false): void {
    const toggle = (event: KeyboardEvent): void => {
      if (event.code !== hotkey || !isBare(event) || takesText(event.composedPath()[0])) return;
      event.preventDefault();
      this.#open(!!this.#body.hidden || !this.#root.activeElement);
    };
    addEventListener('keydown', toggle, { signal: this.#listening.signal });
    this.#host.addEventListener('focusin', ({ relatedTarget }) => (this.#cameFrom = relatedTarget));
    this.#body.addEventListener('keydown', (event) => this.#press(event));
    // Releases go on to the game, or it would think that a key or a button is still down.
    for (const type of ['pointerdown', 'mousedown', 'touchstart', 'click', 'wheel', 'keypress']) {
      this.#host.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
    }
  }

  /** The game gets the keys that the panel has no use for. */
  #press(event: KeyboardEvent): void {
    const typing = takesText(event.target ?? undefined);
    const shortcuts: Record<string, (() => void) | undefined> = {
      ...this.#toolbar.shortcuts,
      '/': () => {
        this.#tabs.select(this.#entities);
        this.#entities.focusSearch();
      },
    };
    const escapes = event.key === 'Escape' && !event.defaultPrevented;
    const action = escapes ? () => this.#leave() : !typing && isBare(event) && shortcuts[event.key];
    if (action || typing || NAVIGATION.test(event.key)) event.stopPropagation();
    if (!action) return;
    event.preventDefault();
    action();
  }

  #open(open: boolean): void {
    if (!open) this.#leave();
    this.#collapse(!open);
    if (open) this.#tabs.focus();
  }

  #leave(): void {
    const back = this.#cameFrom;
    (this.#root.activeElement as HTMLElement | null)?.blur();
    if (back instanceof HTMLElement) back.focus();
  }

  #collapse(collapsed: boolean): void {
    this.#host.toggleAttribute('collapsed', collapsed);
    this.#body.hidden = collapsed;
    this.#opener.hidden = !collapsed;
    this.#refresh();
  }

  #refresh(): void {
    const { world, notice, paused } = this.#session;
    if (world.disposed) return this.unmount();
    setText(this.#opener, paused ? 'Inspector (paused)' : 'Inspector');
    if (this.#body.hidden) return;
    setText(this.#notice, notice.text);
    setAttribute(this.#notice, 'data-failed', notice.failed);
    this.#toolbar.refresh();
    this.#tabs.refresh();
  }
}

function isBare({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return !ctrlKey && !metaKey && !altKey;
}
