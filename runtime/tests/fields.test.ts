import {
  array,
  bool,
  component,
  descriptor,
  entityId,
  entityView,
  f32,
  f64,
  i16,
  i32,
  i8,
  implemented,
  object,
  oneOf,
  optional,
  str,
  u16,
  u32,
  u8,
  World,
  write,
} from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, Frozen, Placed, plain, Position, Rock } from './game.ts';

const Everything = component('Everything', {
  a: f32,
  b: f64,
  c: i8,
  d: i16,
  e: i32,
  f: u8,
  g: u16,
  h: u32,
  flag: bool,
  label: str('none'),
  other: entityId,
  mood: oneOf('calm', 'angry'),
  colour: array(f32, 3)([1, 2, 3]),
  bag: object(() => ({ items: [] as string[] })),
});
const Thing = descriptor('Thing', [Everything]);
const Things = entityView({ all: write(Everything) });
const read = (all) => ({ ...all.toJSON(), colour: [...all.colour] });

test('every field type has a default, and keeps its value through moves', () => {
  const world = new World();
  const [other, id] = [world.entities.build(Thing), world.entities.build(Thing)];
  const all = () => world.query(Things).get(id)!.all;
  const defaults = {
    a: 0,
    b: 0,
    c: 0,
    d: 0,
    e: 0,
    f: 0,
    g: 0,
    h: 0,
    flag: false,
    label: 'none',
    other: undefined,
    mood: 'calm',
    colour: [1, 2, 3],
    bag: { items: [] },
  };
  expect(read(all())).toEqual(defaults);

  const values = {
    a: 0.5,
    b: 0.1,
    c: -128,
    d: -32768,
    e: -(2 ** 31),
    f: 255,
    g: 65535,
    h: 2 ** 32 - 1,
    flag: true,
    label: 'é',
    other,
    mood: 'angry',
    colour: [4, 5, 6],
    bag: { items: ['key'] },
  };
  Object.assign(all(), values);
  world.entities.destroy(other);
  world.entities.add(id, Frozen);
  expect(read(all())).toEqual(values);
  expect(read(world.query(Things).get(world.entities.build(Thing))!.all)).toEqual(defaults);
  expect(read(world.query(Things).get(world.entities.build(Thing, Everything(values)))!.all)).toEqual(values);
});

test('entities never share a default object, even through one reused value', () => {
  const world = new World();
  const value = Everything({ a: 1 });
  const [first, second] = [1, 2].map(
    () => world.query(Things).get(world.entities.build(Thing, value))!.all.bag,
  );
  expect(first).not.toBe(second);
});

test('an array field is written in place, and cannot spill into its neighbour', () => {
  const world = new World();
  const [first, second] = [world.entities.build(Thing), world.entities.build(Thing)];
  const things = world.query(Things);
  things.get(first)!.all.colour[2] = 9;
  expectError(() => (things.get(first)!.all.colour = [0, 0, 0, 0]), 'invalid-value', '3 numbers');
  expect([...things.get(first)!.all.colour, ...things.get(second)!.all.colour]).toEqual([1, 2, 9, 1, 2, 3]);
});

test('a default that throws builds nothing', () => {
  const Broken = component('Broken', { value: object(() => JSON.parse('{')) });
  const world = new World();
  expect(() => world.entities.build(Rock, Broken)).toThrow(SyntaxError);
  world.update(0);
  expect(world.query(Placed).count).toBe(0);
});

test('one host object backs several implemented components', () => {
  const Transform = implemented<{ x: number }>('Transform');
  const Visibility = implemented<{ visible: boolean }>('Visibility');
  const Sprite = descriptor('Sprite', [Transform]);
  const world = new World();
  const hosts = [1, 2].map((x) => ({ x, visible: true }));
  world.entities.build(Sprite, Transform(hosts[0]));
  world.entities.build(Sprite, Transform(hosts[1]), Visibility(hosts[1]));
  for (const { transform, look } of world.query(
    entityView({ transform: write(Transform), look: optional(write(Visibility)) }),
  )) {
    transform.x *= 10;
    if (look) look.visible = false;
  }
  expect(hosts).toEqual([
    { x: 10, visible: true },
    { x: 20, visible: false },
  ]);
  expectError(() => world.entities.build(Sprite), 'missing-implementor', 'Transform');
  expectError(() => Transform(undefined), 'missing-implementor', 'Transform');
});

test('bad values are refused where they are written', () => {
  expectError(() => Position({ x: '1' }), 'invalid-value', 'Position.x', 'a number');
  expectError(() => Position({ X: 1 }), 'invalid-value', 'no field X');
  expectError(() => Position(3), 'invalid-value', 'Position');
  expectError(() => Everything({ mood: 'sad' }), 'invalid-value', '"calm", "angry"', 'sad');
  expectError(() => Everything({ colour: [1] }), 'invalid-value', 'Everything.colour');
  expectError(() => f32('1'), 'invalid-value', 'f32');
  expect(() => Position({ x: 1, y: 2, z: 3 })).not.toThrow();
});

test('bad definitions are refused', () => {
  expectError(() => component({ x: f32 }), 'invalid-definition', 'name');
  expectError(() => component('Bad', { x: 0 }), 'invalid-definition', 'Bad.x');
  expectError(() => component('Bad', { $store: f32 }), 'invalid-definition', '$store');
  expectError(() => oneOf('a', 'a'), 'invalid-definition', 'different');
  expectError(() => array(str, 2), 'invalid-definition', 'number type');
  expectError(() => array(f32, 0), 'invalid-definition', 'length');
  expectError(() => object({}), 'invalid-definition', 'function');
  expectError(() => entityView({ id: Position }), 'invalid-definition', 'id');
  expectError(() => entityView([Position]), 'invalid-definition', 'object of terms');
  expectError(() => entityView({ position: undefined }), 'invalid-argument', 'position');
  expectError(() => entityView({}, { not: [Frozen] }), 'invalid-definition', 'not');
  expectError(() => descriptor('Bad', [Position({ x: 1 })]), 'invalid-definition', 'without values');
});

test('names stay text in generated code', () => {
  const key = '"];throw 1;//\u2028\\';
  const Odd = component(key, { [key]: f32(3) });
  const world = new World();
  const id = world.entities.build(descriptor(key, [Odd]));
  expect(plain(world.query(entityView({ [key]: Odd })).first())).toEqual({ id, [key]: { [key]: 3 } });
});
