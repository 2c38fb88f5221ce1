import { ComponentRegistry, createComponent, createSystem, eq, Types, World } from 'elics';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { liveSet, loops, six, snapshot, survey } from '../../tests/loops.ts';

let world, Health, Body, Frozen, active;
function reset() {
  ComponentRegistry.clear();
  Health = createComponent('Health', { points: { type: Types.Float32, default: 7 } });
  Body = createComponent('Body', {
    position: { type: Types.Vec2, default: [0, 0] },
    target: { type: Types.Entity, default: null },
  });
  Frozen = createComponent('Frozen', {});
  world = new World().registerComponent(Body);
  active = world.queryManager.registerQuery({ required: [Health], excluded: [Frozen] });
}
beforeEach(reset);

const spawn = (points = 7) => world.createEntity().addComponent(Health, { points });

describe.each(
  Object.entries({
    destroy: (entity) => entity.destroy(),
    'removing a queried component': (entity) => entity.removeComponent(Health),
    'adding an excluded component': (entity) => entity.addComponent(Frozen),
  }),
)('%s in a loop', (_name, leave) => {
  const setUp = () => {
    reset();
    return { members: six(spawn), source: () => active.entities, leave };
  };

  test.each(Object.entries({ forOf: liveSet, forEach: liveSet, copy: snapshot }))(
    'skips nothing, because .entities is a Set: %s',
    (loop, expected) => expect(survey(setUp, loops[loop])).toEqual(expected),
  );
});

test('an entity that leaves and rejoins is visited again, without end', () => {
  spawn();
  let visits = 0;
  for (const entity of active.entities) {
    if (++visits === 100) break;
    entity.removeComponent(Health).addComponent(Health);
  }
  expect(visits).toBe(100);
});

test('registerQuery is cached, with one query for each predicate value', () => {
  six(() => world.registerQuery({ required: [Health], excluded: [Frozen] }));
  expect(world.queryManager.queries.size).toBe(1);
  for (const points of [1, 1, 2])
    world.registerQuery({ required: [], where: [eq(Health, 'points', points)] });
  expect(world.queryManager.queries.size).toBe(3);
});

test('each subscription is kept; disqualify can still read values', () => {
  const seen = [];
  six(() => active.subscribe('disqualify', (entity) => seen.push(entity.getValue(Health, 'points'))));
  spawn().destroy();
  expect(seen).toEqual(six(() => 7));
});

test('a destroyed entity object is pooled: the next entity is the same object, active again', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const entity = spawn();
  entity.destroy();
  entity.destroy();
  entity.addComponent(Frozen);
  expect(warn).toHaveBeenCalledOnce();
  warn.mockRestore();
  expect([entity.active, entity.hasComponent(Health), entity.generation]).toEqual([false, false, 0]);
  expect(spawn(1)).toBe(entity);
  expect([entity.active, entity.getValue(Health, 'points'), entity.generation]).toEqual([true, 1, 1]);
});

test('a missing component silently gives zero or the last value, and setValue does not add it', () => {
  const entity = world.createEntity();
  expect(entity.getValue(Health, 'points')).toBe(0);
  entity.setValue(Health, 'points', 1);
  expect(entity.hasComponent(Health)).toBe(false);
  expect(spawn().removeComponent(Health).getValue(Health, 'points')).toBe(7);
});

test('Types.Entity stores a generational id, which reads as null once the target is gone', () => {
  const target = spawn();
  const holder = spawn().addComponent(Body, { target });
  expect(holder.getValue(Body, 'target')).toBe(target);
  target.destroy();
  expect(spawn()).toBe(target);
  expect(holder.getValue(Body, 'target')).toBeNull();
  holder.setValue(Body, 'target', target);
  expect(Body.data.target[holder.index]).toBe(2 ** 24 + target.index);
});

test('a vector view belongs to its entity for life, and then shows the successor', () => {
  const place = (x) => spawn().addComponent(Body, { position: [x, 0] });
  const entity = place(1);
  const view = entity.getVectorView(Body, 'position');
  place(2).getVectorView(Body, 'position');
  expect(view[0]).toBe(1);
  entity.destroy();
  place(3);
  expect(view[0]).toBe(3);
});

test('a where predicate requires its component; a contradictory query matches nothing', () => {
  spawn().addComponent(Frozen).removeComponent(Health);
  const entity = spawn().addComponent(Frozen);
  const matches = (config) => [...world.queryManager.registerQuery(config).entities];
  expect(matches({ required: [Frozen], where: [eq(Health, 'points', 7)] })).toEqual([entity]);
  expect(matches({ required: [Health], excluded: [Health] })).toEqual([]);
});

test('a query keeps one listener only once; a signal keeps it each time', () => {
  class Tuned extends createSystem({}, { gain: { type: Types.Float32, default: 1 } }) {}
  const { gain } = world.registerSystem(Tuned).getSystem(Tuned).config;
  const [onQualify, onGain] = [vi.fn(), vi.fn()];
  six(() => [active.subscribe('qualify', onQualify), gain.subscribe(onGain)]);
  onGain.mockClear();
  spawn();
  gain.value = 2;
  expect([onQualify.mock.calls.length, onGain.mock.calls.length]).toEqual([1, 6]);
});

test('an object or a string of a component that the entity never had is undefined', () => {
  const Sign = createComponent('Sign', {
    mesh: { type: Types.Object, default: null },
    text: { type: 'String', default: '' },
  });
  const entity = world.registerComponent(Sign).createEntity();
  expect([entity.getValue(Sign, 'mesh'), entity.getValue(Sign, 'text')]).toEqual([undefined, undefined]);
});

test('matches tests an entity against the query', () => {
  expect([active.matches(spawn()), active.matches(world.createEntity())]).toEqual([true, false]);
});
