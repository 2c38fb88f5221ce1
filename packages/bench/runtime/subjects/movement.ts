import { deepStrictEqual } from 'node:assert';
import { seededRandom } from '../../../../fixtures/boids/src/platform/random.ts';
import type { Subject } from '../../harness/subject.ts';
import { DT, type Movement, positionOf, times, type Vector, velocityOf } from '../suite.ts';
import { suiteOf } from './suites.ts';

export interface MovementInput {
  readonly contender: string;
  readonly count: number;
  /** First destroys a random half of the entities, in random order, and builds them again, three times over. */
  readonly churn?: boolean;
}

export function checkMoved({ result }: Pick<Movement, 'result'>, count: number, steps: number): void {
  const total = ({ x, y, z }: Vector): number => x + y + z;
  let expected = 0;
  times(count, (k) => (expected += total(positionOf(k)) + total(velocityOf(k)) * DT * steps));
  deepStrictEqual(result(), [expected]);
}

function populate(
  { build, destroy, edit = (changes) => changes() }: Movement,
  { count, churn }: MovementInput,
): void {
  if (!churn) return edit(() => times(count, build));
  const handles: unknown[] = [];
  edit(() => times(count, (k) => handles.push(build(k))));
  const random = seededRandom();
  const order = Array.from(handles.keys());
  times(3, () => {
    times(count / 2, (k) => {
      const other = k + Math.floor(random() * (count - k));
      [order[k], order[other]] = [order[other]!, order[k]!];
    });
    edit(() => times(count / 2, (k) => destroy(handles[order[k]!])));
    edit(() => times(count / 2, (k) => (handles[order[k]!] = build(order[k]!))));
  });
}

export async function prepare(input: MovementInput): Promise<Subject> {
  const { contender, count } = input;
  const movement = await (await suiteOf(contender)).movement(count);
  populate(movement, input);
  return { units: count, step: movement.step, verify: (steps) => checkMoved(movement, count, steps) };
}
