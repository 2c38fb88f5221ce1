/* eslint-disable @typescript-eslint/no-extraneous-class -- a becsy component is a class with only a schema */
import * as checked from '@lastolivegames/becsy/lib/index.js';
import * as unchecked from '@lastolivegames/becsy/lib/perf.js';
import { expect, onTestFinished, test } from 'vitest';

/** Runs each step in a frame of its own, and gives how many entities a watcher heard of in each. */
async function play({ System, Type, World }, ...steps) {
  class Bag {
    static schema = { items: { type: Type.object, default: [] } };
  }
  const heard = [];
  class Player extends System {
    bags = this.query((q) => q.current.with(Bag).write);
    execute() {
      steps.shift()(this, Bag);
    }
  }
  class Watcher extends System {
    bags = this.query((q) => q.changed.with(Bag).trackWrites);
    execute() {
      heard.push(this.bags.changed.length);
    }
  }
  const world = await World.create({ defs: [Bag, Player, Watcher] });
  onTestFinished(() => world.terminate());
  while (steps.length > 0) await world.execute();
  return heard;
}

test('a value that the schema lacks throws', async () => {
  await play(checked, (system, Bag) =>
    expect(() => system.createEntity(Bag, { gold: 1 })).toThrow('not defined'),
  );
});

test('without checks it is dropped', async () => {
  await play(unchecked, (system, Bag) =>
    expect(system.createEntity(Bag, { gold: 1 }).read(Bag).gold).toBeUndefined(),
  );
});

test('each entity gets a default of its own', async () => {
  await play(checked, (system, Bag) => {
    const [one, other] = [1, 2].map(() => system.createEntity(Bag).read(Bag).items);
    expect(one).not.toBe(other);
  });
});

test('a watcher hears only of write', async () => {
  const heard = await play(
    checked,
    (system, Bag) => system.createEntity(Bag),
    ({ bags }, Bag) => bags.current[0].read(Bag).items.push(1),
    ({ bags }, Bag) => bags.current[0].write(Bag).items.push(2),
  );
  expect(heard.slice(1)).toEqual([0, 1]);
});
