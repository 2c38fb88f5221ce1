import * as koota from 'koota';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { loops, six, snapshot, survey } from '../../tests/loops.ts';

const { $internal, Not, Or, trait } = koota;
const Health = trait({ points: 7 });
const Mesh = trait(() => ({ name: 'mesh' }));
const Frozen = trait();

let world;
beforeEach(() => void (world = koota.createWorld()));
afterEach(() => world.destroy());

const spawn = () => world.spawn(Health);
const queryCount = () => world[$internal].queriesHashMap.size;

describe.each(
  Object.entries({
    destroy: (entity) => entity.destroy(),
    'removing a queried trait': (entity) => entity.remove(Health),
    'adding an excluded trait': (entity) => entity.add(Frozen),
  }),
)('%s in a loop', (_name, change) => {
  const setUp = () => {
    world.reset();
    return {
      members: six(spawn),
      source: () => world.query(Health, Not(Frozen)),
      leave: (entity) => [change(entity), world.query(Health, Not(Frozen))],
    };
  };
  const { forwardRereading, ...overOneResult } = loops;
  const each = (method) => (source, visit) => source()[method]((_row, entity) => visit(entity));

  test.each(Object.entries({ ...overOneResult, updateEach: each('updateEach'), readEach: each('readEach') }))(
    'is safe, because a result is a copy: %s',
    (_loop, loop) => expect(survey(setUp, loop)).toEqual(snapshot),
  );

  test('skips when the loop head runs the query again', () => {
    expect(survey(setUp, forwardRereading).current).toBe('skips');
  });
});

test('query and createQuery are cached', () => {
  const before = queryCount();
  six(() => world.query(Health, Not(Frozen)));
  six(() => world.query(koota.createQuery(Not(Frozen), Health)));
  expect(queryCount()).toBe(before + 1);
});

test.each(['createAdded', 'createRemoved', 'createChanged'])('each %s() is kept, used or not', (create) => {
  const trackers = world[$internal].trackingSnapshots.size;
  const queries = queryCount();
  const [Tracker] = six(koota[create]);
  expect(world[$internal].trackingSnapshots.size).toBe(trackers + 6);
  six(() => world.query(Tracker(Health)));
  expect(queryCount()).toBe(queries + 1);
});

test('a fresh tracker sees nothing; a kept one lists entities that no longer have the trait', () => {
  const Removed = koota.createRemoved();
  const [stripped, dead] = six(spawn);
  world.query(Removed(Health));
  stripped.remove(Health);
  dead.destroy();
  expect(world.query(koota.createRemoved()(Health))).toHaveLength(0);
  const removed = world.query(Removed(Health));
  expect(removed.map((entity) => entity.get(Health))).toEqual([undefined, undefined]);
  expect(removed.map((entity) => entity.isAlive())).toEqual([true, false]);
  const points = [];
  removed.readEach(([health]) => points.push(health.points));
  expect(points).toEqual([7, 7]);
});

test('each subscription is kept until its result is called; onRemove can still read', () => {
  const seen = vi.fn();
  const stops = six(() => world.onRemove(Health, (entity) => seen(entity.get(Health))));
  spawn().destroy();
  for (const stop of stops) stop();
  spawn().destroy();
  expect(seen.mock.calls).toEqual(six(() => [{ points: 7 }]));
});

test('only isAlive and world.has check the generation: has, get and set reach the successor', () => {
  const dead = spawn();
  dead.destroy();
  expect([dead.has(Health), dead.get(Health)]).toEqual([false, undefined]);
  expect(() => dead.destroy()).toThrow('does not exist');
  expect(() => dead.add(Frozen)).toThrow(TypeError);
  const successor = world.spawn(Health({ points: 1 }));
  expect([dead.isAlive(), world.has(dead)]).toEqual([false, false]);
  expect([dead.has(Health), dead.get(Health)]).toEqual([true, { points: 1 }]);
  dead.set(Health, { points: 2 });
  expect(successor.get(Health)).toEqual({ points: 2 });
});

test('an entity is 4 bits of world, 8 of generation and 20 of index', () => {
  expect(koota.unpackEntity(-1)).toEqual({ worldId: 15, generation: 255, entityId: 2 ** 20 - 1 });
  let entity = spawn();
  for (let i = 0; i < 16; i++) {
    entity.destroy();
    entity = spawn();
  }
  expect(Math.fround(entity)).not.toBe(entity);
});

