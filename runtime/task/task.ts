import type { EntityId } from '../entity/entity-id.ts';

/** The body of a task. A bare `yield` waits for the next frame and gives its `dt`; `yield*` runs another routine. */
export type Routine<Result = void> = Generator<void, Result, number>;

export interface TaskOptions {
  /** Stops the task when this entity dies, and holds it while the entity is disabled. */
  readonly entity?: EntityId;
  /** What errors and the profiler call it. The default is the generator function's name. */
  readonly name?: string;
  /** Takes what the task throws. Without it, `world.update` throws a `task-failed` error. */
  readonly onError?: (error: unknown) => void;
}

/** A handle on a routine that the world steps once a frame. */
export interface Task<Result = void> {
  readonly state: 'running' | 'paused' | 'done' | 'stopped' | 'failed';
  /** What the routine returned, once `state` is `'done'`. */
  readonly result: Result | undefined;
  pause(): void;
  resume(): void;
  /** Ends the task and runs its `finally` blocks. */
  stop(): void;
  /** Stops the task if it runs, and begins again. It must have been given as a generator function. */
  restart(): void;
}
