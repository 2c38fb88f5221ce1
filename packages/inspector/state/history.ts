export interface Checkpoint {
  readonly frame: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** The world's seconds between checkpoints, at the least. */
const INTERVAL = 0.1;
const MAX_CHECKPOINTS = 600;
/** After a save, the next waits this many times as long as it took, so that a big world is saved less often. */
const REST = 100;

/** The recent past of a world, as saves. */
export class History {
  /** The oldest first. */
  readonly checkpoints: (Checkpoint & { readonly time: number })[] = [];
  /** The latest checkpoint that is not in the world's future. */
  position = -1;
  readonly #capture: () => Checkpoint;
  readonly #maxBytes: number;
  #time = 0;
  #moved = true;
  #restUntil = 0;

  constructor(capture: () => Checkpoint, maxBytes: number) {
    this.#capture = capture;
    this.#maxBytes = maxBytes;
  }

  get due(): boolean {
    const last = this.checkpoints[this.position];
    return (!last || this.#time - last.time > INTERVAL - 1e-6) && performance.now() >= this.#restUntil;
  }

  /** The world has moved on, so a future that was rewound is gone. */
  advance(seconds: number): void {
    this.checkpoints.length = this.position + 1;
    this.#time += seconds;
    this.#moved = true;
  }

  /** Keeps the present, unless it is kept already. */
  record(): void {
    if (!this.#moved || !this.#maxBytes) return;
    const { checkpoints } = this;
    const began = performance.now();
    // If the world cannot be saved, the next try comes a second later.
    this.#restUntil = began + 1000;
    checkpoints.push({ ...this.#capture(), time: this.#time });
    this.#restUntil = began + (performance.now() - began) * REST;
    this.#moved = false;
    let size = checkpoints.reduce((sum, { bytes }) => sum + bytes.length, 0);
    while (size > this.#maxBytes || checkpoints.length > MAX_CHECKPOINTS)
      size -= checkpoints.shift()!.bytes.length;
    this.position = checkpoints.length - 1;
    if (!checkpoints.length) {
      this.#restUntil = Infinity;
      throw new RangeError('The world is bigger than historyMegabytes.');
    }
  }

  /** The position of the latest checkpoint that is at least this old, or else of the oldest. */
  before(seconds: number): number {
    const later = this.checkpoints.findIndex(({ time }) => time > this.#time - seconds + 1e-6);
    return later < 0 ? this.position : Math.max(0, later - 1);
  }

  moveTo(checkpoint: History['checkpoints'][number]): void {
    this.position = this.checkpoints.indexOf(checkpoint);
    this.#time = checkpoint.time;
    this.#moved = false;
  }
}
