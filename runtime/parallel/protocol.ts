import { reject } from '../errors.ts';
import type { Chart } from './mirror.ts';
import type { ParallelEngine } from './parallel-engine.ts';
import { type Workload, workloads } from './workload.ts';

/** The classes of the parallel engines. The pool and its workers know an engine by its place in this list. */
export type EngineClasses = readonly (new () => ParallelEngine)[];

/** A worker's only message, sent when it has started. */
export interface Greeting {
  readonly tenetEngines: readonly string[];
}

/** The pool's message to a worker. */
export interface Briefing {
  readonly tenetBoard: SharedArrayBuffer;
  readonly desk: SharedArrayBuffer;
  readonly charts: readonly Chart[];
}

export function construct(engines: EngineClasses, subject: string): Workload[] {
  const wanted = 'an array of ParallelEngine classes';
  if (!Array.isArray(engines)) reject('invalid-argument', subject, wanted, engines);
  return engines.map(
    (Class) =>
      (typeof Class === 'function' && workloads.get(new Class())) ||
      reject('invalid-argument', subject, wanted, Class),
  );
}
