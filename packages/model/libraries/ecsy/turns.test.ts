import { System, TagComponent, World } from 'ecsy';
import { expect, test } from 'vitest';

class Lit extends TagComponent {}

test('entities that a system leaves in a list do not come again', () => {
  const sizes: number[] = [];
  class Watcher extends System {
    static queries = { lit: { components: [Lit], listen: { added: true } } };
    execute() {
      sizes.push(this.queries.lit.added!.length);
    }
  }
  const world = new World().registerComponent(Lit).registerSystem(Watcher);
  for (let k = 0; k < 2; k++) world.createEntity().addComponent(Lit);
  world.execute(1, 1);
  world.execute(1, 2);
  expect(sizes).toEqual([2, 0]);
});

test("a new entity is a destroyed one's object, with another id", () => {
  const world = new World();
  const first = world.createEntity();
  const { id } = first;
  first.remove(true);
  const second = world.createEntity();
  expect([second === first, second.id === id]).toEqual([true, false]);
});
