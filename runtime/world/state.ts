import type { Link } from '../engine/link.ts';
import { Commands, type Operand } from '../entity/commands.ts';
import { blame, throwFirst } from '../errors.ts';
import type { Cursor } from '../query/cursor.ts';
import { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';
import type { Schedule } from './schedule.ts';

/** A mechanism's state in one world, with the moments at which it wants to run. */
export interface Resource {
  /** After each batch of changes is applied, and after each turn. It may throw, and may make more changes. */
  settle?(): void;
  /** Once a frame, after the update phase. */
  advance?(dt: number): void;
  /** After `advance`, and again after the late update phase. */
  deliver?(): void;
  /** Its data, as tables whose layouts have a `restore`. */
  save?(): Table[];
  /** Before a load replaces the data. `begun` says whether the saved world had run a frame. */
  unload?(begun: boolean): void;
  /** Goes back to how it began, because a load is taking the world to `frame`. */
  rewind?(frame: number): void;
  /** When the world is disposed, after the engines have stopped. */
  dispose?(): void;
}

/** Times turns, while a profiler runs. */
export interface Probe {
  begin(): void;
  end(link: Link, activity: string): void;
}

/** Stands around each frame, while an inspector is mounted. */
export interface Gate {
  /** Whether the frame may run. */
  admit(dt: number): boolean;
  /** The frame has ended, or has thrown. */
  release(): void;
}

/** Everything inside a world. Mechanisms reach it through a `Link`; users never do. */
export class WorldState {
  readonly storage = new Storage();
  readonly commands = new Commands();
  readonly schedule: Schedule;
  readonly development: boolean;
  /** By definition: a singleton, an index, `Hierarchy` and so on. */
  readonly resources = new Map<object, Resource>();
  /** The same in an array, which a frame can walk without allocating. */
  readonly resourceList: Resource[] = [];
  /** The loops over queries that are open. */
  readonly loops: Cursor[] = [];
  /** Checks to run once, when the current turn or batch is over. Unlike `settle`, they cost nothing until asked for. */
  readonly due: (() => void)[] = [];
  /** Frames that have begun. */
  frame = 0;
  /** Seconds that fixed updates have yet to cover. */
  lag = 0;
  /** Goes up after each turn and each batch of changes. Structure is constant within one value. */
  turn = 0;
  /** A turn is running, or changes are being applied. */
  busy = false;
  probe: Probe | undefined;
  gate: Gate | undefined;
  readonly #settling: Resource[] = [];

  constructor(schedule: Schedule, development: boolean) {
    this.schedule = schedule;
    this.development = development;
  }

  resource<R extends object>(definition: object, create: (state: WorldState) => R & Resource): R {
    let resource = this.resources.get(definition);
    if (!resource) {
      this.resources.set(definition, (resource = create(this)));
      this.resourceList.push(resource);
      if (resource.settle) this.#settling.push(resource);
    }
    return resource as R;
  }

  /** Starts the engines that are switched on and have not started. */
  start(): void {
    const { links } = this.schedule;
    for (let k = 0; k < links.length; k++) {
      const link = links[k]!;
      if (link.started || !link.enabled) continue;
      link.started = true;
      if (link.engine!.start) this.run(link, 'start', link.engine!.start, undefined);
    }
  }

  change(operation: number, id: number, operand?: Operand): void {
    this.commands.push(operation, id, operand);
    this.applyIfIdle();
  }

  applyIfIdle(): void {
    if (!this.busy && !this.loops.length && this.commands.length) this.apply();
  }

  /**
   * Gives users' code a turn: a lifecycle method, a handler or a step of a task. Its changes are applied when it
   * ends, even if it throws, because its writes to fields have happened already.
   */
  run<Input, Output>(link: Link, activity: string, work: (input: Input) => Output, input: Input): Output {
    const { probe } = this;
    probe?.begin();
    this.busy = true;
    let output: Output | undefined;
    let errors: unknown[] | undefined;
    try {
      output = work.call(link.engine, input);
    } catch (error) {
      errors = [error];
    }
    errors = this.#drain(errors);
    probe?.end(link, activity);
    if (errors) throwBlamed(errors, `${link.name} (${activity})`);
    return output!;
  }

  /** Applies all waiting changes, whatever fails on the way, and then throws if anything did. */
  apply(): void {
    throwFirst(this.#drain(undefined));
  }

  #drain(errors: unknown[] | undefined): unknown[] | undefined {
    const { commands, loops, due } = this;
    const settling = this.#settling;
    this.busy = true;
    do {
      while (loops.length) loops.pop()!.interrupt();
      while (commands.length) {
        try {
          commands.apply(this.storage);
        } catch (error) {
          (errors ??= []).push(error);
        }
      }
      this.turn++;
      for (let k = 0; k < settling.length; k++) {
        try {
          settling[k]!.settle!();
        } catch (error) {
          (errors ??= []).push(error);
        }
      }
      while (due.length) {
        try {
          due.shift()!();
        } catch (error) {
          (errors ??= []).push(error);
        }
      }
    } while (commands.length);
    this.busy = false;
    return errors;
  }
}

function throwBlamed(errors: unknown[], culprit: string): void {
  throwFirst(errors.map((error) => blame('engine-failed', culprit, error)));
}
