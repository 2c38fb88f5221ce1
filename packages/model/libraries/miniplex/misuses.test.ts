import * as miniplex from 'miniplex';
import * as miniplex1 from 'miniplex-1';
import { expect, test } from 'vitest';
import { cures, THROWS, trySuggestions } from '../../tests/suggestions.ts';

test.each([7, 0, false, null, undefined])('an add gives way to any value but undefined: %s', (rest) => {
  const world = new miniplex.World();
  const entity = world.add({ rest });
  world.addComponent(entity, 'rest', 2);
  expect(entity.rest).toBe(rest === undefined ? 2 : rest);
  expect(world.update(entity, 'rest', 3).rest).toBe(3);
});

test('an add after an assignment does not tell the queries', () => {
  const world = new miniplex.World();
  const resting = world.with('rest').connect();
  const entity = world.add({});
  entity.rest = 2;
  world.addComponent(entity, 'rest', 2);
  expect(resting.size).toBe(0);
});

const game = (make: string, query: string) => `
import { World } from 'miniplex';
export function run() {
  const world = new World<{ rest?: number }>();
  world.${make}({ rest: 0 });
  for (const e of world.${query}('rest').entities) { world.addComponent(e, 'rest', 2); see(e.rest); }
}`;
const OVERWRITE = ['no-ignored-add', 'overwrite'] as const;

trySuggestions('miniplex 2', { name: 'miniplex', load: () => ({ miniplex }) }, [
  cures(OVERWRITE, 'a key of the query', game('add', 'with'), [0], [2]),
]);

trySuggestions(
  'miniplex 1',
  {
    name: 'miniplex',
    alias: 'miniplex-1',
    types: { miniplex: 'node_modules/miniplex-1/dist/miniplex.cjs.d.ts' },
    load: () => ({ miniplex: miniplex1 }),
  },
  [cures(OVERWRITE, 'a key of the query', game('createEntity', 'archetype'), THROWS, [2])],
);
