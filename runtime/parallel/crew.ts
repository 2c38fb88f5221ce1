import { fail, TenetError } from '../errors.ts';
import type { Storage } from '../storage/storage.ts';
import { Board, hasBlocks } from './board.ts';
import type { Mishap, Team } from './dispatcher.ts';
import { type AnyWorker, release, watchWorker } from './host.ts';
import { Member } from './member.ts';
import { type Chart, chartOf } from './mirror.ts';
import { construct, type EngineClasses, type Greeting } from './protocol.ts';
import type { Workload } from './workload.ts';

/** How long to sleep before looking whether a worker has exited. */
const NAP = 20;

/**
 * The workers of a pool. The world's own thread takes blocks too, and waits only for those that a worker has
 * taken, so a worker that is starting, busy or gone holds nothing up.
 */
export class Crew implements Team {
  /** The workers that have started. */
  members: Member[] = [];
  /** Resolves when all have started, or the crew has ended. */
  readonly settled: Promise<void>;
  storage: Storage | undefined;
  readonly #engines: EngineClasses;
  readonly #signatures: string;
  readonly #timeout: number;
  readonly #charts = new Map<number, Chart>();
  #workers: AnyWorker[] = [];
  #board!: Board;
  #settle!: () => void;
  #unreported: TenetError | undefined;
  /** The blocks of the current job that this thread has not taken. */
  #lent = 0;
  #maySleep = true;

  constructor(engines: EngineClasses, timeout: number) {
    this.#signatures = construct(engines, 'A WorkerPool')
      .map(({ signature }) => signature)
      .join();
    this.#engines = [...engines];
    this.#timeout = timeout;
    this.settled = new Promise((resolve) => (this.#settle = resolve));
  }

  get isAlive(): boolean {
    return this.#workers.length > 0;
  }

  hire(size: number, spawn: () => AnyWorker): void {
    if (!size) return this.#settle();
    this.#board = new Board();
    try {
      while (this.#workers.length < size) this.#watch(spawn());
    } catch (cause) {
      this.lose(`could not be made: ${(cause as Error | undefined)?.message}`, cause);
    }
  }

  admit({ link }: Workload): void {
    if (!this.#engines.includes(link.engine!.constructor as never))
      fail('invalid-argument', `The WorkerPool does not know ${link.name}. Add it to the pool's engines.`);
  }

  offer(workload: Workload, phase: number, dt: number, blocks: number): boolean {
    if (blocks > 1)
      for (const member of this.members)
        if (member.isSilent(this.#timeout)) this.lose('has stopped answering');
    this.report();
    if (blocks < 2 || !this.members.length) return false;
    const engine = this.#engines.indexOf(workload.link.engine!.constructor as never);
    const old = this.#charts.get(engine);
    const chart = chartOf(workload, engine, old);
    if (chart !== old) {
      this.#charts.set(engine, chart);
      for (const member of this.members) member.brief([chart]);
    }
    this.#lent = blocks;
    this.#board.offer(engine, phase, dt, blocks);
    return true;
  }

  take(): number {
    const board = this.#board;
    for (let ticket = board.ticket; hasBlocks(ticket); ticket = board.ticket) {
      const block = board.take(ticket);
      if (block < 0) continue;
      this.#lent--;
      return block;
    }
    return -1;
  }

  finish(): Mishap | undefined {
    const board = this.#board;
    let waited = 0;
    for (let done = board.done; done < this.#lent; done = board.done) {
      if (this.members.some(({ desk }) => desk.exited)) this.#abandon('exited in the middle of its rows');
      if (waited > this.#timeout) this.#abandon(`did not finish its rows in ${this.#timeout} ms`);
      const before = performance.now();
      this.#pause(done);
      // A jump of the clock means that this thread was suspended too.
      waited = board.done > done ? 0 : waited + Math.min(performance.now() - before, 5 * NAP);
    }
    let first: Mishap | undefined;
    for (const { desk } of this.members) {
      const mishap = desk.takeReport();
      if (mishap && (!first || mishap.block < first.block)) first = mishap;
    }
    return first;
  }

  /** Ends the crew because of one worker. The next `report` tells of it. */
  lose(reason: string, cause?: unknown): void {
    const message = `A worker ${reason}. The pool has ended, and parallel engines go on with one thread.`;
    this.#unreported ??= new TenetError('worker-failed', message, { cause });
    this.dispose();
  }

  report(): void {
    const error = this.#unreported;
    this.#unreported = undefined;
    if (error) throw error;
  }

  dispose(): void {
    for (const worker of this.#workers) void worker.terminate();
    this.#workers = [];
    this.members = [];
    this.#charts.clear();
    this.#settle();
  }

  #watch(worker: AnyWorker): void {
    if (!worker?.terminate) throw new TypeError('spawn must return a Worker');
    this.#workers.push(worker);
    const greet = (greeting: Greeting | undefined): void => {
      if (!greeting?.tenetEngines || !this.isAlive) return;
      if (greeting.tenetEngines.join() !== this.#signatures)
        return this.lose('serves other engines than the pool has. Give both the same list');
      const member = new Member(worker, this.#board);
      member.brief([...this.#charts.values()]);
      release(worker);
      if (this.members.push(member) === this.#workers.length) this.#settle();
    };
    watchWorker(worker, greet, (reason, cause) => this.isAlive && this.lose(reason, cause));
  }

  #pause(done: number): void {
    try {
      if (this.#maySleep) return this.#board.sleepUntilProgress(done, NAP);
    } catch {
      this.#maySleep = false;
    }
    for (let spins = 0; spins < 10_000 && this.#board.done === done; spins++);
  }

  /** A worker may run on for a while after `terminate`, so the world moves out of the memory that they share. */
  #abandon(reason: string): void {
    const storage = this.storage!;
    this.lose(reason);
    storage.bufferType = ArrayBuffer;
    storage.version++;
    for (const table of storage.tables) {
      table.bufferType = ArrayBuffer;
      table.resize(table.ids.length);
    }
    this.report();
  }
}
