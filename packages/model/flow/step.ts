import type ts from 'typescript';

/** How a test came out. For a `case`, whether it matched. */
export interface Outcome {
  readonly test: ts.Expression | ts.CaseClause;
  readonly isTruthy: boolean;
}

/**
 * A point of a control-flow graph: an expression has been evaluated, a name bound, a statement
 * begun or a test decided. A step with neither `node` nor `outcome` only joins paths.
 */
export class Step {
  /** The last step that every path to this one passes. */
  readonly dominator: Step | undefined;
  /** The last test that every path to this one passes with the same outcome. */
  readonly condition: Step | undefined;
  readonly depth: number;
  /** The steps that this one dominates are numbered from `first` to `last`. */
  first = 0;
  last = 0;
  /** Where paths through this step meet paths that avoid it. */
  frontier: Step[] | undefined;
  /** The same node on another path: a `finally` block stands once more for the jumps that cross it. */
  twin: Step | undefined;

  /** Only a loop's turn gets predecessors later, and those change no dominator. */
  constructor(
    readonly index: number,
    readonly predecessors: Step[],
    readonly node?: ts.Node,
    readonly outcome?: Outcome,
  ) {
    this.dominator = predecessors.length > 0 ? predecessors.reduceRight(commonDominator) : undefined;
    this.condition = this.dominator?.outcome ? this.dominator : this.dominator?.condition;
    this.depth = (this.dominator?.depth ?? -1) + 1;
  }

  /** Whether every path to `other` passes this step. */
  dominates(other: Step): boolean {
    return this.first <= other.first && other.first <= this.last;
  }
}

function commonDominator(a: Step, b: Step): Step {
  while (a !== b) {
    if (a.depth > b.depth) a = a.dominator!;
    else b = b.dominator!;
  }
  return a;
}

/** Numbers the steps and finds their frontiers. Each must come after its dominator. */
export function completeDominance(steps: readonly Step[]): void {
  const sizes = new Int32Array(steps.length).fill(1);
  for (const { dominator, index } of steps.toReversed())
    if (dominator) sizes[dominator.index]! += sizes[index]!;
  for (const step of steps) {
    const { dominator } = step;
    step.first = step.last = dominator ? dominator.last + 1 : 0;
    if (dominator) dominator.last += sizes[step.index]!;
  }
  for (const join of steps.filter(({ predecessors }) => predecessors.length > 1)) {
    join.predecessors.sort((a, b) => a.first - b.first);
    for (let step of join.predecessors) {
      for (; step !== join.dominator && step.frontier?.at(-1) !== join; step = step.dominator!)
        (step.frontier ??= []).push(join);
    }
  }
}
