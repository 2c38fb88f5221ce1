import { component, descriptor, entityView, index, object, str, uniqueIndex, World, write } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, Placed, Position, Puppet, Rock } from './game.ts';

const ByCell = index(Placed, ({ position }) => (position.x < 0 ? undefined : Math.floor(position.x / 10)));
const Name = component('Name', { text: str });
const Person = descriptor('Person', [Name]);
const Named = entityView({ name: write(Name) });
const ByName = uniqueIndex(Named, ({ name }) => name.text);

test('an index finds entities that were there before it, and follows them', () => {
  const world = new World();
  const [a, b, c] = [1, 2, 15, -1].map((x) => world.entities.build(Rock, Position({ x })));
  const cells = world.use(ByCell);
  const before = cells.ids(0);
  expect([before, cells.ids(1), cells.count(-1)]).toEqual([[a, b], [c], 0]);
  world.entities.add(a, Position({ x: 11 }));
  expect(Array.from(cells.rows(1), ({ position }) => position.x)).toEqual([11, 15]);
  world.entities.disable(c);
  world.entities.destroy(b);
  expect([cells.ids(0), cells.ids(1), before]).toEqual([[], [a], [a, b]]);
  world.entities.enable(c);
  expect(cells.count(1)).toBe(2);
});

test('writes to raw columns reach the index, even after a look-up in the same loop', () => {
  const world = new World();
  const id = world.entities.build(Rock);
  const cells = world.use(ByCell);
  for (const { position } of world.query(Placed).chunks()) position.x[0] = cells.count(0) * 20;
  expect(cells.ids(2)).toEqual([id]);
});

test('an object that is changed after a look-up is keyed again when the engine returns', () => {
  const Bag = component('Bag', { items: object((): number[] => []) });
  const Bags = entityView({ bag: write(Bag) });
  const engine = new Puppet();
  const [bags, bySize] = [engine.query(Bags), engine.use(index(Bags, ({ bag }) => bag.items.length))];
  const world = new World({ engines: [engine] });
  const id = world.entities.build(Rock, Bag);
  engine.once = () => bags.each(({ bag }) => bag.items.push(bySize.count(0)));
  world.update(0);
  expect(bySize.ids(1)).toEqual([id]);
});

test('entities may swap unique keys', () => {
  const engine = new Puppet();
  const names = engine.use(ByName);
  const world = new World({ engines: [engine] });
  const [ann, bob] = ['ann', 'bob'].map((text) => world.entities.build(Person, Name({ text })));
  engine.once = () => {
    const [first, second] = [names.get('ann')!, names.get('bob')!];
    first.name.text = 'bob';
    second.name.text = 'ann';
  };
  world.update(0);
  expect([names.id('ann'), names.id('bob'), names.id('eve')]).toEqual([bob, ann, undefined]);
});

test('a duplicate key is reported once, with its culprits, and the first holder keeps it', () => {
  const engine = new Puppet();
  const names = engine.use(ByName);
  const world = new World({ engines: [engine] });
  const [ann, bob] = ['ann', 'bob'].map((text) => world.entities.build(Person, Name({ text })));
  engine.once = () => (names.get('ann')!.name.text = 'bob');
  expectError(() => world.update(0), 'duplicate-key', 'Puppet', 'Name', '"bob"', `${bob}, ${ann}`);
  world.update(0);
  expect([names.id('bob'), names.id('ann')]).toEqual([bob, undefined]);
  world.entities.destroy(bob);
  expect(names.id('bob')).toBe(ann);
});

test('outside engines, a duplicate is reported by the build or the look-up', () => {
  const world = new World();
  const names = world.use(ByName);
  const [ann, bob] = ['ann', 'bob', 'eve'].map((text) => world.entities.build(Person, Name({ text })));
  expectError(() => world.entities.build(Person, Name({ text: 'ann' })), 'duplicate-key', '"ann"');
  names.get('eve')!.name.text = 'bob';
  expect(names.id('ann')).toBe(ann);
  expectError(() => names.id('bob'), 'duplicate-key', '"bob"');
  expect(names.id('bob')).toBe(bob);
});

test('a key that fails leaves the other entities indexed', () => {
  const world = new World();
  const broken = world.use(index(Placed, ({ position }) => (position.x ? [position.x] : 0)));
  world.entities.build(Rock, Position({ x: 1 }));
  const id = world.entities.build(Rock);
  expectError(() => broken.ids(0), 'invalid-value', 'Position', 'key');
  expect(broken.ids(0)).toEqual([id]);
  expectError(() => index(Placed, 'x'), 'invalid-definition', 'function');
});
