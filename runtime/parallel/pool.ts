import type { Link } from '../engine/link.ts';
import type { Openable } from '../engine/mechanism.ts';
import { fail, reject } from '../errors.ts';
import { Crew } from './crew.ts';
import { dispatcherOf } from './dispatcher.ts';
import { type AnyWorker, canShareMemory, coreCount } from './host.ts';
import type { EngineClasses } from './protocol.ts';

export interface WorkerPoolOptions {
  /** The classes of the parallel engines: the very list that the worker's script gives to `serveEngines`. */
  readonly engines: EngineClasses;
  /** Makes one worker. It is not called where memory cannot be shared. */
  readonly spawn: () => AnyWorker;
  /** How many workers help the world's own thread. The default is one for each other core, and at most 8. */
  readonly size?: number;
  /** The milliseconds after which a worker that does not answer counts as dead. The default is 10,000. */
  readonly timeout?: number;
}

/** Threads for the parallel engines of one world: `new World({ engines, workers })`. */
export interface WorkerPool {
  /** How many workers are running. It is 0 before they start, after they end, and without shared memory. */
  readonly size: number;
  /** Waits until the workers have started. Frames may run before that, with fewer threads. */
  ready(): Promise<void>;
  /** Ends the workers, as disposing the world does. The world goes on with one thread. Harmless if repeated. */
  dispose(): void;
}

const MAX_DEFAULT_SIZE = 8;
const MAX_TIMER = 2 ** 31 - 1;

class Pool implements WorkerPool, Openable {
  readonly #crew: Crew;
  readonly #timeout: number;

  constructor(options: WorkerPoolOptions) {
    if (typeof options?.spawn !== 'function')
      reject('invalid-argument', 'A WorkerPool', 'a spawn function that makes a Worker', options?.spawn);
    const { engines, spawn, size = Math.min(coreCount() - 1, MAX_DEFAULT_SIZE), timeout = 10_000 } = options;
    if (!Number.isInteger(size) || size < 0) reject('invalid-argument', 'size', 'a whole number', size);
    if (!(timeout > 0)) reject('invalid-argument', 'timeout', 'a positive number of milliseconds', timeout);
    this.#timeout = timeout;
    this.#crew = new Crew(engines, timeout);
    this.#crew.hire(canShareMemory() ? size : 0, spawn);
  }

  get size(): number {
    return this.#crew.members.length;
  }

  async ready(): Promise<void> {
    const crew = this.#crew;
    const giveUp = (): void => crew.lose(`did not call serveEngines in ${this.#timeout} ms`);
    const timer = setTimeout(giveUp, Math.min(this.#timeout, MAX_TIMER));
    await crew.settled;
    clearTimeout(timer);
    crew.report();
  }

  dispose(): void {
    this.#crew.dispose();
  }

  open({ state }: Link): void {
    const crew = this.#crew;
    if (crew.storage) fail('invalid-argument', 'That WorkerPool serves another world. Make one for each.');
    crew.storage = state.storage;
    if (crew.isAlive) state.storage.bufferType = SharedArrayBuffer;
    dispatcherOf(state).team = crew;
  }
}

export const WorkerPool: new (options: WorkerPoolOptions) => WorkerPool = Pool;
