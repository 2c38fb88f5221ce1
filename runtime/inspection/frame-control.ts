import type { Engine } from '../engine/engine.ts';
import { fail } from '../errors.ts';
import type { Gate, Probe, WorldState } from '../world/state.ts';
import type { World } from '../world/world.ts';
import { stateOf } from './state-of.ts';

export interface FrameListener {
  frameBegan(): void;
  /** An engine's method, handler or task has run. */
  turnEnded(engine: Engine, milliseconds: number): void;
  /** The world is between frames again, so it can be saved. */
  frameEnded(dt: number): void;
}

/** Holds back and times the frames of a world whose loop belongs to the game. */
export class FrameControl {
  /** While it is set, `world.update` does nothing. */
  paused = false;
  readonly #world: World;
  readonly #state: WorldState;
  readonly #listener: FrameListener;
  #forced: 'step' | 'redraw' | undefined;
  #dt = 0;
  #stepSeconds = 1 / 60;
  #turnBegan = 0;
  /** The game's own profiler, which goes on measuring. */
  #profiler: Probe | undefined;

  constructor(world: World, listener: FrameListener) {
    this.#world = world;
    this.#state = stateOf(world);
    this.#listener = listener;
    if (this.#state.gate) fail('invalid-argument', 'That world has an inspector already. Unmount it first.');
    this.#state.gate = this.#gate;
  }

  get frame(): number {
    return this.#state.frame;
  }

  /** Runs one frame, paused or not, as long as the last one that ran. */
  step(): void {
    this.#force('step', this.#stepSeconds);
  }

  /** Runs a frame of no time, which is neither counted nor reported. */
  redraw(): void {
    const { frame } = this.#state;
    try {
      this.#force('redraw', 0);
    } finally {
      this.#state.frame = frame;
    }
  }

  close(): void {
    if (this.#state.gate === this.#gate) this.#state.gate = undefined;
    if (this.#state.probe === this.#probe) this.#state.probe = this.#profiler;
  }

  #force(reason: 'step' | 'redraw', dt: number): void {
    this.#forced = reason;
    try {
      this.#world.update(dt);
    } finally {
      this.#forced = undefined;
    }
  }

  readonly #gate: Gate = {
    admit: (dt) => {
      if (this.#forced === 'redraw') return true;
      if (this.paused && !this.#forced) return false;
      this.#dt = dt;
      if (dt) this.#stepSeconds = dt;
      this.#profiler = this.#state.probe;
      this.#state.probe = this.#probe;
      this.#listener.frameBegan();
      return true;
    },
    release: () => {
      if (this.#forced === 'redraw') return;
      if (this.#state.probe === this.#probe) this.#state.probe = this.#profiler;
      this.#listener.frameEnded(this.#dt);
    },
  };

  readonly #probe: Probe = {
    begin: () => {
      this.#profiler?.begin();
      this.#turnBegan = performance.now();
    },
    end: (link, activity) => {
      if (link.engine) this.#listener.turnEnded(link.engine, performance.now() - this.#turnBegan);
      this.#profiler?.end(link, activity);
    },
  };
}
