import * as tenet from 'tenet-ecs';
import { component, entityView, f32, ParallelEngine, singleton, WorkerPool, World, write } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, Frozen, Health, Living, Placed, Position, Rock, Ship } from './game.ts';

/** A parallel engine that writes `Placed`, declares what `declare` does, and updates with `update`. */
function engineOf(declare = (_engine) => {}, update = (_engine) => {}) {
  return class DriftEngine extends ParallelEngine {
    rows = this.query(Placed);
    other = declare(this);

    override update() {
      update(this);
    }
  };
}

function run(Class, count = 3) {
  const world = new World({ engines: [new Class()] });
  for (let x = 0; x < count; x++) world.entities.build(x % 3 ? Rock : Ship, Position({ x }));
  world.update(1);
  return world;
}

const each = (world: World) =>
  world
    .query(Placed)
    .ids()
    .map((id) => world.query(Placed).get(id).position.y);

test.each([0, 1, 64, 65, 4096, 4097, 10_000])('loops and chunks each see all of %i rows once', (count) => {
  const Drift = engineOf(undefined, ({ rows }) => {
    for (const { position } of rows) position.y += 1;
    for (const chunk of rows.chunks()) for (let i = 0; i < chunk.count; i++) chunk.position.y[i] += 10;
  });
  expect(each(run(Drift, count))).toEqual(Array(count).fill(11));
});

test('a phase method that calls another stays in its block', () => {
  class LateEngine extends engineOf(undefined, ({ rows }) => rows.each(({ position }) => position.y++)) {
    override lateUpdate() {
      this.update();
    }
  }
  expect(each(run(LateEngine, 200))).toEqual(Array(200).fill(2));
});

test('when blocks throw, the others run and the earliest error counts', () => {
  let calls = 0;
  const Drift = engineOf(undefined, () => {
    throw new Error(`block ${calls++}`);
  });
  expectError(() => run(Drift, 200), 'engine-failed', 'DriftEngine', 'block 0');
  expect(calls).toBe(4);
});

test('indexes follow what a parallel engine writes to raw columns', () => {
  const world = run(
    engineOf(undefined, ({ rows }) => [...rows.chunks()].forEach(({ position }) => position.y[0]++)),
    1,
  );
  const byHeight = world.use(tenet.index(Placed, ({ position }) => position.y));
  expect(byHeight.count(1)).toBe(1);
  world.update(1);
  expect([byHeight.count(1), byHeight.count(2)]).toEqual([0, 1]);
});

const Name = component('Name', { size: f32, text: tenet.str });
const Score = singleton('Score', { points: f32 });
const Hit = tenet.event('Hit', {});

test.each([
  ['Name.text', (engine) => engine.query(entityView({ name: Name }))],
  ['Mesh', (engine) => engine.query(entityView({ mesh: tenet.implemented('Mesh') }))],
  ['Log.lines', (engine) => engine.use(singleton('Log', { lines: tenet.object(() => []) }))],
  ['only reads', (engine) => engine.use(write(Score))],
  ['only reads', (engine) => engine.use(tenet.Tasks)],
  ['reactions', (engine) => engine.changed(Living)],
  ['events', (engine) => engine.on(Hit, () => {})],
  ['two queries', (engine) => engine.query(Living)],
  ["other entities' Position", (engine) => engine.query(entityView({ position: Position }))],
  ['start or stop', (engine) => (engine.start = () => {})],
])('declaring is refused: %s', (words, declare) => {
  expectError(() => run(engineOf(declare)), 'not-parallel', 'DriftEngine', words);
});

test.each([
  ['call get', ({ rows }) => rows.get(1)],
  ['call first', ({ rows }) => rows.first()],
  ['call ids', ({ rows }) => rows.ids()],
  ['nest loops', ({ rows }) => rows.each(() => rows.each(() => {}))],
  ['entities.build', ({ entities }) => entities.build(Rock)],
])('running is refused: %s', (words, update) => {
  expectError(() => run(engineOf(undefined, update)), 'not-parallel', 'DriftEngine', words);
});

test('services and engines that write nothing are refused', () => {
  class NoisyEngine extends ParallelEngine {
    constructor(readonly audio: object) {
      super();
    }
  }
  expectError(() => new NoisyEngine({}), 'not-parallel', 'constructor arguments');
  expectError(() => run(class extends ParallelEngine {}), 'not-parallel', 'write term');
});

test('a written component may be read where the views cannot overlap, and any component may filter', () => {
  class FleeEngine extends ParallelEngine {
    rocks = this.query(entityView({ position: write(Position) }, { without: [Health, Name, Frozen] }));
    ships = this.query(entityView({ position: Position, health: Health }));

    override update() {
      for (const { position } of this.rocks) for (const ship of this.ships) position.y += ship.position.x;
    }
  }
  expect(each(run(FleeEngine, 5))).toEqual([3, 3, 3, 0, 0]);
});

test('a pool checks its options, its engines and its world', async () => {
  const Drift = engineOf();
  const options = { engines: [Drift], size: 0, spawn: () => expect.unreachable() };
  for (const wrong of [
    { spawn: 1 },
    { size: -1 },
    { timeout: 0 },
    { engines: [new Drift()] },
    { engines: Drift },
  ])
    expectError(() => new WorkerPool({ ...options, ...wrong }), 'invalid-argument');
  const workers = new WorkerPool(options);
  await workers.ready();
  expectError(
    () => new World({ engines: [new (engineOf())()], workers }),
    'invalid-argument',
    'does not know',
  );
  expectError(() => new World({ workers }), 'invalid-argument', 'another world');
});

test('a pool that cannot make a worker tells the next update, once', () => {
  const Drift = engineOf();
  const world = new World({
    engines: [new Drift()],
    workers: new WorkerPool({ engines: [Drift], size: 1, spawn: () => undefined }),
  });
  expectError(() => world.update(1), 'worker-failed', 'spawn must return a Worker');
  world.update(1);
});
