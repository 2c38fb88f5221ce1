import type ts from 'typescript';
import { entryIn, firstIndex } from '../files/lists.ts';
import type { FlowGraph } from './graph.ts';
import { ANYTHING, type Fact } from './implications.ts';
import { atEach, solve, type Solution } from './solver.ts';
import type { Step } from './step.ts';

/** What one step does to the facts. Only those of `shows` come from a test. */
export interface FactChange {
  readonly step: Step;
  readonly shows: readonly Fact[];
  readonly makes: readonly Fact[];
  readonly undoes: readonly Fact[];
}

const keyOf = ({ subject, detail }: Fact): string => `${subject}\0${detail}`;

export function distinctFacts(facts: readonly Fact[]): Fact[] {
  return [...new Map(facts.map((fact) => [keyOf(fact), fact])).values()];
}

function endOf({ node, outcome }: Step): number {
  return (node ?? outcome!.test).end;
}

/** The steps of one graph that bear on each fact, and where that fact then holds. */
export class FactSteps {
  readonly #steps = {
    shows: new Map<string, Step[]>(),
    makes: new Map<string, Step[]>(),
    undoes: new Map<string, Step[]>(),
  };
  readonly #solutions = new Map<string, Solution<boolean>>();
  /** Each fact that is shown or made somewhere. */
  readonly facts: readonly Fact[];

  constructor(
    readonly graph: FlowGraph,
    readonly changes: readonly FactChange[],
  ) {
    for (const change of changes.toSorted((a, b) => endOf(a.step) - endOf(b.step))) {
      for (const kind of ['shows', 'makes', 'undoes'] as const) {
        for (const fact of change[kind]) entryIn(this.#steps[kind], keyOf(fact), () => []).push(change.step);
      }
    }
    this.facts = distinctFacts(changes.flatMap(({ shows, makes }) => [...shows, ...makes]));
  }

  /** Facts about anything are looked for only in `range`, which must hold all the life of the subject. */
  stepsThat(
    kind: 'shows' | 'makes' | 'undoes',
    { subject, detail }: Fact,
    range: ts.ReadonlyTextRange,
  ): Step[] {
    const listed = (fact: Fact): Step[] => this.#steps[kind].get(keyOf(fact)) ?? [];
    const general = listed({ subject: ANYTHING, detail: ANYTHING });
    const [from, to] = [range.pos, range.end].map((position) =>
      firstIndex(general, (step) => endOf(step) > position),
    );
    return [
      ...listed({ subject, detail }),
      ...listed({ subject, detail: ANYTHING }),
      ...general.slice(from, to),
    ];
  }

  /** Where every path has shown or made the fact. Paths through the steps in `closed` do not count. */
  solutionFor(
    fact: Fact,
    range: ts.ReadonlyTextRange,
    entry = false,
    closed: readonly Step[] = [],
  ): Solution<boolean> {
    const solved = (): Solution<boolean> =>
      solve<boolean>(this.graph, {
        entry,
        join: (known, added) => known && added,
        transfers: [
          ...atEach(this.stepsThat('undoes', fact, range), () => false),
          ...atEach(
            [...this.stepsThat('shows', fact, range), ...this.stepsThat('makes', fact, range)],
            () => true,
          ),
          ...atEach<boolean>(closed, () => undefined),
        ],
      });
    return closed.length > 0
      ? solved()
      : entryIn(this.#solutions, `${keyOf(fact)} ${entry} ${range.pos}`, solved);
  }

  /** Whether a step shows or makes this very fact. */
  bearsOn(fact: Fact): boolean {
    return this.#steps.shows.has(keyOf(fact)) || this.#steps.makes.has(keyOf(fact));
  }

  /** Those of `facts` that hold at a step. */
  holdingAt(step: Step | undefined, facts: readonly Fact[]): Fact[] {
    return facts.filter((fact) => this.solutionFor(fact, this.graph.owner)(step));
  }
}
