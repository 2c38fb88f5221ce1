import { entryIn, firstIndex } from '../files/lists.ts';
import type { FlowGraph } from './graph.ts';
import type { Step } from './step.ts';

/** What a step makes of the state that reaches it. `undefined` ends the path there. */
export type Transfer<State> = (state: State) => State | undefined;

/** A forward data-flow question. It names only the steps that matter to it; all others pass the state on. */
export interface Problem<State> {
  readonly entry: State;
  /** Must give `known` itself when `added` brings nothing new, and do so after a few rounds. */
  join(known: State, added: State): State;
  /** Several for one step apply in order. */
  readonly transfers: Iterable<readonly [Step | undefined, Transfer<State>]>;
}

/** The state with which control reaches a step, or `undefined` if it never does. */
export type Solution<State> = (step: Step | undefined) => State | undefined;

/** A step at which the state can differ from that of its dominator. */
interface Site<State> {
  readonly step: Step;
  readonly transfers: Transfer<State>[];
  before?: State;
  after?: State;
}

/** From the step numbered `first` up to the next stretch, the state is that which `site` leaves. */
interface Stretch<State> {
  readonly first: number;
  readonly site: Site<State>;
}

function sitesOf<State>(entry: Step, { transfers }: Problem<State>): Map<Step, Site<State>> {
  const sites = new Map<Step, Site<State>>();
  const siteAt = (step: Step): Site<State> => entryIn(sites, step, () => ({ step, transfers: [] }));
  siteAt(entry);
  for (const [first, transfer] of transfers) {
    for (let step = first; step; step = step.twin) siteAt(step).transfers.push(transfer);
  }
  for (const { frontier } of sites.keys()) frontier?.forEach(siteAt);
  return sites;
}

function stretchesOf<State>(sites: Iterable<Site<State>>): Stretch<State>[] {
  const stretches: Stretch<State>[] = [];
  const open: Site<State>[] = [];
  const closeBefore = (first: number): void => {
    while (open.length > 1 && open.at(-1)!.step.last < first)
      stretches.push({ first: open.pop()!.step.last + 1, site: open.at(-1)! });
  };
  for (const site of [...sites].sort((a, b) => a.step.first - b.step.first)) {
    closeBefore(site.step.first);
    open.push(site);
    stretches.push({ first: site.step.first, site });
  }
  closeBefore(Infinity);
  return stretches;
}

/**
 * Solves a problem on the steps that it names and the joins below them, as SSA form does. So a
 * question costs time for its own steps, and a long function can be asked as many as it has lines.
 */
export function solve<State extends NonNullable<unknown>>(
  { steps }: FlowGraph,
  problem: Problem<State>,
): Solution<State> {
  const sites = sitesOf(steps[0]!, problem);
  const stretches = stretchesOf(sites.values());
  const stretchOf = (step: Step): number => firstIndex(stretches, ({ first }) => first > step.first) - 1;

  function arriving({ step: { predecessors }, before }: Site<State>): State | undefined {
    let state = predecessors.length === 0 ? problem.entry : before;
    for (let k = 0; k < predecessors.length;) {
      const index = stretchOf(predecessors[k]!);
      const { after } = stretches[index]!.site;
      if (after !== undefined) state = state === undefined ? after : problem.join(state, after);
      const next = stretches[index + 1]?.first ?? Infinity;
      k = firstIndex(predecessors, ({ first }) => first >= next);
    }
    return state;
  }

  const inOrder = [...sites.values()].sort((a, b) => a.step.index - b.step.index);
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const site of inOrder) {
      const before = arriving(site);
      if (before === site.before) continue;
      isSettled = false;
      site.before = site.after = before;
      for (const transfer of site.transfers) if (site.after !== undefined) site.after = transfer(site.after);
    }
  }
  return (step) =>
    step && (sites.has(step) ? sites.get(step)!.before : stretches[stretchOf(step)]!.site.after);
}

/** Pairs each step with the same transfer. */
export function atEach<State>(
  steps: readonly (Step | undefined)[],
  transfer: Transfer<State>,
): (readonly [Step | undefined, Transfer<State>])[] {
  return steps.map((step) => [step, transfer]);
}
