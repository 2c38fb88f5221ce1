import { expect, test } from 'vitest';
import { withoutRepeats } from '../repeats.ts';

const mark = (code, line: number, message = 'Mend it.') => ({
  code,
  message,
  range: { start: { line, character: 0 } },
});

test('a finding that ESLint shows is left to it, even under other words or a few lines off', () => {
  const own = [mark({ value: 'ecs/a' }, 1)];
  expect(withoutRepeats(own, [mark({ value: 'ecs/a' }, 1, 'Older words.')])).toEqual([]);
  expect(withoutRepeats(own, [mark('ecs/a', 3)])).toEqual([]);
});

test('other rules and other findings hide nothing', () => {
  const own = [mark('ecs/a', 1)];
  expect(withoutRepeats(own, [mark('ecs/b', 1), mark(2339, 1), mark('ecs/a', 2, 'Another.')])).toEqual(own);
});

test('of two findings that read alike, the one that ESLint has not seen yet stays', () => {
  expect(withoutRepeats([mark('ecs/a', 1), mark('ecs/a', 5)], [mark('ecs/a', 5)])).toEqual([
    mark('ecs/a', 1),
  ]);
});

test("a config problem gives way to the schema's report at the same place", () => {
  const own = [mark(undefined, 1), mark(undefined, 2)];
  expect(withoutRepeats(own, [mark(1, 1, 'Value is not accepted.')])).toEqual([own[1]]);
});
