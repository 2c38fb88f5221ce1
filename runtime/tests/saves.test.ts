import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  component,
  descriptor,
  entityView,
  implemented,
  object,
  Profiler,
  Tasks,
  World,
  write,
} from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, Placed, Position, Puppet, Rock, watch } from './game.ts';
import { found, newWorld, play, survey } from './programs/kingdom.js';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

test('a new world gets everything, and saves the same bytes', () => {
  const { world } = found();
  const copy = newWorld();
  copy.load(world.save());
  expect(survey(copy)).toEqual(survey(world));
  expect(copy.save()).toEqual(world.save());
});

test('the committed file of format 1 loads', () => {
  const world = newWorld();
  world.load(readFileSync(path('../../fixtures/saves/format-1.tenet')));
  const { rows, ...rest } = survey(world);
  expect(rest).toEqual({ gold: 2, morale: 3, queen: 5 });
  expect(rows.find(({ id }) => id === 5)).toMatchObject({ sizes: undefined, children: [4, 3] });
  expect(rows.find(({ id }) => id === 3).person).toMatchObject({ name: 'pâge \ud800', liege: 5, at: [1, 2] });
  expect(survey(world)).toEqual(survey(found().world));
  expect(survey(play(world, 5))).toEqual(survey(play(found().world, 5)));
});

test('after destroying and building, a load gives the saved state and the same future', () => {
  const { world, queen } = found();
  const [bytes, saved] = [world.save(), survey(world)];
  const future = survey(play(world, 20));
  world.entities.destroy(queen);
  play(world, 200).load(bytes);
  expect(survey(world)).toEqual(saved);
  expect(survey(play(world, 20))).toEqual(future);
});

test('a reference to an entity later in the file holds', () => {
  const { world, page, queen } = found();
  const copy = new World();
  copy.load(world.save());
  expect(queen).toBeGreaterThan(page);
  expect(survey(copy).rows.find(({ id }) => id === page).person.liege).toBe(queen);
  expect(copy.entities.isAlive(queen)).toBe(true);
});

test.each([[[]], [['--disallow-code-generation-from-strings']]])(
  'another process plays on alike %j',
  (flags) => {
    const world = play(found().world, 50);
    const output = execFileSync(process.execPath, [...flags, path('programs/resume.js')], {
      input: world.save(),
    });
    expect(new Uint8Array(output)).toEqual(play(world, 100).save());
  },
);

test('bytes may be unaligned, and are not kept', () => {
  const { world } = found();
  const bytes = Uint8Array.of(0, ...world.save()).subarray(1);
  const aligned = world.save();
  const copy = newWorld();
  for (const source of [bytes, aligned]) {
    copy.load(source);
    source.fill(0);
    expect(survey(copy)).toEqual(survey(world));
  }
});

test('reactions go on from where they were at the save', () => {
  const { world, next } = watch(Placed);
  const [kept, gone, restored] = [1, 2, 3].map((x) => world.entities.build(Rock, Position({ x })));
  next();
  world.query(Placed).get(kept).position.x = 9;
  world.query(Placed).get(restored).position.x = 9;
  world.entities.destroy(gone);
  const fresh = world.entities.build(Rock);
  const bytes = world.save();
  world.entities.destroy(kept);
  world.load(bytes);
  world.query(Placed).get(restored).position.x = 3;
  expect(next()).toEqual({
    added: [fresh],
    removed: [{ id: gone, position: { x: 2, y: 0 } }],
    changed: [kept],
  });
});

test('implementors are kept or asked for, and their views see a load as changes', () => {
  const Sprite = implemented('Sprite');
  const Drawn = entityView({ sprite: Sprite });
  const { world, next } = watch(Drawn);
  const build = (name) => world.entities.build(Rock, Sprite({ name }));
  const [kept, lost] = [build('kept'), build('lost')];
  next();
  const bytes = world.save();
  world.entities.destroy(lost);
  const extra = build('extra');
  next();
  expectError(() => world.load(bytes), 'missing-implementor', lost, 'Sprite');
  expect(world.query(Drawn).ids()).toEqual([kept, extra]);
  world.load(bytes, { implementor: (id, name, current) => current ?? { name: `${name} ${id}` } });
  expect(Array.from(world.query(Drawn), ({ sprite }) => sprite.name)).toEqual(['kept', `Sprite ${lost}`]);
  expect(next()).toEqual({
    added: [lost],
    removed: [{ id: extra, sprite: { name: 'extra' } }],
    changed: [kept],
  });
});

test('tasks tied to entities stop before the data is replaced, and others go on', () => {
  const world = new World();
  const entity = world.entities.build(Rock);
  function* forever() {
    try {
      for (;;) yield;
    } finally {
      world.entities.destroy(entity);
    }
  }
  const tasks = [world.use(Tasks).run(forever, { entity }), world.use(Tasks).run(forever)];
  world.update(0);
  world.load(world.save());
  expect([...tasks.map(({ state }) => state), world.entities.isAlive(entity)]).toEqual([
    'stopped',
    'running',
    true,
  ]);
});

test('what start builds is there once, whether the save is from before it or after', () => {
  const make = () => {
    const engine = new Puppet();
    engine.start = () => void engine.entities.build(Rock);
    return new World({ engines: [engine] });
  };
  const world = make();
  const before = world.save();
  world.update(0);
  for (const bytes of [world.save(), before]) {
    for (const target of [world, make()]) {
      target.load(bytes);
      target.update(0);
      expect(target.query(Placed).ids()).toEqual([1]);
    }
  }
});

test('a profiler counts the frames that ran, across a load', () => {
  const world = new World();
  const bytes = world.save();
  play(world, 5).use(Profiler).start();
  play(world, 2).load(bytes);
  expect(play(world, 1).use(Profiler).report().frames).toBe(3);
});

test('what cannot be saved is named', () => {
  const Box = component('Box', { value: object(() => null) });
  const world = new World();
  const id = world.entities.build(Rock, Box);
  const { box } = world.query(entityView({ box: write(Box) })).get(id);
  const cycle = { self: [] };
  cycle.self.push(cycle, cycle);
  for (const [value, word] of [
    [cycle, 'cycle'],
    [{ call() {} }, 'Function'],
    [new WeakMap(), 'WeakMap'],
    [Symbol(), 'Symbol'],
  ]) {
    box.value = value;
    expectError(() => world.save(), 'unsavable', 'Box.value', word);
  }
  box.value = JSON.parse('{"__proto__":{"x":1}}');
  world.load(world.save());
  expect(Object.keys(world.query(entityView({ box: Box })).get(id).box.value)).toEqual(['__proto__']);
  world.entities.build(descriptor('Crate', [component('Box')]));
  expectError(() => world.save(), 'unsavable', 'two definitions of component Box');
});

test('saving and loading wait for the end of the frame', () => {
  const { world, actor } = watch(Placed);
  const bytes = world.save();
  for (const misuse of [() => world.save(), () => world.load(bytes)]) {
    actor.once = misuse;
    expectError(() => world.update(0), 'world-busy');
  }
  expectError(() => world.load('bytes'), 'invalid-argument', 'Uint8Array');
  world.dispose();
  expectError(() => world.load(bytes), 'disposed-world');
});
