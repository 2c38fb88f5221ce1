import * as current from 'bitecs';
import * as legacy from 'bitecs/legacy';
import { beforeEach, describe, expect, test } from 'vitest';
import { ownCopyOf } from '../../tests/own-copy.ts';

describe('0.3', () => {
  let ecs, world, Fuse;
  beforeEach(() => {
    ecs = ownCopyOf('bitecs-0.3');
    ecs.setDefaultSize(10);
    world = ecs.createWorld();
    Fuse = ecs.defineComponent({ left: ecs.Types.f32 });
  });
  function lit() {
    const eid = ecs.addEntity(world);
    ecs.addComponent(world, Fuse, eid);
    Fuse.left[eid] = 7;
    return eid;
  }

  test.each([
    [[], 7],
    [[false], 7],
    [[true], 0],
  ])('an add with the flag %j to a recycled id finds %d', (flag, found) => {
    const old = lit();
    ecs.removeEntity(world, old);
    const eid = ecs.addEntity(world);
    expect([eid, ecs.hasComponent(world, Fuse, eid), Fuse.left[eid]]).toEqual([old, false, 7]);
    ecs.addComponent(world, Fuse, eid, ...flag);
    expect(Fuse.left[eid]).toBe(found);
  });

  test.each([
    [[], 0],
    [[false], 7],
    [[true], 0],
  ])('a removal with the flag %j leaves %d', (flag, left) => {
    const eid = lit();
    ecs.removeComponent(world, Fuse, eid, ...flag);
    expect(Fuse.left[eid]).toBe(left);
  });

  test('the flag does nothing to an entity that has the component', () => {
    const eid = lit();
    ecs.addComponent(world, Fuse, eid, true);
    expect(Fuse.left[eid]).toBe(7);
  });

  test('with manual recycling, an id comes back only after a flush', () => {
    ecs.enableManualEntityRecycling(world);
    const old = lit();
    ecs.removeEntity(world, old);
    expect(ecs.addEntity(world)).not.toBe(old);
    ecs.flushRemovedEntities(world);
    expect(ecs.addEntity(world)).toBe(old);
  });
});

describe.each([
  ['0.4', (name, world, eid, component) => current[name](world, eid, component)],
  [
    'bitecs/legacy, which ignores the flag',
    (name, world, eid, component) => legacy[name](world, component, eid, true),
  ],
])('%s', (_name, call) => {
  function lit(world) {
    const Fuse = legacy.defineComponent({ left: legacy.Types.f32 }, 9);
    const eid = current.addEntity(world);
    call('addComponent', world, eid, Fuse);
    Fuse.left[eid] = 7;
    return { Fuse, eid };
  }

  test('the very next entity gets a dead id, and its data', () => {
    const world = current.createWorld();
    const { Fuse, eid } = lit(world);
    current.removeEntity(world, eid);
    const next = current.addEntity(world);
    call('addComponent', world, next, Fuse);
    expect(Fuse.left[next]).toBe(7);
  });

  test('a removal leaves the data', () => {
    const world = current.createWorld();
    const { Fuse, eid } = lit(world);
    call('removeComponent', world, eid, Fuse);
    expect(Fuse.left[eid]).toBe(7);
  });

  test.each(['onAdd', 'onRemove'])('an observer of %s can clear it', (hook) => {
    const world = current.createWorld();
    const { Fuse, eid } = lit(world);
    current.observe(world, current[hook](Fuse), (one) => (Fuse.left[one] = 0));
    current.removeEntity(world, eid);
    call('addComponent', world, current.addEntity(world), Fuse);
    expect(Fuse.left[eid]).toBe(0);
  });

  test('an id with a version comes back as another number', () => {
    const world = current.createWorld(current.createEntityIndex(current.withVersioning(8)));
    const { eid } = lit(world);
    current.removeEntity(world, eid);
    expect(current.addEntity(world)).not.toBe(eid);
  });
});
