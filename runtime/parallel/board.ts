// The words of the board.
/** The job's serial number, above a byte that counts the blocks that nobody has taken. */
const TICKET = 0;
/** Blocks that workers have finished. */
const DONE = 1;
const BLOCKS = 2;
const ENGINE = 3;
const PHASE = 4;

/** The job that is on offer, in memory that all threads share. */
export class Board {
  readonly buffer: SharedArrayBuffer;
  readonly #words: Int32Array;
  readonly #seconds: Float64Array;

  constructor(buffer = new SharedArrayBuffer(32)) {
    this.buffer = buffer;
    this.#words = new Int32Array(buffer, 0, 6);
    this.#seconds = new Float64Array(buffer, 24, 1);
  }

  get ticket(): number {
    return Atomics.load(this.#words, TICKET);
  }

  get done(): number {
    return Atomics.load(this.#words, DONE);
  }

  // A job stands still while one of its blocks is taken and not finished. Only then may workers read these.
  get engine(): number {
    return this.#words[ENGINE]!;
  }

  get phase(): number {
    return this.#words[PHASE]!;
  }

  get dt(): number {
    return this.#seconds[0]!;
  }

  offer(engine: number, phase: number, dt: number, blocks: number): void {
    const words = this.#words;
    words[DONE] = 0;
    words[BLOCKS] = blocks;
    words[ENGINE] = engine;
    words[PHASE] = phase;
    this.#seconds[0] = dt;
    Atomics.store(words, TICKET, (this.ticket | 0xff) + 1 + blocks);
    Atomics.notify(words, TICKET);
  }

  /** The next block, or -1 if there is none or the ticket is no longer current. */
  take(ticket: number): number {
    const left = ticket & 0xff;
    const won = left && Atomics.compareExchange(this.#words, TICKET, ticket, ticket - 1) === ticket;
    return won ? this.#words[BLOCKS]! - left : -1;
  }

  finishBlock(): void {
    Atomics.add(this.#words, DONE, 1);
    Atomics.notify(this.#words, DONE);
  }

  sleepUntilOffer(ticket: number): void {
    Atomics.wait(this.#words, TICKET, ticket);
  }

  /** Throws on a page's main thread, which may not sleep. */
  sleepUntilProgress(done: number, milliseconds: number): void {
    Atomics.wait(this.#words, DONE, done, milliseconds);
  }
}

export const hasBlocks = (ticket: number): boolean => (ticket & 0xff) > 0;