test('get of a missing trait is undefined; set does not add it', () => {
  spawn();
  const entity = world.spawn();
  entity.set(Health, { points: 1 });
  expect([entity.has(Health), entity.get(Health)]).toEqual([false, undefined]);
  expect(() => entity.set(trait({ unused: 0 }), { unused: 1 })).toThrow(TypeError);
});

test('tags and Not take no tuple slot; each trait of an Or takes one, present or not', () => {
  world.spawn(Health, Frozen);
  const rows = [];
  world.query(Frozen, Not(trait({ x: 0 })), Or(Mesh, Health)).readEach((row) => rows.push(row));
  expect(rows).toEqual([[undefined, { points: 7 }]]);
});

test('updateEach reuses the tuple; schema records are copies, written back only after their step', () => {
  const [first, second] = [world.spawn(Health, Mesh), world.spawn(Health, Mesh)];
  const kept = [];
  world.query(Health, Mesh).updateEach((row) => kept.push({ row, health: row[0], mesh: row[1] }));
  expect(kept[0].row).toBe(kept[1].row);
  expect(kept[0].health).not.toBe(kept[1].health);
  expect(kept[0].mesh).toBe(first.get(Mesh));
  kept[0].health.points = 1;
  second.get(Health).points = 1;
  expect([first.get(Health), second.get(Health)]).toEqual([{ points: 7 }, { points: 7 }]);
});

test('updateEach overwrites a set of a selected trait; readEach writes nothing back', () => {
  const entity = spawn();
  world.query(Health).updateEach(() => entity.set(Health, { points: 1 }));
  world.query(Health).readEach(([health]) => (health.points = 2));
  expect(entity.get(Health)).toEqual({ points: 7 });
});

test('a relation is dropped with its target', () => {
  const Follows = koota.relation();
  const leader = spawn();
  const follower = world.spawn(Follows(leader));
  expect(follower.targetFor(Follows)).toBe(leader);
  leader.destroy();
  expect(follower.targetFor(Follows)).toBeUndefined();
});

test('a contradictory query matches nothing; Not excludes each of its arguments', () => {
  spawn();
  expect(world.query(Health, Not(Health))).toHaveLength(0);
  expect(world.query(Health, Not(Health, Frozen))).toHaveLength(0);
});

test('Removed(T) with Not(T) is no contradiction', () => {
  const Removed = koota.createRemoved();
  const entity = spawn();
  world.query(Removed(Health), Not(Health));
  entity.remove(Health);
  expect([...world.query(Removed(Health), Not(Health))]).toEqual([entity]);
});

test('a listener is kept once, unless it listens to one pair', () => {
  const Follows = koota.relation();
  const leader = spawn();
  const [onTrait, onQuery, onPair] = six(() => vi.fn());
  six(() => world.onAdd(Frozen, onTrait));
  six(() => world.onQueryAdd([Frozen], onQuery));
  six(() => world.onAdd(Follows(leader), onPair));
  const follower = world.spawn(Frozen, Follows(leader));
  expect([onTrait, onQuery, onPair].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 6]);
  expect(onPair).toHaveBeenCalledWith(follower, leader);
});

test('in onQueryRemove the trait is gone already', () => {
  const seen = [];
  world.onQueryRemove([Health], (entity) => seen.push(entity.get(Health)));
  spawn().remove(Health);
  spawn().destroy();
  expect(seen).toEqual([undefined, undefined]);
});

test('an ordered trait takes a tuple slot, and does not give its holder the relation', () => {
  const Follows = koota.relation();
  const Followers = koota.ordered(Follows);
  const leader = world.spawn(Followers, Health);
  const follower = world.spawn(Follows(leader));
  const rows = [];
  world.query(Followers, Health).readEach(([followers, health]) => rows.push([[...followers], health]));
  expect(rows).toEqual([[[follower], { points: 7 }]]);
  expect(leader.has(Follows('*'))).toBe(false);
});

test('a modifier inside Or takes no tuple slot', () => {
  const Added = koota.createAdded();
  world.spawn(Health, Mesh);
  const rows = [];
  world.query(Or(Added(Mesh), Added(Frozen)), Health).readEach((row) => rows.push([...row]));
  expect(rows).toEqual([[{ points: 7 }]]);
});

test('the methods of a result return it, and useStores passes on its entities', () => {
  const entity = spawn();
  const result = world.query(Health);
  const visit = vi.fn();
  expect(result.useStores(visit).readEach(vi.fn()).updateEach(vi.fn())).toBe(result);
  expect([...visit.mock.calls[0][1]]).toEqual([entity]);
});
