import type { Resource, WorldState } from '../world/state.ts';
import type { Workload } from './workload.ts';

/** What a block threw. */
export interface Mishap {
  readonly block: number;
  readonly error: unknown;
}

/** The threads that a world's blocks are shared among. */
export interface Team {
  /** Throws if the team could not run this engine. */
  admit(workload: Workload): void;
  /** Puts blocks on offer, and says whether it did. */
  offer(workload: Workload, phase: number, dt: number, blocks: number): boolean;
  /** A block for this thread, or -1 when none is left. */
  take(): number;
  /** Waits for the blocks that other threads took. */
  finish(): Mishap | undefined;
  dispose(): void;
}

/** Runs the parallel engines of one world. Without a team, it runs the same blocks on this thread. */
export class Dispatcher implements Resource {
  team: Team | undefined;

  run(workload: Workload, phase: number, dt: number): void {
    const { blocks } = workload.split;
    workload.split.touchAll();
    const team = this.team?.offer(workload, phase, dt, blocks) ? this.team : undefined;
    // Every block runs and the earliest error counts, so that even a failure is the same with any team.
    let first: Mishap | undefined;
    for (let next = 0; next < blocks; next++) {
      const block = team ? team.take() : next;
      if (block < 0) break;
      try {
        workload.runBlock(phase, dt, block);
      } catch (error) {
        first ??= { block, error };
      }
    }
    const other = team?.finish();
    if (other && (!first || other.block < first.block)) first = other;
    if (first) throw first.error;
  }

  dispose(): void {
    this.team?.dispose();
  }
}

export function dispatcherOf(state: WorldState): Dispatcher {
  return state.resource(Dispatcher, () => new Dispatcher());
}
