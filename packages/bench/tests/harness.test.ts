import { expect, test } from 'vitest';
import { reportOf } from '../harness/report.ts';
import { runScenario } from '../harness/rounds.ts';
import { suite as columns } from '../runtime/contenders/tenet-columns.ts';
import { suite as rows } from '../runtime/contenders/tenet-rows.ts';
import { checkMoved } from '../runtime/subjects/movement.ts';

test('contenders take turns, and each round begins with another', async () => {
  const log = [];
  const contenders = ['a', 'b'].map((name) => ({
    name,
    start: () => ({ measure: () => log.push(name), stop: () => void log.push(`/${name}`) }),
  }));
  const samples = await runScenario({ name: 'turns', unit: '', contenders, rounds: 3 });
  expect(log.join(' ')).toBe('a b b a a b /a /b');
  expect(Object.fromEntries(samples)).toEqual({ a: [1, 4, 5], b: [2, 3, 6] });
});

test("a target is judged by the median of the rounds' ratios to the best of the others", () => {
  const samples = new Map(Object.entries({ us: [2, 40, 6], slow: [9, 90, 9], fast: [1, 10, 3] }));
  const targets = [
    { of: 'us', to: ['slow', 'fast'], atMost: 1.5 },
    { of: 'us', atMost: 6 },
    { of: 'us', to: ['absent'], atMost: 1 },
  ];
  expect(
    reportOf({ name: 'race', unit: 'ns', contenders: [], targets }, samples).split('\n').slice(-3),
  ).toEqual([
    '| fast | 3  | 0.5   | 1 to 10 |',
    '- MISSED: us / fast is 2; at most 1.5',
    '- met: us is 6; at most 6',
  ]);
});

test.each([rows, columns])('a skipped step fails the check of the result', (suite) => {
  const movement = suite.movement(10);
  for (let k = 0; k < 10; k++) movement.build(k);
  movement.step();
  checkMoved(movement, 10, 1);
  expect(() => checkMoved(movement, 10, 2)).toThrow();
});
