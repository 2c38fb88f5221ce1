import type { Link } from '../engine/link.ts';
import { type Mechanism, mechanism } from '../engine/mechanism.ts';
import type { View } from '../view/view.ts';
import type { Probe, WorldState } from '../world/state.ts';

/** The time that one activity of one engine took, with the changes that it made. */
export interface Timing {
  /** The engine's class name, after the names of the features around it: `Combat/DamageEngine`. */
  readonly engine: string;
  /** A lifecycle method, `on Hit` for a handler, or `task blink` for tasks. */
  readonly activity: string;
  readonly calls: number;
  readonly totalMs: number;
  readonly maxMs: number;
}

export interface ProfileReport {
  /** The frames that were measured. */
  readonly frames: number;
  /** The slowest first. */
  readonly timings: Timing[];
  /** How many entities match each view that an engine has declared, now. */
  readonly views: { readonly engine: string; readonly components: string[]; readonly count: number }[];
}

/** Measures engines, handlers and tasks. It costs nothing until it is started. */
export interface Profiler {
  /** Starts a new measurement. `now` gives milliseconds; the default is `performance.now`. */
  start(now?: () => number): void;
  /** Stops measuring, and keeps the figures. */
  stop(): void;
  report(): ProfileReport;
}

/** Pass it to `use` to measure where a world's time goes. */
export const Profiler: Mechanism<Profiler> = /* @__PURE__ */ mechanism({
  kind: 'profiler',
  name: 'Profiler',
  open: openProfiler,
});

function openProfiler(link: Link): Profiler {
  const stopwatch = (): Stopwatch => link.state.resource(Profiler, (state) => new Stopwatch(state));
  return {
    start: (now) => stopwatch().start(now),
    stop: () => stopwatch().stop(),
    report: () => stopwatch().report(),
  };
}

type Tally = { -readonly [K in keyof Timing]: Timing[K] };

class Stopwatch implements Profiler, Probe {
  readonly #state: WorldState;
  readonly #tallies = new Map<Link, Map<string, Tally>>();
  #now = (): number => 0;
  #began = 0;
  #firstFrame = 0;
  #lastFrame: number | undefined = 0;

  constructor(state: WorldState) {
    this.#state = state;
  }

  start(now?: () => number): void {
    const clock = (globalThis as { performance?: { now(): number } }).performance ?? Date;
    this.#now = now ?? (() => clock.now());
    this.#tallies.clear();
    this.#firstFrame = this.#state.frame;
    this.#lastFrame = undefined;
    this.#state.probe = this;
    // An engine may start a new measurement in the middle of its own turn.
    this.begin();
  }

  stop(): void {
    this.#lastFrame ??= this.#state.frame;
    this.#state.probe = undefined;
  }

  /** A load moves the frame counter, and must not change how many frames were measured. */
  rewind(frame: number): void {
    if (this.#lastFrame === undefined) this.#firstFrame += frame - this.#state.frame;
  }

  begin(): void {
    this.#began = this.#now();
  }

  end(link: Link, activity: string): void {
    const elapsed = this.#now() - this.#began;
    let tallies = this.#tallies.get(link);
    if (!tallies) this.#tallies.set(link, (tallies = new Map()));
    let tally = tallies.get(activity);
    if (!tally)
      tallies.set(
        activity,
        (tally = { engine: this.#pathOf(link), activity, calls: 0, totalMs: 0, maxMs: 0 }),
      );
    tally.calls++;
    tally.totalMs += elapsed;
    tally.maxMs = Math.max(tally.maxMs, elapsed);
  }

  report(): ProfileReport {
    const { frame, schedule, storage } = this.#state;
    const countOf = (view: View): number =>
      storage.tables.reduce((count, table) => (view.matches(table) ? count + table.count : count), 0);
    return {
      frames: (this.#lastFrame ?? frame) - this.#firstFrame,
      timings: [...this.#tallies.values()]
        .flatMap((tallies) => Array.from(tallies.values(), (tally) => ({ ...tally })))
        .sort((a, b) => b.totalMs - a.totalMs),
      views: schedule.links.flatMap((link) =>
        Array.from(new Set(link.views), (view) => ({
          engine: this.#pathOf(link),
          components: [...new Set([...view.layouts, ...view.required])].map(({ name }) => name),
          count: countOf(view),
        })),
      ),
    };
  }

  #pathOf(link: Link): string {
    const features = this.#state.schedule.paths.get(link.engine!)?.slice(0, -1) ?? [];
    return [...(features as { name: string }[]), link].map(({ name }) => name).join('/');
  }
}
