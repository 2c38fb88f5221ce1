import { Engine, feature, World } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, Placed, Puppet, Rock } from './game.ts';

function recorder(log: string[], name: string) {
  const phases = ['start', 'fixedUpdate', 'update', 'lateUpdate', 'stop'];
  const methods = phases.map((phase) => [phase, () => log.push(`${name}.${phase}`)]);
  return Object.assign(new Puppet(), Object.fromEntries(methods));
}

test('phases run in order, and engines stop in reverse', () => {
  const log = [];
  const world = new World({ engines: [recorder(log, 'a'), feature('F', [recorder(log, 'b')])] });
  world.update(1 / 60);
  world.dispose();
  expect(log.join(' ')).toBe(
    'a.start b.start a.fixedUpdate b.fixedUpdate a.update b.update a.lateUpdate b.lateUpdate b.stop a.stop',
  );
});

test('fixed updates cover the time that has passed, up to a limit', () => {
  const steps = [];
  const engine = Object.assign(new Puppet(), { fixedUpdate: (dt) => steps.push(dt) });
  const world = new World({ engines: [engine], fixedStep: 0.1, maxFixedSteps: 4 });
  const counts = [0.05, 0.05, 0.3, 100, 0].map((dt) => (world.update(dt), steps.splice(0)));
  expect(counts.map(({ length }) => length)).toEqual([0, 1, 3, 4, 0]);
  expect(counts[1]).toEqual([0.1]);
});

test('an engine runs only while it and every feature around it is on', () => {
  const log = [];
  const engine = recorder(log, 'a');
  const outer = feature('Outer', [feature('Inner', [engine])]);
  const world = new World({ engines: [outer] });
  world.disable(outer);
  world.disable(engine);
  world.update(0);
  world.enable(engine);
  world.update(0);
  expect([log, world.isEnabled(engine)]).toEqual([[], false]);
  world.enable(outer);
  world.update(0);
  expect(log).toEqual(['a.start', 'a.update', 'a.lateUpdate']);
});

test('an engine that throws is named, its changes are applied, and the next update works', () => {
  const cause = new RangeError('boom');
  const [engine, after] = [new Puppet(), new Puppet()];
  const placed = engine.query(Placed);
  const world = new World({ engines: [engine, after] });
  world.entities.build(Rock);
  let runs = 0;
  after.always = () => runs++;
  engine.once = () =>
    placed.each(() => {
      engine.entities.build(Rock);
      throw cause;
    });
  expect(expectError(() => world.update(0), 'engine-failed', 'Puppet', 'update', 'boom').cause).toBe(cause);
  expect([world.query(Placed).count, runs]).toEqual([2, 0]);
  world.update(0);
  expect(runs).toBe(1);
});

test('a stop that throws does not keep the others from stopping', () => {
  const log = [];
  const broken = Object.assign(new Puppet(), { stop: () => JSON.parse('{') });
  const world = new World({ engines: [recorder(log, 'a'), broken] });
  world.update(0);
  expectError(() => world.dispose(), 'engine-failed', 'stop');
  expect([log.at(-1), world.disposed]).toEqual(['a.stop', true]);
});

test('a disposed world refuses all use', () => {
  const engine = new Puppet();
  const world = new World({ engines: [engine] });
  const placed = world.query(Placed);
  world.dispose();
  world.dispose();
  expectError(() => world.update(0), 'disposed-world');
  expectError(() => world.entities.build(Rock), 'disposed-world');
  expectError(() => world.query(Placed), 'disposed-world');
  expectError(() => placed.count, 'disposed-world');
  expectError(() => engine.entities.build(Rock), 'disposed-world', 'Puppet');
});

test('misuse of engines and worlds', () => {
  class EagerEngine extends Engine {
    readonly id = this.entities.build(Rock);
  }
  expectError(() => new EagerEngine(), 'no-world', 'EagerEngine', 'start()');
  expectError(() => new World({ engines: [Puppet] }), 'invalid-argument', 'instances', 'Puppet');
  expectError(() => new World([new Puppet()]), 'invalid-argument', '{ engines }');
  expectError(() => new World({ fixedStep: 0 }), 'invalid-argument', 'fixedStep');

  const engine = new Puppet();
  expectError(() => engine.query(Rock), 'invalid-argument', 'view', 'Rock');
  expectError(() => engine.use(Rock), 'invalid-argument', 'mechanism', 'Rock');
  expectError(() => new World({ engines: [engine, engine] }), 'engine-reused', 'Puppet');
  const world = new World({ engines: [engine] });
  expectError(() => new World({ engines: [engine] }), 'engine-reused', 'Puppet');
  expectError(() => engine.query(Placed), 'late-declaration', 'Puppet', 'field');
  expectError(() => world.update(), 'invalid-argument', 'seconds');
  expectError(() => world.disable(new Puppet()), 'invalid-argument', 'its own');
  engine.once = () => world.update(0);
  expectError(() => world.update(0), 'world-busy', 'Puppet');
  world.update(0);
});
