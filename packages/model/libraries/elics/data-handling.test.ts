import { createComponent, lt, Types, World } from 'elics';
import { expect, test } from 'vitest';

const Bag = createComponent('Bag', {
  gold: { type: Types.Float32, default: 5 },
  items: { type: Types.Object, default: [] },
});
const world = new World().registerComponent(Bag);
const spawn = (values = {}) => world.createEntity().addComponent(Bag, values);

test('a value that the schema lacks is dropped', () => {
  spawn({ silver: 1 });
  expect(Object.keys(Bag.data)).toEqual(['gold', 'items']);
});

test('the default of an Object is shared', () => {
  expect(spawn().getValue(Bag, 'items')).toBe(spawn().getValue(Bag, 'items'));
});

test('so is one that is given', () => {
  const items = [1];
  expect(spawn({ items }).getValue(Bag, 'items')).toBe(items);
});

test('a predicate is asked again only on setValue', () => {
  const poor = world.queryManager.registerQuery({ required: [Bag], where: [lt(Bag, 'gold', 1)] });
  const entity = spawn();
  Bag.data.gold[entity.index] = 0;
  expect(poor.entities.size).toBe(0);
  entity.setValue(Bag, 'gold', 0);
  expect(poor.entities.size).toBe(1);
});
