import { Disabled } from '../component/component.ts';
import { layoutOf } from '../component/layout.ts';
import { throwFirst } from '../errors.ts';
import type { Resource, WorldState } from '../world/state.ts';
import type { RunningTask } from './running-task.ts';
import type { Routine } from './task.ts';

/** The tasks of one world. */
export class Runner implements Resource {
  /** The tasks that run or are paused, in the order in which they began. */
  readonly tasks = new Set<RunningTask>();
  /** Routines of stopped tasks, whose `finally` blocks have yet to run. */
  readonly abandoned: { task: RunningTask; routine: Routine<unknown> }[] = [];
  /** Failures that have yet to be thrown. */
  readonly errors: unknown[] = [];
  readonly #state: WorldState;
  readonly #tasksByEntity = new Map<number, Set<RunningTask>>();
  #pass = 0;
  #advancing = false;

  constructor(state: WorldState) {
    this.#state = state;
    state.storage.destroyHooks.push((id) => this.#tasksByEntity.get(id)?.forEach((task) => task.abandon()));
  }

  add(task: RunningTask): void {
    const { entity } = task;
    task.begunIn = this.#pass;
    this.tasks.add(task);
    if (entity !== undefined)
      this.#tasksByEntity.set(entity, (this.#tasksByEntity.get(entity) ?? new Set()).add(task));
  }

  delete(task: RunningTask): void {
    this.tasks.delete(task);
    const tied = this.#tasksByEntity.get(task.entity!);
    if (tied?.delete(task) && !tied.size) this.#tasksByEntity.delete(task.entity!);
  }

  tiedTo(entity: number): RunningTask[] {
    return [...(this.#tasksByEntity.get(entity) ?? [])];
  }

  advance(dt: number): void {
    const state = this.#state;
    const disabled = layoutOf(Disabled, '').id;
    this.#pass++;
    this.#advancing = true;
    for (const task of this.tasks) {
      // A task begun by a task waits for the next frame, so tasks that begin each other cannot hang this one.
      if (task.state !== 'running' || task.begunIn === this.#pass || !task.link.active) continue;
      if (task.entity !== undefined && state.storage.directory.tableOf(task.entity)!.stores[disabled])
        continue;
      try {
        state.run(task.link, task.activity, task.step, dt);
      } catch (error) {
        this.errors.push(error);
      }
    }
    this.#advancing = false;
    this.#throwFirstError();
  }

  /** Runs the `finally` blocks of one stopped task, or of all. */
  closeAbandoned(only?: RunningTask): void {
    const { abandoned } = this;
    if (only && abandoned.at(-1)?.task !== only) return;
    for (const { task, routine } of abandoned.splice(only ? -1 : 0)) {
      try {
        task.close(routine);
      } catch (error) {
        this.errors.push(error);
      }
    }
  }

  settle(): void {
    while (this.abandoned.length) this.closeAbandoned();
    if (!this.#advancing) this.#throwFirstError();
  }

  unload(begun: boolean): void {
    for (const task of this.tasks) if (!begun || task.entity !== undefined) task.abandon();
  }

  /** A `finally` block may have tied a new task to an entity that the load has taken away. */
  rewind(): void {
    this.unload(true);
  }

  dispose(): void {
    for (const task of this.tasks) task.abandon();
    this.settle();
  }

  #throwFirstError(): void {
    if (this.errors.length) throwFirst(this.errors.splice(0));
  }
}
