import ts from 'typescript';
import { cachedInTree } from '../files/memo.ts';
import { contains } from '../syntax/nodes.ts';
import { GraphBuilder, type LoopSteps } from './build-graph.ts';
import { hasOwnGraph } from './runs.ts';
import { completeDominance, type Outcome, type Step } from './step.ts';

/** The ways that control can take through one function, with the callbacks that it runs in place. */
export interface FlowGraph {
  /** The function, or else a file or a field's initialiser. */
  readonly owner: ts.Node;
  /** The first is the entry. Apart from a loop's way back, each comes after its predecessors. */
  readonly steps: readonly Step[];
  /** Absent if it never returns. */
  readonly exit: Step | undefined;
  readonly byNode: ReadonlyMap<ts.Node, Step>;
  readonly byTest: ReadonlyMap<ts.Node, readonly Step[]>;
  /** By the loop's statement, or the call that takes its callback. */
  readonly loops: ReadonlyMap<ts.Node, LoopSteps>;
}

/** The nearest conditions are those that matter, and a long function has thousands. */
const MAX_CONDITIONS = 16;

export const graphOf = cachedInTree((owner: ts.Node): FlowGraph => {
  const builder = new GraphBuilder();
  const exit = builder.lay(owner);
  const { steps, byNode, byTest, loops } = builder;
  completeDominance(steps);
  return { owner, steps, exit, byNode, byTest, loops };
});

export function graphAround(node: ts.Node): FlowGraph {
  return graphOf(ts.findAncestor(node.parent, hasOwnGraph) ?? node);
}

/** The step of a node, or of the nearest one around it that has one. Unreachable code has none. */
export function stepAt(
  node: ts.Node,
  { owner, byNode, steps }: FlowGraph = graphAround(node),
): Step | undefined {
  for (let inner = node; inner !== owner; inner = inner.parent) {
    const step = byNode.get(inner);
    if (step || ts.isStatement(inner)) return step;
  }
  return steps[0];
}

/** The step at which an expression, used as a test, has come out one way. */
export function outcomeStepOf(test: ts.Node, isTruthy: boolean): Step | undefined {
  return graphAround(test)
    .byTest.get(test)
    ?.find(({ outcome }) => outcome!.isTruthy === isTruthy);
}

/** The tests that every path to a step has passed with one outcome, the latest first. */
export function* conditionsOf(step: Step | undefined): Generator<Step & { readonly outcome: Outcome }> {
  for (let test = step?.condition; test; test = test.condition) yield test as Step & { outcome: Outcome };
}

/**
 * The outcomes that code depends on to run, once control has come as far as `since`. That a loop
 * before it has ended is none: every run gets past that.
 */
export function conditionsAt(place: ts.Node, since?: ts.Node): Outcome[] {
  const graph = graphAround(place);
  const start = since && graphAround(since) === graph ? stepAt(since, graph) : undefined;
  const outcomes: Outcome[] = [];
  for (const step of conditionsOf(stepAt(place, graph))) {
    if (outcomes.length >= MAX_CONDITIONS || (start && step.dominates(start))) break;
    const statement = ts.findAncestor(step.outcome.test, ts.isStatement);
    const isLoopBehind =
      statement && ts.isIterationStatement(statement, false) && !contains(statement, place);
    if (!isLoopBehind) outcomes.push(step.outcome);
  }
  return outcomes;
}
