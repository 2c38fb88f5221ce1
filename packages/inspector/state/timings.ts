import type { EngineNode } from '../../../runtime/inspection/index.ts';

export const FRAMES = 120;

/** The milliseconds that each engine took in each of the last frames. */
export class Timings {
  /** How many frames have been timed. */
  #frames = 0;
  readonly #rings = new Map<object, Float32Array>();

  beginFrame(): void {
    const slot = ++this.#frames % FRAMES;
    for (const ring of this.#rings.values()) ring[slot] = 0;
  }

  add(engine: object, milliseconds: number): void {
    let ring = this.#rings.get(engine);
    if (!ring) this.#rings.set(engine, (ring = new Float32Array(FRAMES)));
    ring[this.#frames % FRAMES]! += milliseconds;
  }

  /** The sums over these engines and all that these features hold, the oldest frame first. */
  series(nodes: readonly EngineNode[], sums: Float32Array = new Float32Array(FRAMES)): Float32Array {
    for (const { member, children } of nodes) {
      const ring = this.#rings.get(member);
      for (let k = 0; ring && k < FRAMES; k++) sums[k]! += ring[(this.#frames + 1 + k) % FRAMES]!;
      this.series(children, sums);
    }
    return sums;
  }

  mean(nodes: readonly EngineNode[]): number {
    return this.series(nodes).reduce((sum, time) => sum + time) / (Math.min(this.#frames, FRAMES) || 1);
  }
}
