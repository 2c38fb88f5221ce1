import * as ecs from 'bitecs';
import * as legacy from 'bitecs/legacy';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { arrayLoops, loops, overLiveArray, six, snapshot, survey } from '../../tests/loops.ts';

const Health = { points: [] };
const Frozen = {};

let world;
beforeEach(() => void (world = ecs.createWorld()));

function spawn() {
  const eid = ecs.addEntity(world, Health);
  Health.points[eid] = 7;
  return eid;
}

const queryCount = () => world[ecs.$internal].queries.size;

describe.each(
  Object.entries({
    removeEntity: (eid) => ecs.removeEntity(world, eid),
    'removing a queried component': (eid) => ecs.removeComponent(world, eid, Health),
    'adding an excluded component': (eid) => ecs.addComponent(world, eid, Frozen),
  }),
)('%s in a loop', (_name, change) => {
  const nesting =
    (inner, ...outerModifiers) =>
    () => {
      world = ecs.createWorld();
      return {
        members: six(spawn),
        source: () => ecs.query(world, [Health, ecs.Not(Frozen)], ...outerModifiers),
        leave: (eid) => [change(eid), inner?.()],
      };
    };
  const plainQuery = () => ecs.query(world, [Frozen]);

  test.each(arrayLoops)('is deferred: %s', (loop) => {
    expect(survey(nesting(), loops[loop])).toEqual(snapshot);
  });

  test.each(overLiveArray)('is committed by any other query: %s', (loop, expected) => {
    expect(survey(nesting(plainQuery), loops[loop])).toEqual(expected);
  });

  test.each([ecs.isNested, ecs.noCommit, { commit: false }])(
    'stays deferred under modifier %#',
    (modifier) => {
      const setUp = nesting(() => ecs.query(world, [Frozen], modifier));
      expect(survey(setUp, loops.forOf)).toEqual(snapshot);
    },
  );

  test('is not protected by isNested on the outer query', () => {
    expect(survey(nesting(plainQuery, ecs.isNested), loops.forOf).current).toContain('skips');
  });

  test('skips nothing in an asBuffer result, whose length is fixed', () => {
    const outcome = survey(nesting(plainQuery, ecs.asBuffer), loops.forOf);
    expect(outcome).toEqual({ current: 'safe', earlier: 'safe', later: 'repeats' });
  });

  test('is committed by commitRemovals, and by a query in the loop head', () => {
    const committing = nesting(() => ecs.commitRemovals(world));
    expect(survey(committing, loops.forOf).current).toBe('skips');
    expect(survey(nesting(), loops.forwardRereading).current).toBe('skips');
  });
});

test('an entity that joins during a loop is visited by it', () => {
  const seen = [];
  spawn();
  for (const eid of ecs.query(world, [Health])) if (seen.push(eid) === 1) spawn();
  expect(seen).toHaveLength(2);
});

test('query and the legacy defineQuery are cached; registerQuery is not', () => {
  six(() => ecs.query(world, [Health, ecs.Not(Frozen)]));
  six(() => legacy.defineQuery([ecs.Not(Frozen), Health])(world));
  expect(queryCount()).toBe(1);
  six(() => ecs.registerQuery(world, [Health]));
  expect(queryCount()).toBe(7);
});

test('each observe is kept until its result is called', () => {
  const onAdd = vi.fn();
  const stops = six(() => ecs.observe(world, ecs.onAdd(Health), () => onAdd()));
  spawn();
  for (const stop of stops) stop();
  spawn();
  expect(onAdd).toHaveBeenCalledTimes(6);
});

test('a legacy enterQuery made anew misses what its predecessor collects', () => {
  const healthy = legacy.defineQuery([Health]);
  const kept = legacy.enterQuery(healthy);
  kept(world);
  const eid = spawn();
  expect(legacy.enterQuery(healthy)(world)).toEqual([]);
  expect(kept(world)).toEqual([eid]);
});

test('the next entity takes a dead id, with its old data, and passes entityExists', () => {
  const eid = spawn();
  ecs.removeEntity(world, eid);
  expect(ecs.entityExists(world, eid)).toBe(false);
  expect(ecs.addEntity(world, Health)).toBe(eid);
  expect(ecs.entityExists(world, eid)).toBe(true);
  expect(Health.points[eid]).toBe(7);
});

test('withVersioning makes ids generational, in the top bits of 32', () => {
  world = ecs.createWorld(ecs.createEntityIndex(ecs.withVersioning(8)));
  const eid = ecs.addEntity(world);
  ecs.removeEntity(world, eid);
  expect(ecs.addEntity(world)).toBe(eid + 2 ** 24);
  expect(ecs.entityExists(world, eid)).toBe(false);
});

