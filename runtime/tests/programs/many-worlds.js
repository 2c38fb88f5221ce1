// Run with --expose-gc. Prints how many worlds went wrong or were not collected, and the megabytes of columns left.
import { setImmediate } from 'node:timers/promises';
import { component, descriptor, Engine, entityView, f64, World, write } from 'tenet-ecs';

const Counter = component('Counter', { value: f64 });
const Counters = entityView({ counter: write(Counter) });
const Thing = descriptor('Thing', [Counter]);

class CountingEngine extends Engine {
  #added = this.added(Counters);
  update() {
    for (const { counter } of this.#added) counter.value++;
  }
}

function play() {
  const engines = Array.from({ length: 1000 }, () => new CountingEngine());
  const worlds = engines.map((engine, value) => {
    const world = new World({ engines: [engine] });
    for (let n = 0; n < 300; n++) world.entities.build(Thing, Counter({ value }));
    return world;
  });
  const wrong = worlds.filter((world, value) => {
    world.update(0);
    const values = Array.from(world.query(Counters), ({ counter }) => counter.value);
    world.dispose();
    return values.length !== 300 || values.some((other) => other !== value + 1);
  });
  return { wrong: wrong.length, references: [...worlds, ...engines].map((object) => new WeakRef(object)) };
}

const { wrong, references } = play();
for (let round = 0; round < 3; round++) {
  await setImmediate();
  globalThis.gc();
}
const kept = references.filter((reference) => reference.deref()).length;
console.log(JSON.stringify({ wrong, kept, megabytes: process.memoryUsage().arrayBuffers / 2 ** 20 }));
