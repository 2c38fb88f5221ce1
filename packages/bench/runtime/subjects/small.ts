import { deepStrictEqual } from 'node:assert';
import type { Subject } from '../../harness/subject.ts';
import { COUNT, FRAGMENT, KINDS, LETTERS, type SmallScenario, sum, times } from '../suite.ts';
import { suiteOf } from './suites.ts';

export interface SmallInput {
  readonly contender: string;
  readonly scenario: SmallScenario;
}

function afterSwaps(steps: number): number[] {
  const entities = KINDS.map((kind) => new Map(kind.map((letter) => [letter, letter + 1])));
  const swap = (entity: Map<number, number>, a: number, b: number): void => {
    const [first, second] = [entity.get(a), entity.get(b)];
    if (first && second) entity.set(a, second).set(b, first);
  };
  for (const entity of entities) {
    times(steps % 6, () => [swap(entity, 0, 1), swap(entity, 2, 3), swap(entity, 2, 4)]);
  }
  return [0, 1, 2, 3, 4].map((letter) => COUNT * sum(entities, (entity) => entity.get(letter) ?? 0));
}

const tally = (steps: number): number[] => [(steps * COUNT * (COUNT + 1)) / 2, 0];

const expected: Record<SmallScenario, (steps: number) => number[]> = {
  packed_5: (steps) => Array<number>(5).fill(COUNT * (steps + 1)),
  simple_iter: afterSwaps,
  frag_iter: (steps) => [LETTERS.length * FRAGMENT * (steps + 1), FRAGMENT * (steps + 1)],
  entity_cycle: tally,
  add_remove: tally,
};

/** Its times are microseconds a step. */
export async function prepare({ contender, scenario }: SmallInput): Promise<Subject> {
  const { step, result } = await (await suiteOf(contender))[scenario]!();
  return { units: 1000, step, verify: (steps) => deepStrictEqual(result(), expected[scenario](steps)) };
}