test('a dead id can be removed again and tested, but not changed', () => {
  const eid = spawn();
  ecs.removeEntity(world, eid);
  expect(() => ecs.removeEntity(world, eid)).not.toThrow();
  expect(ecs.hasComponent(world, eid, Health)).toBe(false);
  expect(() => ecs.addComponent(world, eid, Frozen)).toThrow('does not exist');
  expect(() => ecs.removeComponent(world, eid, Health)).toThrow('does not exist');
});

test('a removed component keeps its data, in onRemove and after', () => {
  const eid = spawn();
  const seen = [];
  ecs.observe(world, ecs.onRemove(Health), (leaver) => seen.push(Health.points[leaver]));
  ecs.removeComponent(world, eid, Health);
  expect([...seen, Health.points[eid]]).toEqual([7, 7]);
  expect(ecs.getComponent(world, eid, Health)).toBeUndefined();
});

test('a relation is dropped with its target', () => {
  const Follows = ecs.createRelation();
  const [follower, leader] = six(spawn);
  ecs.addComponent(world, follower, Follows(leader));
  expect(ecs.getRelationTargets(world, follower, Follows)).toEqual([leader]);
  ecs.removeEntity(world, leader);
  expect(ecs.getRelationTargets(world, follower, Follows)).toEqual([]);
});

test('a contradictory query matches nothing; Not excludes each of its arguments', () => {
  const eid = spawn();
  expect(ecs.query(world, [Health, ecs.Not(Health)])).toEqual([]);
  expect(ecs.query(world, [Health, ecs.Not(Health, Frozen)])).toEqual([]);
  expect(ecs.query(world, [ecs.Or(Health, Frozen), ecs.Not(Frozen)])).toEqual([eid]);
});

test('several Or terms merge into one, so Or(A), Or(B) guarantees neither', () => {
  const eid = spawn();
  expect(ecs.query(world, [ecs.Or(Health), ecs.Or(Frozen)])).toEqual([eid]);
});

test('the same observer is kept once', () => {
  const onAdd = vi.fn();
  six(() => ecs.observe(world, ecs.onAdd(Health), onAdd));
  spawn();
  expect(onAdd).toHaveBeenCalledTimes(1);
});

test('each legacy enterQuery that runs observes for good', () => {
  const subscribe = vi.spyOn(ecs.registerQuery(world, [Health]).addObservable, 'subscribe');
  six(() => legacy.enterQuery(legacy.defineQuery([Health]))(world));
  expect(subscribe).toHaveBeenCalledTimes(6);
});

test('removeQuery undoes registerQuery', () => {
  ecs.registerQuery(world, [Health]);
  ecs.removeQuery(world, [Health]);
  expect(queryCount()).toBe(0);
});

test('the two entries work on one world, each in its own order', () => {
  const eid = spawn();
  legacy.addComponent(world, Frozen, eid);
  expect([ecs.hasComponent(world, eid, Frozen), legacy.hasComponent(world, Health, eid)]).toEqual([
    true,
    true,
  ]);
});

test('a pair selects by relation alone, and Not of one leaves the others', () => {
  const Follows = ecs.createRelation();
  const [first, second] = six(spawn);
  const follower = ecs.addEntity(world, Follows(first));
  expect(ecs.Pair(Follows, first)).toBe(Follows(first));
  expect(ecs.query(world, [Follows('*'), ecs.Not(Follows(second), Health)])).toEqual([follower]);
  expect(ecs.query(world, [ecs.Wildcard(Follows)])).toEqual([first]);
  expect(ecs.makeExclusive(ecs.withStore(() => ({}))(Follows))).toBe(Follows);
});

test('Hierarchy asks nothing of an entity, and commits no removals', () => {
  const ChildOf = ecs.createRelation();
  const members = six(spawn);
  const byDepth = () => ecs.query(world, [Health, ecs.Hierarchy(ChildOf)]);
  expect(byDepth()).toEqual(members);
  ecs.removeComponent(world, members[0], Health);
  expect(byDepth()).toHaveLength(6);
});

test('an instance inherits from all its prefabs, and still matches IsA without what it inherited', () => {
  const [animal, seal] = six(() => ecs.addPrefab(world));
  ecs.addComponent(world, animal, Health);
  ecs.addComponents(world, seal, ecs.IsA(animal), Frozen);
  const eid = ecs.addEntity(world, ecs.IsA(seal));
  expect(ecs.query(world, [Health, Frozen])).toEqual([eid]);
  ecs.removeComponent(world, eid, Health);
  expect(ecs.query(world, [ecs.IsA(seal), ecs.Not(Health)])).toEqual([eid]);
});

test('onSet and onGet run only for an entity that has the component', () => {
  const seen = [];
  const look = (eid) => void seen.push(ecs.hasComponent(world, eid, Frozen));
  for (const hook of [ecs.onSet, ecs.onGet]) ecs.observe(world, hook(Frozen), look);
  const eid = spawn();
  ecs.getComponent(world, eid, Frozen);
  ecs.setComponent(world, eid, Frozen, {});
  ecs.getComponent(world, eid, Frozen);
  expect(seen).toEqual([true, true]);
});
