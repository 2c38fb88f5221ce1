import { createAdded, createChanged, createRemoved, createWorld, trait } from 'koota';
import { expect, onTestFinished, test } from 'vitest';

const Heat = trait({ degrees: 0 });

function newWorld() {
  const world = createWorld();
  onTestFinished(() => world.destroy());
  return world;
}

test('each call takes the entities that a modifier has tracked', () => {
  const [Added, Changed, Removed] = [createAdded(), createChanged(), createRemoved()];
  const world = newWorld();
  const twice = (modifier: typeof Added | typeof Changed | typeof Removed) =>
    [1, 2].map(() => world.query(modifier(Heat)).length);
  [Added, Changed, Removed].forEach(twice);
  const entities = [world.spawn(Heat), world.spawn(Heat)];
  expect(twice(Added)).toEqual([2, 0]);
  for (const entity of entities) entity.set(Heat, { degrees: 1 });
  expect(twice(Changed)).toEqual([2, 0]);
  for (const entity of entities) entity.remove(Heat);
  expect(twice(Removed)).toEqual([2, 0]);
});

test("a new entity has a destroyed one's id, and is another number", () => {
  const world = newWorld();
  const first = world.spawn();
  first.destroy();
  const second = world.spawn();
  expect([second.id() === first.id(), second === first]).toEqual([true, false]);
});
