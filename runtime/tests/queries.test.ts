import { entityView, World } from 'tenet-ecs';
import { describe, expect, test } from 'vitest';
import {
  expectError,
  Frozen,
  Health,
  Movers,
  Placed,
  Position,
  Puppet,
  Rock,
  Ship,
  Target,
  Velocity,
} from './game.ts';

function populate(world: World) {
  const { entities } = world;
  const rock = entities.build(Rock, Position({ x: 1 }));
  const ship = entities.build(Ship, Position({ x: 2 }), Velocity({ x: 10 }));
  const hunter = entities.build(Ship, Position({ x: 3 }), Velocity({ x: 20 }), Target({ id: rock }));
  const frozen = entities.build(Ship, Position({ x: 4 }), Frozen);
  return { rock, ship, hunter, frozen };
}

describe.each([false, true])('development: %s', (development) => {
  test('loops, each, get, count, first and ids agree', () => {
    const world = new World({ development });
    const { rock, ship, hunter, frozen } = populate(world);
    const movers = world.query(Movers);
    const visited = [];
    movers.each(({ id, target }) => visited.push([id, target?.id]));
    expect(visited).toEqual([
      [ship, undefined],
      [hunter, rock],
    ]);
    expect(Array.from(movers, (row) => row.id)).toEqual(movers.ids());
    expect([movers.count, movers.first()?.id]).toEqual([2, ship]);
    expect([rock, frozen, undefined].map((id) => movers.get(id))).toEqual([undefined, undefined, undefined]);
  });

  test('filters', () => {
    const world = new World({ development });
    const { rock, ship, hunter, frozen } = populate(world);
    const ids = (filter) => world.query(entityView({}, filter)).ids().sort();
    expect(ids({ with: [Health] })).toEqual([ship, hunter, frozen]);
    expect(ids({ without: [Health] })).toEqual([rock]);
    expect(ids({ anyOf: [Target, Frozen] })).toEqual([hunter, frozen]);
  });

  test('loops nest over one query, and rows from get are independent', () => {
    const world = new World({ development });
    const { rock, ship } = populate(world);
    const placed = world.query(Placed);
    const [a, b] = [placed.get(rock)!, placed.get(ship)!];
    let sum = 0;
    for (const outer of placed) for (const inner of placed) sum += outer.position.x * inner.position.x;
    expect([sum, a.position.x, b.position.x]).toEqual([100, 1, 2]);
  });

  test('chunks give the raw columns, after growth too', () => {
    const world = new World({ development });
    const { ship, hunter } = populate(world);
    const movers = world.query(Movers);
    const move = () => {
      for (const { count, position, velocity } of movers.chunks()) {
        for (let i = 0; i < count; i++) position.x[i] += velocity.x[i];
      }
    };
    move();
    for (let i = 0; i < 100; i++) world.entities.build(Ship);
    move();
    expect([movers.get(ship)?.position.x, movers.get(hunter)?.position.x]).toEqual([22, 43]);
    expect(Array.from(movers.chunks(), ({ ids, count, target }) => [ids[0], count, !!target])).toEqual([
      [ship, 101, false],
      [hunter, 1, true],
    ]);
  });

  test('a read-only term refuses writes', () => {
    const world = new World({ development });
    populate(world);
    expectError(() => (world.query(Movers).first()!.velocity.x = 1), 'read-only', 'write(Velocity)');
  });

  test('a loop that is left open cannot go on into a later frame, nor hold up changes', () => {
    const world = new World({ development });
    const { rock } = populate(world);
    const loop = world.query(Placed)[Symbol.iterator]();
    loop.next();
    world.entities.destroy(rock);
    world.update(0);
    expect(world.entities.isAlive(rock)).toBe(false);
    expectError(() => loop.next(), 'interrupted-loop', 'ids()');
  });
});

test('the order of a loop does not depend on which tables came first', () => {
  const order = (kinds) => {
    const world = new World();
    for (const kind of kinds) world.entities.build(kind, Position({ x: kind === Rock ? 1 : 2 }));
    return Array.from(world.query(Placed), (row) => row.position.x);
  };
  expect(order([Rock, Ship])).toEqual(order([Ship, Rock]));
});

describe('development mode', () => {
  test('refuses a row after its step, naming the engine', () => {
    const engine = new Puppet();
    const placed = engine.query(Placed);
    const world = new World({ engines: [engine], development: true });
    const { rock } = populate(world);
    engine.once = () => Array.from(placed, (row) => row.position)[0].x;
    expectError(() => world.update(0), 'stale-row', 'Puppet', `entity ${rock}`);
  });

  test('refuses a row from get after a structural change', () => {
    const world = new World({ development: true });
    const { rock, ship } = populate(world);
    const row = world.query(Placed).get(ship)!;
    world.update(0);
    expect(row.position.x).toBe(2);
    world.entities.destroy(rock);
    expectError(() => row.position, 'stale-row', ship);
  });

  test('refuses wrong values, unknown fields and assignment to a term', () => {
    const world = new World({ development: true });
    populate(world);
    const row = world.query(Placed).first()!;
    expectError(() => (row.position.x = undefined), 'invalid-value', 'Position.x');
    expectError(() => (row.position.z = 1), 'invalid-value', 'no field z');
    expectError(() => (row.position = { x: 1, y: 1 }), 'read-only', 'row.position');
  });
});
