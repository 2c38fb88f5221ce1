import * as miniplex from 'miniplex';
import * as miniplex1 from 'miniplex-1';
import { expect, test } from 'vitest';
import { cures, trySuggestions, withholds } from '../../tests/suggestions.ts';

interface Thing {
  health?: { points: number };
}

test('a predicate is asked again only on reindex', () => {
  const world = new miniplex.World<Thing>();
  const dying = world.where(({ health }) => health?.points === 0).connect();
  const entity = world.add({ health: { points: 1 } });
  entity.health.points = 0;
  expect(dying.size).toBe(0);
  world.reindex(entity);
  expect(dying.size).toBe(1);
});

test('an entity is the object that was given', () => {
  const world = new miniplex.World<Thing>();
  const template = { health: { points: 1 } };
  const entity = world.add({ ...template });
  expect(entity.health).toBe(template.health);
});

const game = (body: string, isOld = false) => `
import { World } from 'miniplex';
const world = new World<{ name: string; frozen?: true }>();
const frozen = world.${isOld ? 'archetype' : 'with'}('frozen');
export function run() {
  world.${isOld ? 'createEntity' : 'add'}({ name: 'ice', frozen: true });
  world.${isOld ? 'createEntity' : 'add'}({ name: 'fire' });
  see(frozen.entities.length);
  ${body}
  see(frozen.entities.length);
}`;
const CURE = ['no-lost-write', 'throughWorld'] as const;

trySuggestions('miniplex', { name: 'miniplex', load: () => ({ miniplex }) }, [
  cures(
    CURE,
    'an assignment',
    game("for (const e of world.without('frozen')) e.frozen = true;"),
    [1, 1],
    [1, 2],
  ),
  cures(CURE, 'a delete', game("for (const e of world.with('name')) delete e.frozen;"), [1, 1], [1, 0]),
  withholds(CURE, 'the entity may have it', game("for (const e of world.with('name')) e.frozen = true;")),
  withholds(CURE, 'the loop would skip', game('for (const e of frozen.entities) delete e.frozen;')),
]);

trySuggestions(
  'miniplex 1',
  {
    name: 'miniplex',
    alias: 'miniplex-1',
    types: { miniplex: 'node_modules/miniplex-1/dist/miniplex.cjs.d.ts' },
    load: () => ({ miniplex: miniplex1 }),
  },
  [
    cures(
      CURE,
      'a delete',
      game("for (const e of [...world.archetype('name').entities]) if (e.frozen) delete e.frozen;", true),
      [1, 1],
      [1, 0],
    ),
    withholds(
      CURE,
      'a removal throws on what is missing',
      game("for (const e of [...world.archetype('name').entities]) delete e.frozen;", true),
    ),
  ],
);
