import * as current from 'bitecs';
import * as older from 'bitecs-0.3';
import { describe, expect, test } from 'vitest';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

describe.each([
  ['0.3', older, older.defineQuery([older.defineComponent()])],
  ['0.4', current, (world) => current.query(world, [{}])],
])('pipe of %s', (_name, { pipe, createWorld }, query) => {
  test('hands each stage what the one before it returned', () => {
    expect(() => pipe((world) => world, query)(createWorld())).not.toThrow();
    expect(() => pipe(() => {}, query)(createWorld())).toThrow(TypeError);
    expect(() => pipe(async (world) => world, query)(createWorld())).toThrow(TypeError);
  });
});

test('defineSystem returns the world for its function', () => {
  const world = older.createWorld();
  expect(older.defineSystem(() => undefined as never)(world)).toBe(world);
});

const KIND = ['no-broken-pipe', 'returnWorld'] as const;
const game = (
  stage: string,
) => `import { addEntity, createWorld, getAllEntities, pipe, type IWorld } from 'bitecs';
${stage}
const count = (world: IWorld) => see(getAllEntities(world).length);
export const run = () => pipe(grow, count)(createWorld());`;

trySuggestions(
  'a broken pipe',
  {
    name: 'bitecs',
    alias: 'bitecs-0.3',
    types: { bitecs: 'node_modules/bitecs-0.3/dist/index.d.ts' },
    load: () => ({ bitecs: older }),
  },
  [
    cures(
      KIND,
      'no return',
      game('function grow(ecs: IWorld) {\n  addEntity(ecs) // one more\n}'),
      THROWS,
      [1],
      '// one more\n  return ecs',
    ),
    cures(KIND, 'one line', game('const grow = (ecs: IWorld) => { addEntity(ecs) };'), THROWS, [1]),
    cures(
      KIND,
      'an early return',
      game('function grow(ecs: IWorld) { if (addEntity(ecs) >= 0) return; addEntity(ecs); }'),
      THROWS,
      [1],
    ),
    withholds(KIND, 'a declared result', game('function grow(ecs: IWorld): void { addEntity(ecs); }')),
    withholds(KIND, 'an async stage', game('async function grow(ecs: IWorld) { addEntity(ecs); }')),
    withholds(
      KIND,
      'a hidden parameter',
      game('function grow(ecs: IWorld) { { const ecs = 1; if (ecs) return; } return ecs; }'),
    ),
  ],
);
