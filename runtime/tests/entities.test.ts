import { component, descriptor, Disabled, entityView, f32, optional, World } from 'tenet-ecs';
import { describe, expect, test } from 'vitest';
import {
  expectError,
  Frozen,
  Health,
  Living,
  Movers,
  Placed,
  plain,
  Position,
  Puppet,
  Rock,
  Ship,
  Velocity,
} from './game.ts';

describe('outside engines', () => {
  test('an entity starts from the defaults and the given values', () => {
    const world = new World();
    const id = world.entities.build(Ship, Velocity({ x: 2 }));
    expect(plain(world.query(Movers).get(id))).toEqual({
      id,
      position: { x: 0, y: 0 },
      velocity: { x: 2, y: 0 },
    });
    expect(world.query(Living).get(id)?.health.points).toBe(100);
  });

  test('build takes components beyond the descriptor', () => {
    const world = new World();
    const id = world.entities.build(Rock, Frozen, Health({ points: 5 }));
    expect(world.entities.has(id, Frozen)).toBe(true);
    expect(world.query(Living).get(id)?.health.points).toBe(5);
  });

  test('a descriptor takes what views require, and other descriptors', () => {
    const { entities } = new World();
    const id = entities.build(descriptor('Drone', [Movers, descriptor('Mortal', [Health])]));
    expect([Position, Velocity, Health, Frozen].map((c) => entities.has(id, c))).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  test('adding a bare component keeps its values, and adding a value replaces them all', () => {
    const world = new World();
    const id = world.entities.build(Rock, Position({ x: 1, y: 2 }));
    world.entities.add(id, Position);
    expect(plain(world.query(Placed).get(id)?.position)).toEqual({ x: 1, y: 2 });
    world.entities.add(id, Position({ x: 3 }));
    expect(plain(world.query(Placed).get(id)?.position)).toEqual({ x: 3, y: 0 });
  });

  test('changes in a loop wait for the outermost loop to end, however it ends', () => {
    const world = new World();
    const ids = [1, 2, 3].map(() => world.entities.build(Rock));
    for (const outer of world.query(Placed)) {
      for (const { id } of world.query(Placed)) world.entities.destroy(id);
      expect(world.entities.isAlive(outer.id)).toBe(true);
      break;
    }
    expect(ids.some((id) => world.entities.isAlive(id))).toBe(false);
  });

  test('a disabled entity keeps its data, and only views that ask see it', () => {
    const world = new World();
    const id = world.entities.build(Rock, Position({ x: 4 }));
    world.entities.disable(id);
    expect(world.query(Placed).count).toBe(0);
    expect(world.query(entityView({}, { with: [Disabled] })).ids()).toEqual([id]);
    expect(world.query(entityView({ position: Position, off: optional(Disabled) })).count).toBe(1);
    world.entities.enable(id);
    expect(world.query(Placed).get(id)?.position.x).toBe(4);
  });

  test('an exclusive component passes from holder to holder', () => {
    const Selected = component('Selected', { since: f32 }, { exclusive: true });
    const world = new World();
    const selected = world.query(entityView({ selected: Selected }));
    const first = world.entities.build(Rock, Selected);
    const second = world.entities.build(Ship);
    world.entities.add(second, Selected({ since: 2 }));
    expect(plain([...selected.ids(), selected.first()?.selected])).toEqual([second, { since: 2 }]);
    const third = world.entities.build(descriptor('Cursor', [Selected]));
    expect(selected.ids()).toEqual([third]);
    expect([first, second].map((id) => world.entities.isAlive(id))).toEqual([true, true]);
  });
});

describe('inside engines', () => {
  test('changes wait for the engine to return, and the next engine sees them', () => {
    const [first, second] = [new Puppet(), new Puppet()];
    const [mine, theirs] = [first.query(Living), second.query(Living)];
    const world = new World({ engines: [first, second] });
    const seen = [];
    first.once = () => {
      const id = first.entities.build(Rock);
      first.entities.add(id, Health({ points: 7 }));
      seen.push(first.entities.isAlive(id), first.entities.has(id, Health), mine.count, mine.get(id));
    };
    second.once = () => seen.push(theirs.first()?.health.points);
    world.update(0);
    expect(seen).toEqual([true, false, 0, undefined, 7]);
  });

  test('values are captured when they are given', () => {
    const engine = new Puppet();
    const world = new World({ engines: [engine] });
    const scratch = { x: 0 };
    engine.once = () => {
      for (scratch.x = 1; scratch.x < 3; scratch.x++) engine.entities.build(Rock, Position(scratch));
    };
    world.update(0);
    expect(Array.from(world.query(Placed), (row) => row.position.x)).toEqual([1, 2]);
  });

  test('a change after a destroy is dropped', () => {
    const engine = new Puppet();
    const world = new World({ engines: [engine] });
    engine.once = () => {
      const id = engine.entities.build(Rock);
      engine.entities.destroy(id);
      engine.entities.add(id, Health);
    };
    world.update(0);
    expect([world.query(Placed).count, world.query(Living).count]).toEqual([0, 0]);
  });
});

test('misuse names its cause and changes nothing', () => {
  const world = new World();
  const { entities } = world;
  const dead = entities.build(Rock);
  entities.destroy(dead);
  expectError(() => entities.add(dead, Health), 'dead-entity', 'Health', dead);
  expectError(() => entities.build(Position), 'invalid-argument', 'descriptor', 'Position');
  expectError(() => entities.build(Rock, { x: 1 }), 'invalid-argument', 'component');
  expectError(() => entities.destroy({ id: 1 }), 'invalid-argument', 'entity id');
  expectError(() => entities.remove(dead, undefined), 'invalid-argument', 'undefined');
  expect([undefined, 0, -1, 0.5, NaN].some((id) => entities.isAlive(id))).toBe(false);
  expect(world.query(Placed).count).toBe(0);
});
