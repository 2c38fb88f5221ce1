import { reject } from '../errors.ts';
import type { Routine } from './task.ts';

/** A routine, or a generator function that makes one. */
export type RoutineSource<Result> = Routine<Result> | (() => Routine<Result>);

export function routineOf<Result>(source: RoutineSource<Result>, self?: unknown): Routine<Result> {
  const routine = typeof source === 'function' ? source.call(self) : source;
  const isGenerator = Symbol.iterator in Object(routine) && typeof routine.return === 'function';
  return isGenerator
    ? routine
    : reject('invalid-argument', 'A task', 'a generator that is not async', source);
}

/** Runs a routine up to its next `yield`. Yielding a value is nearly always a forgotten `*`, so it is refused. */
export function advance<Result>(routine: Routine<Result>, dt: number): IteratorResult<void, Result> {
  const next = routine.next(dt);
  if (next.done || next.value === undefined) return next;
  routine.return(undefined as never);
  return reject('invalid-value', 'A task', 'a bare yield, or yield* before a routine', next.value);
}
