// Situations that have broken other ECS libraries. Those that need a process of their own are in built.test.ts.
import { component, entityView, f64, Hierarchy, index, World, write } from 'tenet-ecs';
import { expect, test } from 'vitest';
import {
  expectError,
  Frozen,
  Health,
  Living,
  Movers,
  Placed,
  Position,
  Puppet,
  Rock,
  Ship,
  Velocity,
  watch,
} from './game.ts';

test('an id stays dead through 100,000 more entities, and reaches none of them', () => {
  const world = new World();
  const { entities } = world;
  const living = world.query(Living);
  const dead = entities.build(Ship);
  entities.destroy(dead);
  let faults = 0;
  for (let n = 0; n < 100_000; n++) {
    const id = entities.build(Ship);
    entities.remove(dead, Health);
    entities.destroy(dead);
    if (
      id === dead ||
      entities.isAlive(dead) ||
      entities.has(dead, Health) ||
      living.get(dead) ||
      !living.get(id)
    )
      faults++;
    entities.destroy(id);
  }
  expect(faults).toBe(0);
  expectError(() => entities.add(dead, Health), 'dead-entity');
});

test('ids stay distinct past 32 bits', () => {
  const { world, next } = watch(Placed);
  const old = world.entities.build(Rock);
  world.entities.destroy(old);
  next();
  world.use({ open: (link) => link.state }).storage.directory.nextId = 2 ** 32 - 100;
  const ids = Array.from({ length: 200 }, (_, x) => world.entities.build(Rock, Position({ x })));
  expect(ids).toContain(old + 2 ** 32);
  expect([world.entities.isAlive(old), next().added]).toEqual([false, ids]);
  expect(ids.map((id) => world.query(Placed).get(id)?.position.x)).toEqual([...ids.keys()]);
});

test("a new entity has the defaults, not a dead one's values", () => {
  const world = new World();
  world.entities.destroy(world.entities.build(Ship, Health({ points: 1 })));
  expect(world.query(Living).get(world.entities.build(Ship))?.health.points).toBe(100);
});

test('destroying or removing twice in one engine is the same as once', () => {
  const { world, actor, next } = watch(Living);
  const [destroyed, stripped, other] = [1, 2, 3].map(() => world.entities.build(Ship));
  actor.once = () =>
    [1, 2].forEach(() => (actor.entities.destroy(destroyed), actor.entities.remove(stripped, Health)));
  expect(next().removed.map(({ id }) => id)).toEqual([destroyed, stripped]);
  expect([world.query(Living).ids(), world.query(Placed).count]).toEqual([[other], 2]);
});

test.each(['inside', 'outside'])(
  'destroying or stripping in a loop %s an engine visits each once',
  (where) => {
    const engine = new Puppet();
    const world = new World({ engines: [engine] });
    const ids = Array.from({ length: 50 }, () => world.entities.build(Ship));
    const visited = [];
    const loop = () => {
      for (const { id } of world.query(Movers)) {
        visited.push(id);
        if (id % 2) world.entities.destroy(id);
        else world.entities.remove(id, Velocity);
      }
    };
    if (where === 'inside') engine.once = loop;
    else loop();
    world.update(0);
    expect([visited, world.query(Movers).count, world.query(Placed).count]).toEqual([ids, 0, 25]);
  },
);

test('removing and re-adding in one engine leaves the entity matching, with the new values', () => {
  const { world, actor, next } = watch(Living);
  const id = world.entities.build(Ship);
  next();
  actor.once = () => (actor.entities.remove(id, Health), actor.entities.add(id, Health({ points: 5 })));
  expect(next()).toEqual({ added: [id], removed: [{ id, health: { points: 100 } }], changed: [] });
  expect(world.query(Living).get(id)?.health.points).toBe(5);
});

