import type { Link } from '../engine/link.ts';
import { failDead } from '../entity/entities.ts';
import { blame, fail } from '../errors.ts';
import { advance, routineOf, type RoutineSource } from './routine.ts';
import type { Runner } from './runner.ts';
import type { Routine, Task, TaskOptions } from './task.ts';

export class RunningTask implements Task<unknown> {
  state: Task['state'] = 'stopped';
  result: unknown;
  readonly link: Link;
  readonly entity: number | undefined;
  /** What errors and the profiler call it. */
  readonly activity: string;
  /** The runner's pass in which it last began. */
  begunIn = 0;
  readonly #runner: Runner;
  readonly #source: RoutineSource<unknown>;
  readonly #onError: TaskOptions['onError'];
  #routine!: Routine<unknown>;
  #stepping = false;

  constructor(runner: Runner, link: Link, source: RoutineSource<unknown>, options: TaskOptions) {
    this.#runner = runner;
    this.link = link;
    this.#source = source;
    this.entity = options.entity;
    this.#onError = options.onError;
    this.activity = `task ${options.name ?? (source as { name?: string } | undefined)?.name ?? ''}`.trim();
    this.#begin();
  }

  get live(): boolean {
    return this.state === 'running' || this.state === 'paused';
  }

  pause(): void {
    if (this.live) this.state = 'paused';
  }

  resume(): void {
    if (this.live) this.state = 'running';
  }

  stop(): void {
    this.abandon();
    // A generator cannot be closed from inside itself. The runner closes it when the step is over.
    if (!this.#stepping) this.#runner.closeAbandoned(this);
  }

  restart(): void {
    if (typeof this.#source !== 'function') {
      fail(
        'invalid-argument',
        `The ${this.activity} cannot restart a generator. Give run a generator function.`,
      );
    }
    this.stop();
    this.#begin();
  }

  /** Stops the task without running users' code: its `finally` blocks wait for `close`. */
  abandon(): void {
    if (!this.live) return;
    this.#end('stopped');
    this.#runner.abandoned.push({ task: this, routine: this.#routine });
  }

  close(routine: Routine<unknown>): void {
    try {
      routine.return(undefined);
    } catch (error) {
      this.#report(error);
    }
  }

  readonly step = (dt: number): void => {
    const routine = this.#routine;
    this.#stepping = true;
    try {
      const next = advance(routine, dt);
      if (next.done && this.#isCurrent(routine)) {
        this.result = next.value;
        this.#end('done');
      }
    } catch (error) {
      if (this.#isCurrent(routine)) this.#end('failed');
      this.#report(error);
    } finally {
      this.#stepping = false;
    }
  };

  /** A routine may stop or restart its own task. */
  #isCurrent(routine: Routine<unknown>): boolean {
    return this.live && this.#routine === routine;
  }

  #begin(): void {
    const { entity } = this;
    const { directory } = this.link.state.storage;
    if (entity !== undefined && !directory.tableOf(entity)) failDead(entity, 'tie a task to');
    this.#routine = routineOf(this.#source, this.link.engine);
    this.state = 'running';
    this.result = undefined;
    this.#runner.add(this);
  }

  #end(state: Task['state']): void {
    this.state = state;
    this.#runner.delete(this);
  }

  #report(error: unknown): void {
    if (this.#onError) return this.#onError(error);
    const subject = this.entity === undefined ? '' : ` of entity ${this.entity}`;
    this.#runner.errors.push(blame('task-failed', `${this.link.name} (${this.activity}${subject})`, error));
  }
}
