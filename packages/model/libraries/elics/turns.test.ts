import { World } from 'elics';
import { expect, test } from 'vitest';

test("a new entity is a destroyed one's object, with its index", () => {
  const world = new World();
  const first = world.createEntity();
  const { index } = first;
  first.destroy();
  const second = world.createEntity();
  expect([second === first, second.index === index]).toEqual([true, true]);
});
