import * as ecsy from 'ecsy';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const game = (body: string, setUp = 'registerComponent(Health).registerSystem(Report)') => `
import { Component, System, Types, World } from 'ecsy';
class Position extends Component<Position> { declare x: number; static schema = { x: { type: Types.Number } }; }
class Health extends Component<Health> { declare points: number; static schema = { points: { type: Types.Number } }; }
const pending: Promise<void>[] = [];
class Report extends System {
  static queries = { movers: { components: [Position] } };
  show(value: number) { see(value); }
  execute() { ${body} }
}
export async function run() {
  const world = new World().registerComponent(Position).${setUp};
  const first = world.createEntity().addComponent(Position, { x: 1 });
  world.createEntity().addComponent(Position, { x: 2 }).addComponent(Health, { points: 20 });
  world.execute(1, 1);
  if (pending.length > 0) first.remove(true);
  await Promise.all(pending);
}`;
const MOVERS = 'this.queries.movers.results';
const READ = `for (const e of ${MOVERS}) { this.show(e.getComponent(Health)!.points); }`;
const X = 'see(e.getComponent(Position)!.x);';
const counting = (body: string) =>
  game(`const all = ${MOVERS}; for (let k = 0; k < all.length; k++) { const e = all[k]; ${body} }`);
const READ_REMOVED = ['no-unguaranteed-access', 'readRemoved'] as const;
const leaving = (method: string) =>
  game(`for (const e of this.queries.movers.removed!) see(e.${method}(Position)!.x);`)
    .replace('[Position] }', '[Position], listen: { removed: true } }')
    .replace('world.execute', 'first.remove(); world.execute');

trySuggestions('ecsy', { name: 'ecsy', load: () => ({ ecsy }) }, [
  cures('term', 'a listed query', game(READ), THROWS, [20]),
  withholds('term', 'a query with two loops', game(`${READ} for (const e of ${MOVERS}) ${X}`)),
  withholds(
    'term',
    'a component that is registered too late',
    game(READ, 'registerSystem(Report).registerComponent(Health)'),
  ),
  cures(READ_REMOVED, 'a removed list', leaving('getComponent'), THROWS, [1]),
  withholds(READ_REMOVED, 'a read for writing', leaving('getMutableComponent')),
  cures('has', 'a loop', game(READ), THROWS, [20]),
  cures(
    'alive',
    'after an await',
    game(`for (const e of ${MOVERS}) pending.push((async () => { await null; ${X} })());`),
    THROWS,
    [2],
  ),
  cures('copy', 'for…of', game(`for (const e of ${MOVERS}) { ${X} e.remove(); }`), [1], [1, 2]),
  cures('copy', 'forEach', game(`${MOVERS}.forEach((e) => { ${X} e.remove(); });`), [1], [1, 2]),
  cures('copy', 'a counting loop', counting(`${X} e.remove();`), [1], [1, 2]),
  withholds(
    'copy',
    'a loop that steps back on another path',
    counting('if (k > 0) { e.removeComponent(Position); k--; } else e.remove();'),
  ),
  cures('private', 'a method', game('this.show(1);'), [1], [1], 'private show'),
]);
