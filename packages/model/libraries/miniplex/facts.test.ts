import { queue, World } from 'miniplex';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { liveBackward, loops, overLiveArray, six, survey } from '../../tests/loops.ts';

let world;
beforeEach(() => void (world = new World()));

const spawn = () => world.add({ health: { points: 7 } });
const active = () => world.with('health').without('frozen');

const leavingBy = (leave, source) => () => {
  world = new World();
  return { members: six(spawn), source, leave };
};

describe.each(
  Object.entries({
    remove: (entity) => world.remove(entity),
    'removing a queried component': (entity) => world.removeComponent(entity, 'health'),
    'adding an excluded component': (entity) => world.addComponent(entity, 'frozen', true),
    'update with an excluded component': (entity) => world.update(entity, { frozen: true }),
  }),
)('%s in a loop', (_name, change) => {
  test('for…of on the query runs backward, so only a later entity leaving is unsafe', () => {
    expect(survey(leavingBy(change, active), loops.forOf)).toEqual(liveBackward);
  });

  test.each(overLiveArray)('changes .entities at once: %s', (loop, expected) => {
    const setUp = leavingBy(change, () => active().entities);
    expect(survey(setUp, loops[loop])).toEqual(expected);
  });
});

test('the world iterates like a query, but only remove changes it', () => {
  const remove = (entity) => world.remove(entity);
  const strip = (entity) => world.removeComponent(entity, 'health');
  const outcome = (change, source) => survey(leavingBy(change, source), loops.forOf).current;
  expect(outcome(remove, () => world)).toBe('safe');
  expect(outcome(remove, () => world.entities)).toBe('skips');
  expect(outcome(strip, () => world.entities)).toBe('safe');
});

test('queue defers a change until flush', () => {
  six(spawn);
  for (const entity of active().entities) queue(() => world.remove(entity));
  expect(world.size).toBe(6);
  queue.flush();
  expect(world.size).toBe(0);
});

test('with, without and where(sameFunction) are cached', () => {
  const isHurt = (entity) => entity.health.points < 7;
  expect(active().where(isHurt)).toBe(active().where(isHurt));
  expect(world.without('frozen').with('health')).toBe(active());
});

test('each where(newFunction) is kept, and runs on every later change once it was read', () => {
  const ran = vi.fn();
  six(() => world.where(() => ran()).entities);
  spawn();
  expect(world.queries.size).toBe(6);
  expect(ran).toHaveBeenCalledTimes(6);
});

test('a removed entity keeps its data and is never reused; changing it is harmless', () => {
  const entity = spawn();
  const id = world.id(entity);
  world.remove(entity);
  world.remove(entity);
  world.addComponent(entity, 'frozen', true);
  expect(entity).toEqual({ health: { points: 7 }, frozen: true });
  expect([world.has(entity), world.entity(id), world.with('frozen').size]).toEqual([false, undefined, 0]);
  expect(world.id(spawn())).not.toBe(id);
});

test('a component is readable in onEntityRemoved, and undefined afterwards', () => {
  const entity = spawn();
  const seen = [];
  active().onEntityRemoved.subscribe(({ health }) => seen.push(health));
  world.removeComponent(entity, 'health');
  expect([...seen, entity.health]).toEqual([{ points: 7 }, undefined]);
});

test('assigning a property bypasses queries until reindex; only undefined counts as absent', () => {
  const entity = spawn();
  const query = active().connect();
  entity.frozen = false;
  expect(query.size).toBe(1);
  world.reindex(entity);
  expect(query.size).toBe(0);
});

test('a contradictory query matches nothing', () => {
  spawn();
  expect(world.with('health').without('health').size).toBe(0);
});

test('each new listener is kept, and the same one once', () => {
  const [same, fresh] = [vi.fn(), vi.fn()];
  six(() => active().onEntityAdded.subscribe(same));
  six(() => world.onEntityAdded.subscribe(() => fresh()));
  spawn();
  expect([same.mock.calls.length, fresh.mock.calls.length]).toEqual([1, 6]);
});

test('update adds a key, and takes it away with undefined', () => {
  const entity = world.add({});
  const query = active().connect();
  world.update(entity, 'health', null);
  expect(query.size).toBe(1);
  world.update(entity, 'health', undefined);
  expect(query.size).toBe(0);
});

test('each query with a new predicate is kept', () => {
  six(() => world.query({ with: [], without: [], predicates: [() => true] }));
  expect(world.queries.size).toBe(6);
});
