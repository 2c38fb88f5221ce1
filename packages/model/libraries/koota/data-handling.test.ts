import * as koota from 'koota';
import { beforeEach, expect, test } from 'vitest';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const { createChanged, createWorld, getStore, relation, trait, universe } = koota;
const Health = trait({ points: 1 });
const Bag = trait({ items: () => [] as number[] });
const Body = trait(() => ({ mass: 1, at: { x: 0 } }));

let world: koota.World, entity: koota.Entity;
beforeEach(() => {
  universe.reset();
  world = createWorld();
  entity = world.spawn(Health, Bag, Body);
});

test('get and readEach give a shallow copy, unless the schema is a function', () => {
  const Owes = relation({ store: { amount: 1 } });
  const bank = world.spawn();
  entity.add(Owes(bank));
  entity.get(Owes(bank))!.amount = 2;
  entity.get(Health)!.points = 2;
  world.query(Health).readEach(([health]) => void (health.points = 3));
  entity.get(Bag)!.items.push(2);
  entity.get(Body)!.mass = 2;
  expect(entity.get(Owes(bank))).toEqual({ amount: 1 });
  expect([entity.get(Health)!.points, entity.get(Bag)!.items, entity.get(Body)!.mass]).toEqual([1, [2], 2]);
});

test('updateEach stores its own data over a set', () => {
  world.query(Health, Body).updateEach((_, one) => {
    one.set(Health, { points: 2 });
    one.set(Body, { mass: 2, at: { x: 0 } });
  });
  expect([entity.get(Health)!.points, entity.get(Body)!.mass]).toEqual([1, 1]);
  world.query(Health).updateEach(([health]) => void (health.points = 2));
  expect(entity.get(Health)!.points).toBe(2);
});

test('a field that the schema lacks is dropped, and so are the values of a second add', () => {
  const more = { points: 2, max: 3 };
  expect(world.spawn(Health(more)).get(Health)).toEqual({ points: 2 });
  entity.add(Health(more));
  expect(entity.get(Health)).toEqual({ points: 1 });
  entity.set(Health, more);
  expect(entity.get(Health)).toEqual({ points: 2 });
});

test('watchers hear only of a set, of changed, and of a field that updateEach finds replaced', () => {
  const Changed = createChanged();
  let heard = 0;
  world.onChange(Body, () => heard++);
  entity.get(Body)!.mass++;
  getStore(world, Body)[entity.id()].mass++;
  world.query(Body).updateEach(([body]) => void body.at.x++);
  expect([heard, world.query(Changed(Body)).length]).toEqual([0, 0]);
  world.query(Body).updateEach(([body]) => void body.mass++);
  entity.changed(Body);
  entity.set(Body, entity.get(Body)!);
  expect([heard, world.query(Changed(Body)).length]).toEqual([3, 1]);
});

test('what a factory returns is not copied', () => {
  const items: number[] = [];
  const Shared = trait({ items: () => items });
  expect(world.spawn(Shared).get(Shared)!.items).toBe(items);
});

test('what is given for a field, or for a trait that a function makes, is not copied', () => {
  const [items, body] = [[1], { mass: 2, at: { x: 0 } }];
  const made = world.spawn(Bag({ items }), Body(body));
  expect(made.get(Bag)!.items).toBe(items);
  expect(made.get(Body)).toBe(body);
  made.set(Bag, (bag) => (expect(bag.items).toBe(items), bag));
});

test('a write after the callback of updateEach is not stored', async () => {
  world.query(Health).updateEach(([health]) => queueMicrotask(() => void (health.points = 2)));
  await Promise.resolve();
  expect(entity.get(Health)!.points).toBe(1);
});

const game = (body: string, bag = '() => [] as number[]') => `
import { createWorld, getStore, trait } from 'koota';
export const Health = trait({ points: 1, max: 1 });
export const Bag = trait({ items: ${bag} });
export const stores = getStore;
export function run() {
  const world = createWorld();
  world.spawn().destroy();
  const e = world.spawn(Health, Bag);
  ${body}
}`;
const STORE = ['no-lost-write', 'store'] as const;
const TELL = ['no-lost-write', 'tell'] as const;
const LISTEN = 'world.onChange(Bag, () => see("told"));';
const inLoop = (body: string) => `for (const one of world.query(Health)) { ${body} } see(e.get(Health));`;
const [OLD, NEW] = [[{ points: 1, max: 1 }], [{ points: 2, max: 2 }]];

trySuggestions('koota', { name: 'koota', load: () => (universe.reset(), { koota }) }, [
  cures(
    STORE,
    'writes in a row',
    game(inLoop('const h = one.get(Health)!; h.points++; h.max = 2;')),
    OLD,
    NEW,
    'one.set(Health, { points: h.points, max: h.max });',
  ),
  cures(
    STORE,
    'a set in between stays',
    game(inLoop('const h = one.get(Health)!; one.set(Health, { max: 2 }); h.points++')),
    [{ points: 1, max: 2 }],
    NEW,
  ),
  cures(
    STORE,
    'readEach',
    game(
      'world.query(Health).readEach(([h], one) => { see(one.has(Bag)); h.points++; h.max++; }); see(e.get(Health));',
    ),
    [true, ...OLD],
    [true, ...NEW],
  ),
  withholds(
    STORE,
    'the entity may be gone',
    game(inLoop('const h = one.get(Health)!; one.destroy(); h.points++;')),
  ),
  withholds(STORE, 'the copy has no name', game(inLoop('one.get(Health)!.points++;'))),
  cures(
    TELL,
    'after the last change',
    game(
      `${LISTEN} for (const one of world.query(Bag)) { const { items } = one.get(Bag)!; items.push(e); items.push(2); }`,
    ),
    [],
    ['told'],
  ),
  cures(
    TELL,
    'updateEach',
    game(`${LISTEN} world.query(Bag).updateEach(([bag], one) => { bag.items.push(one, e); });`),
    [],
    ['told'],
  ),
  withholds(
    TELL,
    'the entity has no name',
    game(`${LISTEN} world.query(Bag).updateEach(([bag]) => { bag.items.push(e); });`),
  ),
  cures(['no-shared-default', 'factory'], 'an array', game('see(e.get(Bag));', '[] as number[]'), THROWS, [
    { items: [] },
  ]),
  cures(['no-shared-default', 'factory'], 'an object', game('see(e.get(Bag));', '{ size: 0 }'), THROWS, [
    { items: { size: 0 } },
  ]),
  cures(
    ['no-packed-index', 'unpack'],
    'a recycled id',
    game('const store = getStore(world, Health); store.points[e] = store.max[e] = 2; see(e.get(Health));'),
    OLD,
    NEW,
  ),
]);
