// What every contender implements. The five small scenarios follow the descriptions of noctjs/ecs-benchmark,
// except that values start above zero and gain 1 where those double, so that a result can be checked.

/** Entities of each kind in a small scenario, and in `frag_iter` of each letter. */
export const COUNT = 1000;
export const FRAGMENT = 100;
export const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
/** The kinds of entity in `simple_iter`, where a component's first value is its place in the alphabet. */
export const KINDS = ['AB', 'ABC', 'ABCD', 'ABCE'].map((kind) =>
  [...kind].map((letter) => LETTERS.indexOf(letter)),
);

/** With this step and small whole velocities, 32-bit and 64-bit floats give the same sums. */
export const DT = 0.5;

export interface Vector {
  x: number;
  y: number;
  z: number;
}

export const positionOf = (k: number): Vector => ({ x: (k % 100) + 0.5, y: 1.5, z: 2.5 });
export const velocityOf = (k: number): Vector => ({ x: (k % 3) + 0.5, y: 1.5, z: -0.5 });

export function sum<Item>(items: Iterable<Item>, valueOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += valueOf(item);
  return total;
}

export function times(count: number, work: (k: number) => unknown): void {
  for (let k = 0; k < count; k++) work(k);
}

export interface Trial {
  step(): unknown;
  result(): number[];
}

/** `result` is the sum of all positions' fields. */
export interface Movement<Handle = unknown> extends Trial {
  /** Builds entity number `k`. */
  build(k: number): Handle;
  destroy(handle: Handle): void;
  /** For a library that allows changes only inside a callback. */
  edit?(changes: () => void): void;
}

type Setup<Made, Input extends unknown[] = []> = (...input: Input) => Made | Promise<Made>;

export interface Suite {
  /** Entities with A to E, all 1. Five systems each add 1 to one component. Gives each component's sum. */
  packed_5?: Setup<Trial>;
  /** Entities of `KINDS`. Three systems swap A with B, C with D and C with E. Gives each component's sum. */
  simple_iter?: Setup<Trial>;
  /** Entities with Data and one of `LETTERS`, all 1. Systems add 1 to Data and to Z. Gives those two sums. */
  frag_iter?: Setup<Trial>;
  /**
   * Entities with A, from 1 up. One system builds for each an entity whose B has that value, and another destroys
   * all with B. Gives the sum of the destroyed values, and how many have B at the end.
   */
  entity_cycle?: Setup<Trial>;
  /** As `entity_cycle`, but B is added to the entity itself and removed again. */
  add_remove?: Setup<Trial>;
  /** `position += velocity * DT`, in a world that will hold `count` entities. */
  movement: Setup<Movement, [count: number]>;
}

export type SmallScenario = Exclude<keyof Suite, 'movement'>;
