import type { Board } from './board.ts';
import { Desk } from './desk.ts';
import type { AnyWorker } from './host.ts';
import type { Chart } from './mirror.ts';
import type { Briefing } from './protocol.ts';

/** Time alone would take a paused debugger or a sleeping laptop for a death, so jobs must go by as well. */
const JOBS_TO_MISS = 30;

/** The pool's side of one worker that has started. */
export class Member {
  readonly desk = new Desk();
  readonly #worker: AnyWorker;
  readonly #board: Board;
  #pulse = 0;
  #missed = 0;
  #suspectSince = 0;

  constructor(worker: AnyWorker, board: Board) {
    this.#worker = worker;
    this.#board = board;
  }

  brief(charts: readonly Chart[]): void {
    this.desk.notePost();
    this.#worker.postMessage({
      tenetBoard: this.#board.buffer,
      desk: this.desk.buffer,
      charts,
    } satisfies Briefing);
  }

  /** Call once a job. A browser has no event for a worker that has ended. */
  isSilent(milliseconds: number): boolean {
    const { pulse } = this.desk;
    this.#missed = pulse === this.#pulse ? this.#missed + 1 : 0;
    this.#pulse = pulse;
    if (this.#missed === JOBS_TO_MISS) this.#suspectSince = performance.now();
    return this.#missed > 2 * JOBS_TO_MISS && performance.now() - this.#suspectSince > milliseconds;
  }
}
