import type { Subject } from '../../harness/subject.ts';
import { checkOf } from './shape.ts';
import { SHAPES } from './shapes.ts';

export interface Input {
  readonly name: string;
  readonly size: number;
  /** Checks in one step. The smaller input takes more, so that both sizes pay for their share of collections. */
  readonly checks: number;
}

const NANOSECONDS_IN_A_MILLISECOND = 1e6;

export function prepare({ name, size, checks }: Input): Subject {
  const check = checkOf(SHAPES[name]!, size);
  return {
    units: checks * NANOSECONDS_IN_A_MILLISECOND,
    step() {
      for (let k = 0; k < checks; k++) check();
    },
    verify: check,
  };
}
