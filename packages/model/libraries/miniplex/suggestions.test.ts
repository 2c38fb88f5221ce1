import * as miniplex from 'miniplex';
import * as miniplex1 from 'miniplex-1';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

// The versions list entities in opposite orders.
const ONCE = ['visit'];
const TWICE = ['visit', 'visit'];

function trialsOf(query: string, add: string, remove: string) {
  const game = (body: string, more = '') => `
import { World } from 'miniplex';
type Entity = { position?: { x: number }; health?: { points: number }; mana?: number };
const ecs = new World<Entity>();
const movers = ecs.${query}('position');
${more}
export async function run() {
  const first = ecs.${add}({ position: { x: 1 } });
  ecs.${add}({ position: { x: 2 }, health: { points: 20 }, mana: 0 });
  ${body}
}`;
  const read = game('for (const e of movers.entities) { see(e.health!.points); }');
  const stale = game(`const world = new World<Entity>(); see(world.entities.length);
    const done = movers.entities.map(async (e) => { await null; see(++e.position.x && 'visit'); });
    ecs.${remove}(first); await Promise.all(done);`);
  const unknown = '\n// file: package.json\n{ "dependencies": { "miniplex": "*" } }';
  const trials = [
    cures('term', 'a loop', read, THROWS, [20]),
    cures('has', 'a loop', read, THROWS, [20]),
    cures(
      'has',
      'a component that is zero',
      game('for (const e of movers.entities) { see(e.mana!.toFixed()); }'),
      THROWS,
      ['0'],
    ),
    cures('alive', "the query's own world", stale, [0, ...TWICE], [0, ...ONCE]),
    cures('alive', 'an unknown version', stale + unknown, [0, ...TWICE], [0, ...ONCE]),
    cures(
      'copy',
      'for…of',
      game(`for (const e of movers.entities) { see('visit'); ecs.${remove}(e); }`),
      ONCE,
      TWICE,
    ),
    cures(
      'copy',
      'forEach',
      game(`movers.entities.forEach((e) => { see('visit'); ecs.${remove}(e); });`),
      ONCE,
      TWICE,
    ),
    withholds(
      'copy',
      'a loop that removes other entities',
      game(
        `for (const e of movers.entities) for (const other of movers.entities) if (e !== other) ecs.${remove}(other);`,
      ),
    ),
  ];
  return { trials, game };
}

const { trials, game } = trialsOf('with', 'add', 'remove');
trySuggestions('miniplex 2', { name: 'miniplex', load: () => ({ miniplex }) }, [
  ...trials,
  cures(
    'term',
    'a chain',
    game("for (const e of ecs.with('position').without('mana')) see(e.health!.points); see('end');"),
    THROWS,
    ['end'],
  ),
  withholds(
    'term',
    'a query that another builds on',
    game('for (const e of movers) see(e.health!.points);', "export const idle = movers.without('mana');"),
  ),
  withholds(
    'term',
    'a link of a chain that others use',
    game("for (const e of movers.without('mana')) see(e.health!.points);"),
  ),
]);

trySuggestions(
  'miniplex 1',
  {
    name: 'miniplex',
    alias: 'miniplex-1',
    types: { miniplex: 'node_modules/miniplex-1/dist/miniplex.cjs.d.ts' },
    load: () => ({ miniplex: miniplex1 }),
  },
  trialsOf('archetype', 'createEntity', 'destroyEntity').trials,
);
