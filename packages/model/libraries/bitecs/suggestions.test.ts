import * as bitecs from 'bitecs';
import * as bitecs3 from 'bitecs-0.3';
import * as legacy from 'bitecs/legacy';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const SPAWN = `
export async function run() {
  const game = createWorld();
  const ids = [1, 2, 3].map(() => addEntity(game));
  ids.forEach((id, k) => { add(game, id, Position); Position.x[id] = k + 1; });
  add(game, ids[1], Health);
  Health.points[ids[1]] = 20;
  const done = act(game, ids);
  removeEntity(game, ids[0]);
  await done;
}`;

const OPENINGS = {
  '0.4': `import { addComponent, addEntity, createWorld, query, removeComponent, removeEntity, type World } from 'bitecs';
const Position = { x: new Float32Array(99) };
const Health = { points: new Float32Array(99) };
const add = (world: World, id: number, component: object) => addComponent(world, id, component);
export const heal = (world: World, id: number) => addComponent(world, id, Health);`,
  '0.3': `import { addComponent, addEntity, createWorld, defineComponent, defineQuery, exitQuery, removeComponent, removeEntity, Types, type IWorld as World } from 'bitecs';`,
  legacy: `import { addEntity, createWorld, removeEntity, type World } from 'bitecs';
import { addComponent, defineComponent, defineQuery, exitQuery, removeComponent, Types } from 'bitecs/legacy';`,
};
const OLD_COMPONENTS = `
const Position = defineComponent({ x: Types.f32 });
const Health = defineComponent({ points: Types.f32 });
const movers = defineQuery([Position]);
const add = (world: World, id: number, component: object) => addComponent(world, component, id);`;

function trialsOf(version: keyof typeof OPENINGS) {
  const isOld = version !== '0.4';
  const movers = isOld ? 'movers(ecs)' : 'query(ecs, [Position])';
  const remove = isOld ? 'removeComponent(ecs, Position, id)' : 'removeComponent(ecs, id, Position)';
  const game = (body: string) =>
    `${OPENINGS[version]}${isOld ? OLD_COMPONENTS : ''}\nasync function act(ecs: World, ids: number[]) { ${body} }${SPAWN}`;
  const read = game(`for (const id of ${movers}) { see(Health.points[id]); }`);
  const stale = game(
    `await Promise.all([...${movers}].map(async (id) => { await null; see(Position.x[id]); }));`,
  );
  const counting = (head: string, body = '') =>
    game(
      `const all = ${movers}; for (let k = 0; k < ${head}.length; k++) { const id = all[k]; see(Position.x[id]); ${remove}; ${movers}; ${body} }`,
    );
  const trials = [
    cures('term', 'a loop', read, [0, 20, 0], [20]),
    cures('has', 'a loop', read, [0, 20, 0], [20]),
    cures(
      'has',
      'a `world` that is another',
      game(
        `const world = createWorld(); addEntity(world); for (const id of ${movers}) { see(Health.points[id]); }`,
      ),
      [0, 20, 0],
      [20],
    ),
    cures(
      'has',
      'a column under another name',
      game(`const { points } = Health; for (const id of ${movers}) { see(points[id]); }`),
      [0, 20, 0],
      [20],
    ),
    cures(
      'has',
      'a name that is taken',
      game(`const hasComponent = 1; for (const id of ${movers}) { see(Health.points[id] * hasComponent); }`),
      [0, 20, 0],
      [20],
    ),
    withholds(
      'has',
      'a world that is hidden',
      game(`for (const id of ${movers}) { const ecs = 1; see(Health.points[id] * ecs); }`),
    ),
    cures('alive', 'after an await', stale, [1, 2, 3], [2, 3]),
    cures(
      'copy',
      'for…of',
      game(`for (const id of ${movers}) { see(Position.x[id]); ${remove}; ${movers}; }`),
      [1, 2],
      [1, 2, 3],
    ),
    cures('copy', 'a counting loop', counting('all'), [1, 2], [1, 2, 3]),
    withholds('copy', 'a count from the live list', counting(movers)),
    withholds('copy', 'a list that is read for its size', counting('all', 'see(all.length);')),
  ];
  return { trials, game, read, stale };
}

const asking = (range: string) => `\n// file: package.json\n{ "dependencies": { "bitecs": "${range}" } }`;

trySuggestions('bitECS 0.4', { name: 'bitecs', load: () => ({ bitecs }) }, [
  ...trialsOf('0.4').trials,
  cures(
    'has',
    'CommonJS',
    `// file: src/main.cjs
'use strict';
const { addComponent, addEntity, createWorld, query } = require('bitecs');
const Position = { x: [] };
const Health = { points: [] };
const hasComponent = 'taken';
function act(world) { for (const id of query(world, [Position])) { see(Health.points[id]); } }
const world = createWorld();
addComponent(world, addEntity(world), Position);
const id = addEntity(world);
addComponent(world, id, Position);
addComponent(world, id, Health);
Health.points[id] = 20;
act(world);
const { removeEntity } = require('bitecs');
exports.run = () => removeEntity(world, id);`,
    [undefined, 20],
    [20],
  ),
]);

const old = trialsOf('0.3');
trySuggestions(
  'bitECS 0.3',
  {
    name: 'bitecs',
    alias: 'bitecs-0.3',
    types: { bitecs: 'node_modules/bitecs-0.3/dist/index.d.ts' },
    load: () => ({ bitecs: bitecs3 }),
  },
  [
    ...old.trials,
    cures('has', 'an unknown version', old.read + asking('latest'), [0, 20, 0], [20]),
    withholds('alive', 'a version without entityExists', old.stale + asking('0.3.34')),
    cures(
      'alive',
      'a destroyed entity in an exit list',
      old.game(
        'const left = exitQuery(movers); movers(ecs); removeEntity(ecs, ids[2]); for (const id of left(ecs)) { removeComponent(ecs, Health, id); } see(1);',
      ),
      THROWS,
      [1],
    ),
    withholds(
      'has',
      'entities that have left',
      old.game('for (const id of exitQuery(movers)(ecs)) { see(Health.points[id]); }'),
    ),
  ],
);

// The package has no types for this entry, so only the run tells.
const bridged = trialsOf('legacy');
const untyped = (program: string) => `// @ts-nocheck\n${program}`;
trySuggestions(
  'bitecs/legacy',
  { name: 'bitecs', load: () => ({ bitecs, 'bitecs/legacy': legacy }) },
  [
    ...bridged.trials,
    cures('has', 'an unknown version', bridged.read + asking('latest'), [0, 20, 0], [20]),
  ].map((trial) => ({ ...trial, program: untyped(trial.program) })),
);
