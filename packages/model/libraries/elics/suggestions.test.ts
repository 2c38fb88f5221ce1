import * as elics from 'elics';
import { cures, trySuggestions } from '../../tests/suggestions.ts';

const game = (body: string) => `
import { createComponent, createSystem, Types, World } from 'elics';
const Position = createComponent('Position', { x: { type: Types.Float32, default: 0 } });
const Health = createComponent('Health', { points: { type: Types.Float32, default: 0 } });
const pending: Promise<void>[] = [];
class Report extends createSystem({ movers: { required: [Position] } }) {
  show(value: unknown) { see(value); }
  update() { for (const e of this.queries.movers.entities) { ${body} } }
}
export async function run() {
  const world = new World().registerComponent(Position).registerComponent(Health).registerSystem(Report);
  const first = world.createEntity().addComponent(Position, { x: 1 });
  world.createEntity().addComponent(Position, { x: 2 }).addComponent(Health, { points: 20 });
  world.update(1, 1);
  first.destroy();
  await Promise.all(pending);
}`;
const read = game("this.show(e.getValue(Health, 'points'));");

trySuggestions('elics', { name: 'elics', load: () => (elics.ComponentRegistry.clear(), { elics }) }, [
  cures('term', 'a listed query', read, [0, 20], [20]),
  cures('has', 'a loop', read, [0, 20], [20]),
  cures(
    'has',
    "a column at the entity's index",
    game('see(Health.data.points[e.index]);'),
    [0, 20],
    [20],
    'e.hasComponent(Health)',
  ),
  cures(
    'alive',
    'after an await',
    game("pending.push((async () => { await null; see(e.getValue(Position, 'x')); })());"),
    [1, 2],
    [2],
  ),
  cures('private', 'a method', game('this.show(1);'), [1, 1], [1, 1], 'private show'),
]);
