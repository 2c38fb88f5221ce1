import * as ecs from 'tenet-ecs';
import { component, descriptor, entityView, f32, f64, oneOf, str, u8, World } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, plain } from './game.ts';

/** Saves a hero with `Stats` as they were, and loads it in a game where they are `schema`. */
function upgrade(oldSchema, values, schema, migrate?) {
  const OldStats = component('Stats', oldSchema);
  const old = new World();
  const id = old.entities.build(descriptor('Hero', [OldStats]), OldStats(values));
  const Stats = component('Stats', schema);
  const world = new World();
  world.load(old.save({ version: 3 }), { migrate, definitions: [Stats, descriptor('Hero', [Stats])] });
  return plain(world.query(entityView({ stats: Stats })).get(id).stats);
}

test('a new field takes its default, and fields may change places', () => {
  const schema = { mana: f32(7), bag: ecs.object(() => [1]), hp: f32 };
  expect(upgrade({ hp: f32 }, { hp: 2 }, schema)).toEqual({ hp: 2, mana: 7, bag: [1] });
});

test('a retyped field loads if its values survive, and is refused if not', () => {
  expect(upgrade({ hp: u8 }, { hp: 200 }, { hp: f64 })).toEqual({ hp: 200 });
  expect(upgrade({ m: oneOf('a', 'b') }, { m: 'b' }, { m: oneOf('b', 'c') })).toEqual({ m: 'b' });
  expectError(() => upgrade({ hp: f32 }, { hp: 300 }, { hp: u8 }), 'save-mismatch', 'Stats.hp', 300);
  expectError(() => upgrade({ hp: f32 }, {}, { hp: str }), 'save-mismatch', 'Stats.hp');
  expectError(() => upgrade({ m: oneOf('a') }, {}, { m: oneOf('b') }), 'save-mismatch', '"a"');
  expectError(
    () => upgrade({ at: ecs.array(u8, 2) }, {}, { at: ecs.array(u8, 3) }),
    'save-mismatch',
    'Stats.at',
  );
});

test('a field is dropped or renamed only by a conversion', () => {
  const load = (convert?) =>
    upgrade({ hp: f32, old: str }, { hp: 2 }, { points: str, mana: f32(7) }, (save) => {
      if (convert && save.version === 3) save.convert('component', 'Stats', convert);
    });
  expectError(() => load(), 'save-mismatch', 'Stats.hp');
  expectError(() => load((old) => ({ ...old, points: '', mana: 1 })), 'save-mismatch', 'Stats.hp');
  expectError(() => load((old) => old.no.such), 'save-mismatch', 'Converting Stats');
  expect(load(({ hp }) => ({ points: `${hp}` }))).toEqual({ points: '2', mana: 7 });
});

test('definitions are renamed and dropped, and a descriptor may gain components', () => {
  const [Hp, Junk, Lost] = [component('Hp', { n: f32 }), component('Junk'), component('Lost')];
  const [Team, Coins] = [ecs.group('Team', { size: f32 }), ecs.singleton('Coins', { n: f32 })];
  const old = new World();
  const id = old.entities.build(descriptor('Orc', [Hp, Junk, Lost]), Hp({ n: 4 }), Team);
  const ghost = old.entities.build(descriptor('Ghost', []));
  old.entities.remove(id, Lost);
  old.use(ecs.Hierarchy).setParent(ghost, id);
  old.use(ecs.write(Team)).shared.size = 5;
  old.use(ecs.write(Coins)).n = 6;

  const [Life, Armour] = [component('Life', { n: f32 }), component('Armour', { n: f32(9) })];
  const [Clan, Gold] = [ecs.group('Clan', { count: f32 }), ecs.singleton('Gold', { n: f32 })];
  descriptor('Goblin', [Life, Armour, Lost]);
  const world = new World();
  const rename = (save) => save.rename('component', 'Hp', 'Missing');
  expectError(() => world.load(old.save(), { migrate: rename }), 'save-mismatch', 'component Missing');
  world.load(old.save(), {
    migrate(save) {
      save.rename('component', 'Hp', 'Life');
      save.rename('descriptor', 'Orc', 'Goblin');
      save.rename('singleton', 'Coins', 'Gold');
      save.rename('group', 'Team', 'Clan');
      save.convert('group', 'Clan', ({ size }) => ({ count: size }));
      save.drop('component', 'Junk');
      save.drop('descriptor', 'Ghost');
    },
  });
  const rows = world.query(
    entityView({ life: Life, armour: Armour }, { with: [Clan], without: [Junk, Lost] }),
  );
  expect(Array.from(rows, plain)).toEqual([{ id, life: { n: 4 }, armour: { n: 9 } }]);
  expect([world.use(Clan).shared.count, world.use(Gold).n]).toEqual([5, 6]);
  expect([world.entities.isAlive(ghost), world.use(ecs.Hierarchy).childrenOf(id)]).toEqual([false, []]);
});

test('of two namesakes the one that the world uses is meant, and otherwise it is an error', () => {
  const [Twin] = [descriptor('Twin', []), descriptor('Twin', [])];
  const world = new World();
  const id = world.entities.build(Twin);
  world.load(world.save());
  expect(world.entities.isAlive(id)).toBe(true);
  expectError(() => new World().load(world.save()), 'save-mismatch', 'descriptor Twin', 'definitions');
});