test('added never gives a row that lacks the component', () => {
  const { world, next } = watch(Living);
  const id = world.entities.build(Rock);
  world.entities.add(id, Health);
  world.entities.remove(id, Health);
  expect(next().added).toEqual([]);
});

test('a removed row has its last values, though its place was taken', () => {
  const { world, next } = watch(Living);
  const id = world.entities.build(Ship);
  world.query(Living).get(id)!.health.points = -3;
  world.entities.destroy(id);
  world.entities.build(Ship);
  expect(next().removed).toEqual([{ id, health: { points: -3 } }]);
});

test('two engines that watch one change each see it once', () => {
  const [before, writer, after] = [new Puppet(), new Puppet(), new Puppet()];
  const seen = [before, after].map((engine) => {
    const [changed, points] = [engine.changed(Living), []];
    engine.always = () => changed.each(({ health }) => points.push(health.points));
    return points;
  });
  const world = new World({ engines: [before, writer, after] });
  const id = world.entities.build(Ship);
  writer.once = () => (world.query(Living).get(id)!.health.points = 1);
  for (let frame = 0; frame < 3; frame++) world.update(0);
  expect(seen).toEqual([[1], [1]]);
});

test('views follow an excluded tag, and no change is invented', () => {
  const { world, next } = watch(Movers, { anyWrite: true });
  const id = world.entities.build(Ship);
  next();
  world.entities.add(id, Frozen);
  expect([world.query(Movers).count, next()]).toMatchObject([
    0,
    { added: [], removed: [{ id }], changed: [] },
  ]);
  world.entities.remove(id, Frozen);
  expect([world.query(Movers).count, next()]).toEqual([1, { added: [id], removed: [], changed: [] }]);
});

test('300 components declared after views exist all work', () => {
  const { world, next } = watch(Placed);
  const id = world.entities.build(Rock, Position({ x: 1 }));
  next();
  const queries = Array.from({ length: 300 }, (_, value) => {
    const Late = component(`Late${value}`, { value: f64 });
    world.entities.add(id, Late({ value }));
    return world.query(entityView({ late: Late }));
  });
  expect(queries.map((query) => query.get(id)?.late.value)).toEqual([...queries.keys()]);
  expect([world.query(Placed).get(id)?.position.x, next()]).toEqual([
    1,
    { added: [], removed: [], changed: [] },
  ]);
});

test('a look-up right after a write through a row is right', () => {
  const world = new World();
  const byX = world.use(index(Placed, ({ position }) => position.x));
  const id = world.entities.build(Rock);
  expect(byX.ids(0)).toEqual([id]);
  const seen = Array.from(
    world.query(Placed),
    ({ position }) => ((position.x = 5), [byX.ids(0), byX.ids(5)]),
  );
  expect(seen).toEqual([[[], [id]]]);
});

test('growing to 1,000,000 entities repeats no id and loses no value', () => {
  const Serial = component('Serial', { n: f64 });
  const world = new World();
  const ids = Array.from({ length: 1_000_000 }, (_, n) => world.entities.build(Rock, Serial({ n })));
  const serials = world.query(entityView({ serial: write(Serial) }));
  expect(serials.count).toBe(ids.length);
  expect(ids.every((id, n) => serials.get(id)?.serial.n === n)).toBe(true);
});

test('destroying the middle of a chain 100,000 deep leaves no dead in any query', () => {
  const world = new World();
  const tree = world.use(Hierarchy);
  const chain = Array.from({ length: 100_000 }, () => world.entities.build(Rock));
  for (let n = 1; n < chain.length; n++) tree.setParent(chain[n], chain[n - 1]);
  expect(tree.parentsFirst()).toHaveLength(100_000);
  expectError(() => tree.setParent(chain[0], chain.at(-1)), 'hierarchy-cycle', '…');
  world.entities.destroy(chain[2]);
  expect([world.query(Placed).ids(), tree.parentsFirst()]).toEqual([chain.slice(0, 2), chain.slice(0, 2)]);
});
