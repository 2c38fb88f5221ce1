import { type Engine, TenetError, type World } from '../../../runtime/index.ts';
import {
  type EngineNode,
  engineTree,
  EventLog,
  FrameControl,
  type FrameListener,
  WorldData,
} from '../../../runtime/inspection/index.ts';
import type { InspectorOptions } from '../options.ts';
import { type Checkpoint, History } from './history.ts';
import { Timings } from './timings.ts';

/** Everything that the panel knows of one world, and can do to it. It needs no page. */
export class Session implements FrameListener {
  readonly world: World;
  readonly data: WorldData;
  readonly engines: readonly EngineNode[];
  readonly events: EventLog;
  readonly history: History;
  readonly timings = new Timings();
  /** The saves that the user asked for. */
  readonly saves: Checkpoint[] = [];
  /** What the last action came to. */
  notice = { text: '', failed: false };
  readonly #control: FrameControl;
  readonly #options: InspectorOptions;

  constructor(world: World, options: InspectorOptions) {
    this.#control = new FrameControl(world, this);
    this.#options = options;
    this.world = world;
    this.data = new WorldData(world);
    this.engines = engineTree(world);
    this.events = new EventLog(world);
    this.history = new History(() => this.#capture(), (options.historyMegabytes ?? 64) * 2 ** 20);
  }

  get frame(): number {
    return this.#control.frame;
  }

  get paused(): boolean {
    return this.#control.paused;
  }

  /** Runs a user's action. What it throws becomes the notice, and never reaches the game. */
  attempt(action: () => unknown): boolean {
    this.notice = { text: '', failed: false };
    try {
      action();
      return true;
    } catch (error) {
      this.notice = { text: messageOf(error), failed: true };
      return false;
    }
  }

  pause(): void {
    this.#control.paused = true;
    this.#record();
  }

  resume(): void {
    this.#control.paused = false;
  }

  step(): void {
    this.pause();
    try {
      this.#control.step();
    } catch (error) {
      // The notice has no room for the stack.
      console.error(error);
      throw error;
    }
  }

  /** Pauses, and goes back by about a second of the world's time. */
  rewind(): void {
    this.pause();
    this.seek(this.history.before(1));
  }

  /** Pauses at a checkpoint. The later ones stay until the world runs again. */
  seek(position: number): void {
    const checkpoint = this.history.checkpoints[position];
    if (!checkpoint) return;
    this.pause();
    this.edit(() => {
      this.world.load(checkpoint.bytes, this.#options.loadOptions);
      this.history.moveTo(checkpoint);
    });
  }

  save(): void {
    this.saves.unshift(this.#capture());
    this.notice = { text: `Saved frame ${this.frame}. It is under Saves.`, failed: false };
  }

  /** Pauses at a save. Rewinding undoes it. */
  load(bytes: Uint8Array): void {
    this.pause();
    this.edit(() => {
      this.world.load(bytes, this.#options.loadOptions);
      this.history.advance(1);
      this.pause();
    });
  }

  edit(change: () => void): void {
    change();
    if (this.paused && this.#options.redraw) this.#control.redraw();
  }

  close(): void {
    this.#control.close();
    this.events.close();
  }

  frameBegan(): void {
    this.events.forgetFuture();
    this.timings.beginFrame();
  }

  turnEnded(engine: Engine, milliseconds: number): void {
    this.timings.add(engine, milliseconds);
  }

  frameEnded(dt: number): void {
    this.history.advance(dt);
    if (this.paused || this.history.due) this.#record();
  }

  #record(): void {
    try {
      this.history.record();
    } catch (error) {
      this.notice = { text: `This frame cannot be rewound to. ${messageOf(error)}`, failed: true };
    }
  }

  #capture(): Checkpoint {
    return { frame: this.frame, bytes: this.world.save(this.#options.saveOptions) };
  }
}

function messageOf(error: unknown): string {
  if (error instanceof TenetError && error.code === 'missing-implementor')
    return `${error.message} Give it to mountInspector in loadOptions.`;
  return error instanceof Error ? error.message : String(error);
}
