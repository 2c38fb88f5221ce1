// The package's main file is UMD, whose exports Node cannot see.
import * as becsy from '@lastolivegames/becsy/lib/index.js';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const game = (clauses: string, body: string, other = '') => `
import { System, Type, World } from '@lastolivegames/becsy';
class Position { declare x: number; static schema = { x: Type.float64 }; }
class Health { declare points: number; static schema = { points: Type.float64 }; }
class Mana { declare points: number; static schema = { points: Type.float64 }; }
class Report extends System {
  movers = this.query((q) => q.current.${clauses});
  execute() { for (const e of this.movers.current) { ${body} } }
}
class Other extends System { ${other} }
export async function run() {
  const world = await World.create({ defs: [Position, Health, Mana, Report, Other], maxEntities: 8, maxLimboComponents: 8 });
  try {
    world.createEntity(Position, { x: 1 });
    world.createEntity(Position, { x: 2 }, Health, { points: 20 });
    await world.execute();
  } finally {
    await world.terminate().catch(() => {});
  }
}`;
const READ = 'see(e.read(Health).points);';
const WRITE = 'see(++e.write(Health).points);';
const X = 'see(e.read(Position).x);';
const HEALER = 'all = this.query((q) => q.current.with(Position).and.using(Health).write);';

trySuggestions('becsy', { name: '@lastolivegames/becsy', load: () => ({ '@lastolivegames/becsy': becsy }) }, [
  cures(
    'term',
    'a read gains no right to write',
    game('with(Position).write', READ),
    THROWS,
    [20],
    '.write.with(Health))',
  ),
  cures(
    'term',
    'a clause that is only sometimes there',
    game('', READ).replace(
      'q.current.)',
      '{ q.current.with(Position); if (Date.now() < 0) q.using(Mana); })',
    ),
    THROWS,
    [20],
    'with(Position).with(Health);',
  ),
  cures(
    'term',
    'a write gains its entitlement',
    game('with(Position).read', WRITE),
    THROWS,
    [21],
    '.read.with(Health).write)',
  ),
  cures(
    'term',
    'an entitlement that is there',
    game('with(Position).and.using(Health).write', WRITE),
    THROWS,
    [21],
  ),
  withholds(
    'term',
    'an entitlement that orders engines in a cycle',
    game('with(Position).write', READ, HEALER),
  ),
  withholds(
    'term',
    'reading what the engine may only create',
    game('with(Position).and.using(Health).create', READ),
  ),
  cures('has', 'with an entitlement', game('with(Position).and.using(Health).read', READ), THROWS, [20]),
  cures('has', 'with all entitlements', game('with(Position).usingAll.read', READ), THROWS, [20]),
  withholds('has', 'without an entitlement', game('with(Position)', READ)),
  withholds(
    'alive',
    'a handle that is no longer valid',
    game('with(Position)', `setTimeout(() => { ${X} });`),
  ),
  cures('readOnly', 'a clause', game('with(Position).write', X), [1, 2], [1, 2], 'with(Position).read'),
  cures(
    'remove',
    'one of two',
    game('with(Position).and.using(Mana, Health).read', `if (e.has(Health)) ${READ}`),
    [20],
    [20],
    'using(Health)',
  ),
  cures('private', 'a query', game('with(Position)', X), [1, 2], [1, 2], 'private movers'),
]);
