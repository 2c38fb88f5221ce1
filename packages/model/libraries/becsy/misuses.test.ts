// The package's main file is UMD, whose exports Node cannot see.
import * as becsy from '@lastolivegames/becsy/lib/index.js';
import { expect, test } from 'vitest';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

test('a second add throws, and so does an instance in place of its class', async () => {
  const [Health, Idle, Busy] = ['Health', 'Idle', 'Busy'].map((name) =>
    Object.defineProperties(function () {}, {
      name: { value: name },
      schema: { value: name === 'Health' ? { points: becsy.Type.int8 } : {} },
    }),
  );
  const world = await becsy.World.create({
    defs: [Health, becsy.World.defineEnum(Idle, Busy)],
    maxEntities: 8,
  });
  world.build((system) => {
    const entity = system.createEntity(Health, Idle);
    expect(() => entity.add(Health)).toThrow('already has');
    for (const method of ['add', 'has', 'read', 'remove'])
      expect(() => entity[method](entity.read(Health))).toThrow();
    // A member of an enum displaces the other.
    entity.add(Busy);
    entity.add(Idle);
  });
  await world.terminate();
});

const game = (clauses: string, body: string) => `
import { System, Type, World } from '@lastolivegames/becsy';
class Health { declare points: number; static schema = { points: Type.float64 }; }
class Report extends System {
  living = this.query((q) => q.${clauses});
  execute() { ${body} }
}
export async function run() {
  const world = await World.create({ defs: [Health, Report], maxEntities: 8, maxLimboComponents: 8 });
  try {
    world.createEntity(Health, { points: 7 });
    await world.execute();
  } finally {
    await world.terminate().catch(() => {});
  }
}`;
const ASK = ['no-undeclared-query', 'ask'] as const;
const count = (list: string) => `see(this.living.${list}.length);`;

trySuggestions('becsy', { name: '@lastolivegames/becsy', load: () => ({ '@lastolivegames/becsy': becsy }) }, [
  cures(ASK, 'added', game('current.with(Health)', count('added')), THROWS, [1]),
  cures(ASK, 'current', game('with(Health)', count('current')), THROWS, [1]),
  cures(
    ASK,
    'a part of a joint list',
    game('addedOrChanged.with(Health).trackWrites', count('changed')),
    THROWS,
    [0],
  ),
  withholds(ASK, 'changes, with nothing tracked', game('current.with(Health)', count('changed'))),
  cures(
    ['no-component-mixup', 'useComponent'],
    'a read',
    game('current.with(Health)', 'for (const e of this.living.current) see(e.points);'),
    [undefined],
    [7],
  ),
]);
