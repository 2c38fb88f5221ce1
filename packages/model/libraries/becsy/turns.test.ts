/* eslint-disable @typescript-eslint/no-extraneous-class -- a becsy tag is an empty class */
import { System, World } from '@lastolivegames/becsy/lib/index.js';
import { expect, test } from 'vitest';

test("a list lasts for one frame, and a new entity gets a destroyed one's id", async () => {
  class Lit {}
  const sizes: number[] = [];
  const ids: number[] = [];
  class Watcher extends System {
    lit = this.query((q) => q.added.with(Lit).write);
    execute() {
      sizes.push(this.lit.added.length);
      for (const entity of this.lit.added) {
        ids.push(entity.__id);
        entity.delete();
      }
    }
  }
  const world = await World.create({ defs: [Lit, Watcher], maxEntities: 4, maxLimboComponents: 40 });
  for (let round = 0; round < 6; round++) {
    world.createEntity(Lit);
    for (let frame = 0; frame < 4; frame++) await world.execute();
  }
  await world.terminate();
  expect(sizes.slice(0, 2)).toEqual([1, 0]);
  expect(new Set(ids).size).toBeLessThan(ids.length);
});
