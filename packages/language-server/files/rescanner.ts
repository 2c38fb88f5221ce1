import { attempt } from '../failures.ts';
import type { Session } from '../session.ts';

/** Looking for changed files may take at most one part in this many of the time. */
const SHARE = 50;
const POLL_MS = 1000;
/** One slow look, say after a change of branch, must not hold off the next for minutes. */
const MAX_PAUSE_MS = 10_000;

/** Finds the changes on disk that the client does not report. */
export class Rescanner {
  #isDue = false;
  #notBefore = 0;

  constructor(private readonly session: Session) {}

  soon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => this.#rescan(), Math.max(0, this.#notBefore - performance.now())).unref();
  }

  /** For a client that cannot watch files. It rests without an ECS, and while no file is open. */
  poll(): void {
    const { documents, indexer } = this.session;
    setInterval(() => indexer.hasMetEcs && documents.opened.length > 0 && this.soon(), POLL_MS).unref();
  }

  #rescan(): void {
    this.#isDue = false;
    const start = performance.now();
    attempt(this.session.connection, 'a look at the disk', () => this.session.documents.reload());
    this.#notBefore = start + Math.min((performance.now() - start) * SHARE, MAX_PAUSE_MS);
  }
}
