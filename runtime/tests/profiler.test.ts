import { event, feature, Profiler, Tasks, World } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { Placed, Puppet, Rock } from './game.ts';

test('the profiler times engines, handlers and tasks, only while it runs', () => {
  const Tick = event('Tick');
  const engine = new Puppet();
  let [time, readings] = [0, 0];
  engine.query(Placed);
  engine.on(Tick, () => (time += 7));
  engine.always = () => (time += 2);
  const tasks = engine.use(Tasks);
  const world = new World({ engines: [feature('Core', [engine])] });
  world.entities.build(Rock);
  world.update(0);

  const profiler = world.use(Profiler);
  profiler.start(() => (readings++, time));
  world.use(Tick).send();
  tasks.run(function* blink() {
    time += 1;
    yield;
  });
  world.update(0);
  world.update(0);
  profiler.stop();
  const before = readings;
  world.update(0);

  expect(readings).toBe(before);
  expect(profiler.report()).toEqual({
    frames: 2,
    timings: [
      { engine: 'Core/Puppet', activity: 'on Tick', calls: 1, totalMs: 7, maxMs: 7 },
      { engine: 'Core/Puppet', activity: 'update', calls: 2, totalMs: 4, maxMs: 2 },
      { engine: 'Core/Puppet', activity: 'task blink', calls: 2, totalMs: 1, maxMs: 1 },
    ],
    views: [{ engine: 'Core/Puppet', components: ['Position'], count: 1 }],
  });
});
