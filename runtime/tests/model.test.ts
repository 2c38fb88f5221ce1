// TENET_MODEL_OPERATIONS sets how many operations each mode runs, and TENET_MODEL_SEED the seed.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { defineSubject } from './model/subject.ts';
import { Trial } from './model/trial.ts';

const OPERATIONS = Number(process.env.TENET_MODEL_OPERATIONS ?? 6000);
const SEED = Number(process.env.TENET_MODEL_SEED ?? 1);

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([value, weight]) => Array(weight).fill(value)));

const operation = fc.record({
  type: weighted({
    build: 6,
    destroy: 2,
    add: 6,
    remove: 4,
    write: 8,
    parent: 4,
    group: 1,
    event: 1,
    task: 1,
  }),
  first: fc.nat(15),
  second: fc.nat(15),
  name: weighted({ A: 4, B: 4, Crown: 2, Tag: 1, Red: 1, Blue: 1, Disabled: 1 }),
  n: fc.nat(4),
});
const step = fc.record({
  operations: fc.array(operation, { minLength: 1, maxLength: 12, size: 'max' }),
  inEngine: fc.boolean(),
  snapshot: weighted({ none: 16, save: 2, load: 1, move: 1 }),
  looks: fc.nat(3).map((n) => n === 3),
});

async function importRuntime(generating) {
  vi.resetModules();
  const { generate } = await import('../component/generate.ts');
  if (!generating) {
    vi.stubGlobal('Function', function () {
      throw new EvalError('Forbidden');
    });
  }
  // One refusal is remembered.
  const generated = generate('true', {});
  vi.unstubAllGlobals();
  expect([!!generated, !!generate('true', {})]).toEqual([generating, generating]);
  return import('../index.ts');
}

test.each([true, false])(
  'the runtime agrees with a naive model (code generation: %s)',
  async (generating) => {
    const subject = defineSubject(await importRuntime(generating));
    let done = 0;
    const property = fc.property(
      fc.array(step, { maxLength: 70, size: 'max' }),
      fc.boolean(),
      (steps, development) => {
        const trial = new Trial(subject, development);
        for (const next of steps) {
          trial.step(next);
          done += next.operations.length;
        }
      },
    );
    for (let round = 0; done < OPERATIONS; round++)
      fc.assert(property, { seed: SEED * 1e6 + round, numRuns: 10 });
  },
  120_000 + OPERATIONS * 5,
);
