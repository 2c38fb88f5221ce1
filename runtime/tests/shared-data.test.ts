import { entityView, f32, group, object, singleton, u32, World, write } from 'tenet-ecs';
import { describe, expect, test } from 'vitest';
import { expectError, Placed, Position, Puppet, Rock, Ship } from './game.ts';

describe('singletons', () => {
  const Score = singleton('Score', { points: u32(5), log: object((): string[] => []) });

  test('are shared within a world, and not between worlds', () => {
    const [writer, reader] = [new Puppet(), new Puppet()];
    const [written, read] = [writer.use(write(Score)), reader.use(Score)];
    const world = new World({ engines: [writer, reader] });
    writer.once = () => written.log.push(`${(written.points += 2)}`);
    world.update(0);
    world.use(write(Score)).points++;
    expect([read.points, read.log]).toEqual([8, ['7']]);
    expect(new World().use(Score).toJSON()).toEqual({ points: 5, log: [] });
  });

  test('need write to be written, and a live world', () => {
    const engine = new Puppet();
    const score = engine.use(Score);
    expectError(() => score.points, 'no-world', 'Puppet');
    const world = new World({ engines: [engine] });
    expectError(() => (score.points = 1), 'read-only', 'write(Score)');
    world.dispose();
    expectError(() => score.points, 'disposed-world');
    expectError(() => world.use(Score), 'disposed-world');
  });
});

describe('groups', () => {
  const Red = group('Red', { morale: f32(1) });
  const Blue = group('Blue');
  const Reds = entityView({ position: Position }, { with: [Red] });

  test('an entity is in at most one, and keeps its data when it moves', () => {
    const world = new World();
    const id = world.entities.build(Rock, Blue, Position({ x: 3 }));
    expect(world.query(Reds).count).toBe(0);
    world.entities.add(id, Red);
    expect([world.query(Reds).get(id)?.position.x, world.entities.has(id, Blue)]).toEqual([3, false]);
    expect(world.use(Blue).ids()).toEqual([]);
    const last = world.entities.build(Rock, Red, Blue);
    expect(world.use(Blue).ids()).toEqual([last]);
  });

  test('a group is disabled, enabled and destroyed as a whole', () => {
    const world = new World();
    const reds = [world.entities.build(Ship, Red), world.entities.build(Rock, Red)];
    const blue = world.entities.build(Rock, Blue);
    const red = world.use(Red);
    red.disable();
    expect([world.query(Placed).ids(), red.ids(), red.count]).toEqual([[blue], reds, 2]);
    red.enable();
    expect(world.query(Reds).count).toBe(2);
    world.entities.disable(reds[0]);
    red.destroy();
    expect([...reds, blue].map((id) => world.entities.isAlive(id))).toEqual([false, false, true]);
  });

  test('members share data', () => {
    const world = new World();
    world.use(write(Red)).shared.morale -= 0.5;
    expect(world.use(Red).shared.morale).toBe(0.5);
    expectError(() => (world.use(Red).shared.morale = 0), 'read-only', 'write(Red)');
  });
});
