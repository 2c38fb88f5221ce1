import {
  array,
  component,
  descriptor,
  entityId,
  f32,
  f64,
  type Field,
  i8,
  object,
  str,
  u32,
  World,
} from 'tenet-ecs';
import { expect, test } from 'vitest';
import { WorldData } from '../../../runtime/inspection/index.ts';
import { formatField, parseField, preview } from '../state/field-text.ts';

function handleOf(value: Field) {
  const world = new World();
  const id = world.entities.build(descriptor('Thing', [component('Data', { value })]));
  return new WorldData(world).partsOf(id)[0].fields[0];
}

const plain = object(() => null);

test.each([
  [f32, '0.1'],
  [f32, '-Infinity'],
  [f64, '0.10000000149011612'],
  [i8, '-128'],
  [u32, '4294967295'],
  [str, ' a, b '],
  [entityId, ''],
  [entityId, '12'],
  [array(f32, 2), '0.1, 2'],
  [plain, '{"a":[1,"b",null]}'],
])('case %#: text comes back as it was typed', (type, text) => {
  const field = handleOf(type);
  field.set(parseField(field, text));
  expect(formatField(field, field.get())).toBe(text);
});

test.each([
  [f32, '', 'needs a number'],
  [f32, '1x', 'needs a number'],
  [i8, '128', 'from -128 to 127'],
  [u32, '-1', 'from 0 to 4294967295'],
  [u32, '1.5', 'whole number'],
  [entityId, '-3', 'entity id'],
  [array(f32, 2), '1, 2, 3', 'needs 2 numbers'],
  [plain, '{', 'needs JSON'],
])('case %#: what the field cannot hold is refused', (type, text, message) => {
  const field = handleOf(type);
  const before = field.get();
  expect(() => field.set(parseField(field, text))).toThrow(message);
  expect(field.get()).toEqual(before);
});

test('what text would spoil cannot be edited, and no getter is called', () => {
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  const trap = Object.defineProperty({}, 'x', { enumerable: true, get: () => expect.unreachable() });
  const values = [new Map(), { a: undefined }, [NaN], loop, trap, Array(1e6).fill(0)];
  expect(values.map((value) => formatField(handleOf(plain), value))).toEqual(values.map(() => undefined));
  expect(formatField(handleOf(str), 'a\nb')).toBeUndefined();
  expect(values.map((value) => preview(value))).toEqual([
    'Map',
    '{a: undefined}',
    '[NaN]',
    '{self: {self: {…}}}',
    '{x: …}',
    '[0, 0, 0, 0, 0, 0, 0, 0, …]',
  ]);
});
