import type { FlowGraph } from './graph.ts';
import { atEach, solve } from './solver.ts';
import type { Step } from './step.ts';

/** Tells whether a step can run after one of `firsts`, with none of `barriers` in between. */
export function mayFollow(
  graph: FlowGraph,
  firsts: readonly (Step | undefined)[],
  barriers: readonly (Step | undefined)[] = [],
): (step: Step | undefined) => boolean {
  const hasRun = solve<boolean>(graph, {
    entry: false,
    join: (known, added) => known || added,
    transfers: [...atEach(barriers, () => false), ...atEach(firsts, () => true)],
  });
  return (step) => hasRun(step) === true;
}
