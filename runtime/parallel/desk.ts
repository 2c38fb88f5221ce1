import { describe, TenetError, type TenetErrorCode } from '../errors.ts';
import type { Mishap } from './dispatcher.ts';

// The words of a desk.
const POSTED = 0;
const PULSE = 1;
const EXITED = 2;
const REPORT_LENGTH = 3;
/** Room for a message and a stack of `MAX_TEXT` characters each, even if JSON escapes them all. */
const MAX_TEXT = 2000;
const REPORT_ROOM = MAX_TEXT * 13;

/** What the pool and one worker tell each other while neither can receive messages. */
export class Desk {
  readonly buffer: SharedArrayBuffer;
  readonly #words: Int32Array;
  readonly #report: Uint16Array;

  constructor(buffer = new SharedArrayBuffer(16 + REPORT_ROOM * 2)) {
    this.buffer = buffer;
    this.#words = new Int32Array(buffer, 0, 4);
    this.#report = new Uint16Array(buffer, 16);
  }

  /** How many messages the pool has sent. */
  get posted(): number {
    return Atomics.load(this.#words, POSTED);
  }

  /** Changes as long as the worker lives and is offered jobs. */
  get pulse(): number {
    return Atomics.load(this.#words, PULSE);
  }

  get exited(): boolean {
    return Atomics.load(this.#words, EXITED) > 0;
  }

  notePost(): void {
    Atomics.add(this.#words, POSTED, 1);
  }

  beat(): void {
    Atomics.add(this.#words, PULSE, 1);
  }

  noteExit(): void {
    Atomics.store(this.#words, EXITED, 1);
  }

  /** Keeps the first of a job, which is from this worker's earliest block. */
  report({ block, error }: Mishap): void {
    if (this.#words[REPORT_LENGTH]) return;
    const texts = error instanceof Error ? [error.message, error.stack] : [describe(error), ''];
    const code = error instanceof TenetError ? error.code : '';
    const json = JSON.stringify([block, code, ...texts.map((text) => String(text).slice(0, MAX_TEXT))]);
    for (let k = 0; k < json.length; k++) this.#report[k] = json.charCodeAt(k);
    this.#words[REPORT_LENGTH] = json.length;
  }

  takeReport(): Mishap | undefined {
    const length = Atomics.exchange(this.#words, REPORT_LENGTH, 0);
    if (!length) return undefined;
    const json = String.fromCharCode(...this.#report.subarray(0, length));
    const [block, code, message, stack] = JSON.parse(json) as [number, TenetErrorCode | '', string, string];
    return {
      block,
      error: Object.assign(code ? new TenetError(code, message) : new Error(message), { stack }),
    };
  }
}
