import { expect, test } from 'vitest';
import { checkOf } from '../tools/growth/shape.ts';
import { SHAPES } from '../tools/growth/shapes.ts';

test.each(Object.entries(SHAPES))('the shape %s gets the findings that it expects', (_, shape) => {
  expect(checkOf(shape, 12)).not.toThrow();
});

test('a check with other findings fails', () => {
  expect(checkOf({ ...SHAPES['function_loops']!, findings: () => ({}) }, 12)).toThrow();
});
