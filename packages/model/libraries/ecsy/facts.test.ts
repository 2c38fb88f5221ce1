import { Component, Not, System, SystemStateComponent, TagComponent, Types, World } from 'ecsy';
import { beforeEach, describe, expect, test } from 'vitest';
import { loops, overLiveArray, six, snapshot, survey } from '../../tests/loops.ts';

class Health extends Component {
  static schema = { points: { type: Types.Number } };
}
class Target extends Component {
  static schema = { entity: { type: Types.Ref } };
}
class Frozen extends TagComponent {}
class Resource extends SystemStateComponent {}

class Probe extends System {
  static queries = {
    active: { components: [Health, Not(Frozen)], listen: { added: true, removed: true, changed: true } },
    impossible: { components: [Health, Not(Health)] },
  };
  execute() {}
}

let world, queries;
function reset() {
  world = new World();
  for (const type of [Health, Target, Frozen, Resource]) world.registerComponent(type);
  ({ queries } = world.registerSystem(Probe).getSystem(Probe));
}
beforeEach(reset);

const spawn = (points = 7) => world.createEntity().addComponent(Health, { points });
const endFrame = () => world.execute(1, 1);

describe.each(
  Object.entries({
    'deferred remove': (entity) => entity.remove(),
    'immediate remove': (entity) => entity.remove(true),
    'deferred removeComponent': (entity) => entity.removeComponent(Health),
    'immediate removeComponent': (entity) => entity.removeComponent(Health, true),
    removeAllComponents: (entity) => entity.removeAllComponents(),
    'adding an excluded component': (entity) => entity.addComponent(Frozen),
  }),
)('%s in a loop', (_name, leave) => {
  const over = (list) => () => {
    reset();
    const members = six(spawn);
    for (const entity of members) entity.getMutableComponent(Health);
    return { members, source: () => queries.active[list], leave };
  };

  test.each(overLiveArray)('changes .results at once: %s', (loop, expected) => {
    expect(survey(over('results'), loops[loop])).toEqual(expected);
  });

  test.each(['added', 'changed'])('leaves .%s alone', (list) => {
    expect(survey(over(list), loops.forEach)).toEqual(snapshot);
  });
});

test('removing the entities of .removed skips none', () => {
  const setUp = () => {
    reset();
    const members = six(() => spawn().addComponent(Frozen));
    return { members, source: () => queries.active.removed, leave: (entity) => entity.remove() };
  };
  expect(survey(setUp, loops.forEach)).toEqual(snapshot);
});

test('a removed entity object is pooled: it comes alive as another entity, with a new id', () => {
  const entity = spawn();
  const { id } = entity;
  entity.remove();
  expect([entity.alive, entity.getComponent(Health)]).toEqual([false, undefined]);
  endFrame();
  expect(() => entity.remove()).toThrow('not in list');
  expect(spawn(1)).toBe(entity);
  expect([entity.alive, entity.getComponent(Health).points]).toEqual([true, 1]);
  expect(entity.id).not.toBe(id);
});

test('a deferred remove made twice in one frame drops an innocent entity from the world', () => {
  const [entity, innocent] = [spawn(), spawn()];
  entity.remove();
  entity.remove();
  endFrame();
  expect(() => innocent.remove()).toThrow('not in list');
});

test('Types.Ref holds the pooled object, so it follows the next entity', () => {
  const target = spawn();
  const holder = spawn().addComponent(Target, { entity: target });
  target.remove(true);
  expect(holder.getComponent(Target).entity).toBe(spawn());
});

test('a missing component is undefined', () => {
  expect([spawn().getComponent(Target), spawn().getMutableComponent(Target)]).toEqual([undefined, undefined]);
});

test('in .removed, only getRemovedComponent and includeRemoved can read, until the frame ends', () => {
  spawn().removeComponent(Health);
  const [entity] = queries.active.removed;
  expect(entity.getComponent(Health)).toBeUndefined();
  expect([entity.getRemovedComponent(Health).points, entity.getComponent(Health, true).points]).toEqual([
    7, 7,
  ]);
  endFrame();
  expect(entity.getRemovedComponent(Health)).toBeUndefined();
});

test('a destroyed entity is in .removed with none of its components', () => {
  spawn().addComponent(Target).remove();
  const [entity] = queries.active.removed;
  expect([entity.getComponent(Target), entity.alive]).toEqual([undefined, false]);
  expect(entity.getComponent(Target, true)).toBeDefined();
});

test('a system state component stays readable on a removed entity', () => {
  const entity = spawn().addComponent(Resource);
  entity.remove();
  endFrame();
  expect(entity.getComponent(Resource)).toBeInstanceOf(Resource);
});

test('a component belongs to its entity until removed, and then serves another', () => {
  const entity = spawn();
  const health = entity.getMutableComponent(Health);
  spawn(1).getMutableComponent(Health);
  endFrame();
  expect(health.points).toBe(7);
  entity.removeComponent(Health, true);
  expect(spawn(2).getMutableComponent(Health)).toBe(health);
});

test('the library calls copy, dispose and reset on components', () => {
  const calls = [];
  class Hooked extends Health {}
  for (const hook of ['copy', 'dispose', 'reset']) {
    Hooked.prototype[hook] = function (source) {
      calls.push(hook);
      return Health.prototype[hook].call(this, source);
    };
  }
  world.registerComponent(Hooked).createEntity().addComponent(Hooked, { points: 1 }).remove(true);
  expect(calls).toEqual(['copy', 'dispose', 'reset']);
});

test('a contradictory query matches nothing', () => {
  spawn();
  expect(queries.impossible.results).toEqual([]);
});

test('a component does not answer for its base class', () => {
  class Armour extends Health {}
  const entity = world.registerComponent(Armour).createEntity().addComponent(Armour);
  expect([entity.getComponent(Health), queries.active.results]).toEqual([undefined, []]);
});

test('hasRemovedComponent and includeRemoved answer for what was just removed', () => {
  const entity = spawn().removeComponent(Health);
  const answers = [
    entity.hasComponent(Health),
    entity.hasComponent(Health, true),
    entity.hasRemovedComponent(Health),
  ];
  expect(answers).toEqual([false, true, true]);
});
