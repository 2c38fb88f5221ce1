// The package's main file is UMD, whose exports Node cannot see.
import * as becsy from '@lastolivegames/becsy/lib/index.js';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const DECLARE = ['no-undeclared-access', 'declare'] as const;
const REGISTER = ['no-unregistered-component', 'register'] as const;

const game = (members: string, other = '', defs = 'Hull, Rust, Moss') => `
import { System, World, type Entity } from '@lastolivegames/becsy';
class Hull {}
class Rust {}
class Moss {}
function age(e: Entity) { e.addAll(Rust, Moss); }
class Weather extends System {
  ${members}
}
class Other extends System { ${other} }
export async function run() {
  const world = await World.create({ defs: [${defs}, Weather, Other], maxEntities: 8, maxLimboComponents: 8 });
  world.createEntity(Hull);
  await world.execute();
  await world.terminate();
  see('ran');
}`;
const looping = (body: string, clauses = '') =>
  `hulls = this.query((q) => q.current.with(Hull)${clauses}); execute() { for (const e of this.hulls.current) { ${body} } }`;
const RAN = ['ran'];

trySuggestions('becsy', { name: '@lastolivegames/becsy', load: () => ({ '@lastolivegames/becsy': becsy }) }, [
  cures(DECLARE, 'a test', game(looping('e.has(Rust);')), THROWS, RAN, '.and.using(Rust).read'),
  cures(DECLARE, 'an add', game(looping('e.add(Rust);')), THROWS, RAN, '.and.using(Rust).write'),
  cures(DECLARE, 'a deletion', game(looping('e.delete();')), THROWS, RAN),
  cures(DECLARE, 'two in a helper', game(looping('age(e);')), THROWS, RAN),
  cures(
    DECLARE,
    'creating what is read',
    game(looping('this.createEntity(Hull);')),
    THROWS,
    RAN,
    'using(Hull).write',
  ),
  cures(
    DECLARE,
    'reading what is created',
    game(looping('e.has(Rust);', '.using(Rust).create')),
    THROWS,
    RAN,
  ),
  cures(
    DECLARE,
    'an engine without queries',
    game('execute() { this.createEntity(Rust); }'),
    THROWS,
    RAN,
    'q.using(Rust).create',
  ),
  withholds(
    DECLARE,
    'an entitlement that orders engines in a cycle',
    game(looping('e.add(Rust);'), 'all = this.query((q) => q.with(Rust).using(Hull).write);'),
  ),
  cures(
    REGISTER,
    'in the definitions',
    game(looping('', '.without(Rust)'), '', 'Hull, Moss'),
    THROWS,
    RAN,
    'Other, Rust]',
  ),
]);
