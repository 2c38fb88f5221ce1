import { array, component, descriptor, entityView, f32, object, World, write } from 'tenet-ecs';
import { expect, test } from 'vitest';
import {
  Frozen,
  Health,
  Living,
  Movers,
  Placed,
  Position,
  Puppet,
  Rock,
  Ship,
  Target,
  watch,
} from './game.ts';

test('added gives each newcomer once', () => {
  const { world, next } = watch(Placed);
  const ids = [world.entities.build(Rock), world.entities.build(Ship)];
  world.entities.add(ids[0], Frozen);
  expect(next()).toEqual({ added: ids, removed: [], changed: [] });
  expect(next().added).toEqual([]);
});

test('changed means a different value, however it was written', () => {
  const { world, next } = watch(Placed);
  const [same, restored, byRow, byAdd, byColumn] = [1, 2, 3, 4, 5].map(() => world.entities.build(Rock));
  next();
  const placed = world.query(Placed);
  placed.get(same)!.position.x = 0;
  placed.get(restored)!.position.x = 1;
  placed.get(restored)!.position.x = 0;
  placed.get(byRow)!.position.y = NaN;
  world.entities.add(byAdd, Position({ x: 1 }));
  for (const { position } of placed.chunks()) position.x[4] = 1;
  expect(next().changed).toEqual([byRow, byAdd, byColumn]);
  placed.get(byRow)!.position.y = NaN;
  expect(next().changed).toEqual([]);
});

test('anyWrite reports a write of the same value', () => {
  const { world, next } = watch(Placed, { anyWrite: true });
  const id = world.entities.build(Rock, Position({ x: 1 }));
  expect(next().changed).toEqual([]);
  world.query(Placed).get(id)!.position.x = 1;
  expect(next().changed).toEqual([id]);
});

test('changed follows the terms, optional ones too, and nothing else', () => {
  const { world, next } = watch(Movers);
  const id = world.entities.build(Ship);
  world.query(Living).get(id)!.health.points = 1;
  world.entities.remove(id, Health);
  expect(next().changed).toEqual([]);
  world.entities.add(id, Target);
  expect(next().changed).toEqual([id]);
});

test('an array is compared, and an object counts as changed when a writer takes it', () => {
  const Cargo = component('Cargo', { weights: array(f32, 2), items: object(() => ['']) });
  const [Readers, Writers] = [entityView({ cargo: Cargo }), entityView({ cargo: write(Cargo) })];
  const { world, next } = watch(Readers);
  const id = world.entities.build(descriptor('Crate', [Cargo]));
  expect([
    world.query(Readers).get(id)!.cargo.items.length,
    world.query(Writers).get(id)!.cargo.weights[0],
  ]).toEqual([1, 0]);
  expect(next().changed).toEqual([]);
  world.query(Writers).get(id)!.cargo.weights[1] = 1;
  expect(next().changed).toEqual([id]);
  world.query(Writers).get(id)!.cargo.items.push('key');
  expect(next().changed).toEqual([id]);
});

test('nothing is lost to an engine that does not look, and a second look in one turn is the same', () => {
  const engine = new Puppet();
  const [added, removed] = [engine.added(Placed), engine.removed(Placed)];
  const world = new World({ engines: [engine] });
  const [kept, gone] = [world.entities.build(Rock), world.entities.build(Rock, Position({ x: 3 }))];
  world.update(0);
  world.entities.destroy(gone);
  world.update(0);
  let seen;
  engine.once = () =>
    (seen = [
      added.ids(),
      added.get(kept)?.id,
      added.get(gone),
      removed.count,
      removed.get(gone)?.position.x,
    ]);
  world.update(0);
  expect(seen).toEqual([[kept], kept, undefined, 1, 3]);
});

test('an engine sees its own writes the next time', () => {
  const engine = new Puppet();
  const changed = engine.changed(Living);
  const world = new World({ engines: [engine] });
  const row = world.query(Living).get(world.entities.build(Ship))!;
  row.health.points = 250;
  const seen = [];
  engine.always = () =>
    changed.each(({ health }) => {
      seen.push(health.points);
      health.points = Math.min(health.points, 100);
    });
  for (let frame = 0; frame < 4; frame++) world.update(0);
  expect(seen).toEqual([250, 100]);
});

test("an exclusive component's old holder shows in removed", () => {
  const Crown = component('Crown', { years: f32 }, { exclusive: true });
  const { world, next } = watch(entityView({ crown: Crown }));
  const [king, heir] = [world.entities.build(Rock, Crown({ years: 9 })), world.entities.build(Rock)];
  next();
  world.entities.add(heir, Crown);
  expect(next()).toEqual({ added: [heir], removed: [{ id: king, crown: { years: 9 } }], changed: [] });
});

test('a write reaches only the reactions that it concerns', () => {
  const engine = new Puppet();
  const unrelated = Array.from({ length: 200 }, (_, k) =>
    engine.changed(entityView({ other: component(`C${k}`, { v: f32 }) })),
  );
  const onlyHealth = engine.changed(Living);
  let calls = 0;
  for (const reaction of [...unrelated, onlyHealth]) reaction.touch = () => calls++;
  const world = new World({ engines: [engine] });
  const id = world.entities.build(Ship);
  world.query(Placed).get(id)!.position.x = 1;
  world.entities.add(id, Frozen);
  expect(calls).toBe(0);
  world.query(Living).get(id)!.health.points = 1;
  expect(calls).toBe(1);
});
