import * as excalibur from 'excalibur';
import { afterAll, vi } from 'vitest';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

/** It reaches for a browser's globals as it loads. */
async function loadOldVersion() {
  vi.stubGlobal('window', {});
  return { excalibur: await import('excalibur-0.32') };
}
afterAll(() => void vi.unstubAllGlobals());

function trialsOf(update: string, range: string) {
  const game = (body: string, terms = '[Position]', type = 'Query<typeof Position>') => `
import { Component, Entity, System, SystemType, World, type Query } from 'excalibur';
class Position extends Component { x = 1; }
class Health extends Component { points = 20; }
const pending: Promise<void>[] = [];
class Report extends System {
  systemType = SystemType.Update;
  factor = 1;
  private query: ${type};
  constructor(world: World) { super(); this.query = world.query(${terms}); }
  ${update}() { for (const e of this.query.entities) { ${body} } }
}
export async function run() {
  const world = new World(null!);
  const first = new Entity([new Position()]);
  world.add(first);
  world.add(new Entity([new Position(), new Health()]));
  new Report(world).${update}();
  first.kill();
  await Promise.all(pending);
}`;
  const READ = 'see(e.get(Health)!.points * this.factor);';
  const stale = game('pending.push((async () => { await null; see(++e.get(Position)!.x); })());');
  const asking = (version: string) =>
    `${stale}\n// file: package.json\n{ "dependencies": { "excalibur": "${version}" } }`;
  return [
    cures(
      'term',
      "the field's type follows",
      game(READ),
      THROWS,
      [20],
      'Query<typeof Position | typeof Health>',
    ),
    withholds('term', 'a list of alternatives', game(READ, '{ components: { any: [Position] } }')),
    cures('has', 'a loop', game(READ), THROWS, [20]),
    cures('alive', 'the installed version', stale, [2, 2], [2]),
    cures('alive', 'the version in package.json', asking(range), [2, 2], [2]),
    withholds('alive', 'a range of both versions', asking('>=0.30')),
    cures(
      'private',
      'a field',
      game('see(this.factor * e.get(Position)!.x);'),
      [1, 1],
      [1, 1],
      'private factor',
    ),
  ];
}

trySuggestions(
  'Excalibur 1',
  { name: 'excalibur', load: () => ({ excalibur }) },
  trialsOf('onUpdate', '^1.0.0'),
);

trySuggestions(
  'Excalibur 0.32',
  {
    name: 'excalibur',
    alias: 'excalibur-0.32',
    types: { excalibur: 'node_modules/excalibur-0.32/build/dist/excalibur.d.ts' },
    load: loadOldVersion,
  },
  trialsOf('update', '~0.32.0'),
);
