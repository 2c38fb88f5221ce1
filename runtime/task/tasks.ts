import type { Link } from '../engine/link.ts';
import { type Mechanism, mechanism } from '../engine/mechanism.ts';
import type { EntityId } from '../entity/entity-id.ts';
import type { RoutineSource } from './routine.ts';
import { Runner } from './runner.ts';
import { RunningTask } from './running-task.ts';
import type { Task, TaskOptions } from './task.ts';

/** Runs generator functions a step each frame, after the engines' updates. */
export interface Tasks {
  /** Begins a task. Its first step comes with the next round of tasks. */
  run<Result>(routine: RoutineSource<Result>, options?: TaskOptions): Task<Result>;
  /** This engine's live tasks that are tied to the entity, so that it need not keep their handles. */
  of(entity: EntityId): Task<unknown>[];
}

/** Pass it to `use` to run tasks. They run only while the engine that began them is switched on. */
export const Tasks: Mechanism<Tasks> = /* @__PURE__ */ mechanism({
  kind: 'tasks',
  name: 'Tasks',
  open: openTasks,
});

function openTasks(link: Link): Tasks {
  const runner = (): Runner => link.state.resource(Tasks, (state) => new Runner(state));
  return {
    run: (routine, options = {}) => new RunningTask(runner(), link, routine, options) as Task<never>,
    of: (entity) =>
      runner()
        .tiedTo(entity)
        .filter((task) => task.link === link),
  };
}
