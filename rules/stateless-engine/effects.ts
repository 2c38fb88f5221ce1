import ts from 'typescript';
import {
  graphAround,
  isFunction,
  solve,
  stepAt,
  type FlowGraph,
  type Step,
} from '../../packages/model/index.ts';

// What code does to the contents of a holder, from one use up to a whole function.

/** It holds what it held before, and nothing has looked at that. */
export const UNTOUCHED = 1;
/** It holds what it held before, which has been looked at or added to. */
export const KEPT = 2;
export const EMPTY = 4;
export const FILLED = 8;

/** The transfer function of a use, and the summary of a function. */
export interface Effect {
  /** What the holder can be like afterwards, as the bits above. */
  readonly leaves: number;
  /** Whether what it held before makes a difference. */
  readonly needsPast: boolean;
  readonly looks: boolean;
  readonly fills: boolean;
  /** A function can get as far as its last line with the holder untouched. */
  readonly mayPassBy?: boolean;
}

export const NOTHING: Effect = { leaves: UNTOUCHED, needsPast: false, looks: false, fills: false };
export const LOOKS: Effect = { ...NOTHING, leaves: KEPT, needsPast: true, looks: true };
export const ADDS: Effect = { ...NOTHING, leaves: KEPT | FILLED, needsPast: true, fills: true };
export const REPLACES: Effect = { ...NOTHING, leaves: FILLED, fills: true };
export const EMPTIES: Effect = { ...NOTHING, leaves: EMPTY };
export const TAKES_ALL: Effect = { ...LOOKS, leaves: EMPTY };

const PAST = UNTOUCHED | KEPT;

function holdsPast(state: number): boolean {
  return (state & PAST) !== 0;
}

function stateAfter({ leaves }: Effect, state: number): number {
  const looked = state & UNTOUCHED ? (state & ~UNTOUCHED) | KEPT : state;
  return (leaves & ~PAST) | (leaves & UNTOUCHED ? state : 0) | (leaves & KEPT ? looked : 0);
}

/** An effect, and the step at which it takes place. */
export interface Happening {
  readonly graph: FlowGraph;
  readonly step: Step | undefined;
  readonly effect: Effect;
}

export function happeningAt(node: ts.Node, effect: Effect): Happening {
  const graph = graphAround(node);
  return { graph, step: stepAt(node, graph), effect };
}

/** The effect of one run of a function in which these things happen. */
export function effectOfRun(graph: FlowGraph, happenings: readonly Happening[]): Effect {
  const stateAt = solve<number>(graph, {
    entry: UNTOUCHED,
    join: (known, added) => known | added,
    transfers: happenings.map(({ step, effect }) => [step, (state) => stateAfter(effect, state)]),
  });
  const { owner } = graph;
  const last = isFunction(owner) && ts.isBlock(owner.body!) ? owner.body.statements.at(-1) : undefined;
  const end = graph.byNode.get(last && ts.isReturnStatement(last) ? last : owner);
  return {
    mayPassBy: ((stateAt(end) ?? 0) & UNTOUCHED) !== 0,
    leaves: stateAt(graph.exit) ?? UNTOUCHED,
    needsPast: happenings.some(({ step, effect }) => effect.needsPast && holdsPast(stateAt(step) ?? 0)),
    looks: happenings.some(({ effect }) => effect.looks),
    fills: happenings.some(({ effect }) => effect.fills),
  };
}
