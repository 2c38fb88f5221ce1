import { reject } from '../errors.ts';
import { advance, routineOf, type RoutineSource } from './routine.ts';
import type { Routine } from './task.ts';

type ResultOf<Source> = Source extends RoutineSource<infer Result> ? Result : never;

/** Routines to `yield*` inside a task. */
export const wait = {
  /** Waits until this much of the world's time has passed. */
  *seconds(seconds: number): Routine {
    if (!(seconds >= 0)) reject('invalid-argument', 'wait.seconds', '0 or more', seconds);
    // The tolerance keeps rounding from adding a frame.
    for (let left = seconds; left > 1e-9;) left -= yield;
  },

  /** Waits for this many frames. */
  *frames(frames: number): Routine {
    if (!(frames >= 0)) reject('invalid-argument', 'wait.frames', '0 or more', frames);
    for (let left = frames; left > 0; left--) yield;
  },

  /** Waits until `condition` holds, asking once a frame. */
  *until(condition: () => unknown): Routine {
    while (!condition()) yield;
  },

  /** Waits for a promise, and gives its value or throws its reason, in the first frame after it settles. */
  *promise<Value>(promise: PromiseLike<Value>): Routine<Value> {
    let settled: { value: Value } | { reason: unknown } | undefined;
    Promise.resolve(promise).then(
      (value) => (settled = { value }),
      (reason: unknown) => (settled = { reason }),
    );
    while (!settled) yield;
    if ('reason' in settled) throw settled.reason;
    return settled.value;
  },

  /** Runs routines side by side, and gives all their results. If one throws, the others stop. */
  *all<Sources extends RoutineSource<unknown>[]>(
    ...sources: Sources
  ): Routine<{ [K in keyof Sources]: ResultOf<Sources[K]> }> {
    const results = yield* sideBySide(sources, sources.length);
    return sources.map((_, k) => results.get(k)) as never;
  },

  /** Runs routines side by side until one ends, stops the others, and gives its result. */
  *race<Sources extends RoutineSource<unknown>[]>(...sources: Sources): Routine<ResultOf<Sources[number]>> {
    if (!sources.length) reject('invalid-argument', 'wait.race', 'a routine', undefined);
    const [winner] = (yield* sideBySide(sources, 1)).values();
    return winner as never;
  },

  /** Spreads work over frames: calls `visit` with each item, `perFrame` of them a frame. */
  *spread<Item>(items: Iterable<Item>, perFrame: number, visit: (item: Item) => void): Routine {
    if (!(perFrame >= 1)) reject('invalid-argument', 'wait.spread', '1 or more items a frame', perFrame);
    let visited = 0;
    for (const item of items) {
      if (visited >= perFrame) {
        yield;
        visited = 0;
      }
      visit(item);
      visited++;
    }
  },
};

/** Steps the routines in order until `needed` have ended, and gives their results by position. */
function* sideBySide(
  sources: readonly RoutineSource<unknown>[],
  needed: number,
): Routine<Map<number, unknown>> {
  const routines = sources.map((source) => routineOf(source));
  const results = new Map<number, unknown>();
  try {
    for (let dt = 0; ; dt = yield) {
      for (let k = 0; k < routines.length && results.size < needed; k++) {
        if (results.has(k)) continue;
        const next = advance(routines[k]!, dt);
        if (next.done) results.set(k, next.value);
      }
      if (results.size >= needed) return results;
    }
  } finally {
    for (const routine of routines) routine.return(undefined);
  }
}
