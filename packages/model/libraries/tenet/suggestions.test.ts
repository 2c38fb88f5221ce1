import { vi } from 'vitest';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const game = (view: string, body: string, more = '') => `
import { descriptor, Engine, entityView, World${['optional', 'write']
  .filter((name) => view.includes(name))
  .map((name) => `, ${name}`)
  .join('')} } from 'tenet-ecs';
import { Health, Position } from './components';
const View = entityView(${view});
${more}
class Report extends Engine {
  readonly movers = this.query(View);
  update() { for (const row of this.movers) { ${body} } }
}
export function run() {
  const world = new World({ engines: [new Report()] });
  world.entities.build(descriptor('Rock', [Position]), Position({ x: 1 }));
  world.entities.build(descriptor('Ship', [Position, Health]), Position({ x: 2 }), Health({ points: 20 }));
  world.update(1);
}
// file: src/components.ts
import { component, f32 } from 'tenet-ecs';
export const Position = component('Position', { x: f32 });
export const Health = component('Health', { points: f32 });`;
const OPTIONAL = '{ position: Position, health: optional(Health) }';
const BOTH = '{ position: Position, health: write(Health) }';
const X = 'see(row.position.x);';

// Definitions are known program-wide by name, so each run gets a runtime of its own.
const load = async () => (vi.resetModules(), { 'tenet-ecs': await import('tenet-ecs') });

trySuggestions('Tenet', { types: { 'tenet-ecs': 'runtime/index.ts' }, load }, [
  cures('term', 'an optional term', game(OPTIONAL, 'see(row.health!.points);'), THROWS, [20]),
  cures(
    'term',
    'a missing key',
    game('{ position: Position }', 'see(row.health.points);'),
    THROWS,
    [20],
    'health: Health',
  ),
  cures(
    'term',
    'a missing key that is written',
    game('{ position: Position }', 'see(++row.health.points);'),
    THROWS,
    [21],
  ),
  withholds(
    'term',
    'a view that a descriptor lists',
    game(OPTIONAL, 'see(row.health!.points);', "descriptor('Mover', [View]);"),
  ),
  cures('has', 'an optional term', game(OPTIONAL, 'see(row.health!.points);'), THROWS, [20]),
  withholds('has', 'a missing key', game('{ position: Position }', 'see(row.health.points);')),
  cures('filter', 'the same entities', game(BOTH, X), [2], [2], '{ with: [Health] }'),
  withholds(
    'filter',
    'a key that a type spells',
    game(BOTH, X, "export type Life = import('tenet-ecs').Row<typeof View>['health'];"),
  ),
  cures('remove', 'an optional term', game(OPTIONAL, X), [1, 2], [1, 2]),
  cures('remove', 'a required term', game(BOTH, X), [2], [1, 2]),
  withholds('remove', 'a view that a descriptor lists', game(BOTH, X, "descriptor('Mover', [View]);")),
  cures('readOnly', 'a term', game('{ position: write(Position) }', X), [1, 2], [1, 2], 'position: Position'),
  cures('private', 'a query', game('{ position: Position }', X), [1, 2], [1, 2], 'private readonly movers'),
]);
