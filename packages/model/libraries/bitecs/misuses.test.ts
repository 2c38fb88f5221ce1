import * as bitecs from 'bitecs';
import { cures, trySuggestions } from '../../tests/suggestions.ts';

const GAME = `
import { addComponent, addEntity, createWorld, query } from 'bitecs';
const Health = { points: [] as number[] };
export function run() {
  const world = createWorld();
  const first = addEntity(world);
  addComponent(world, first, Health);
  Health.points[first] = 7;
  for (const id of query(world, [Health])) see(id.points);
}`;

trySuggestions('bitECS', { name: 'bitecs', load: () => ({ bitecs }) }, [
  cures(['no-component-mixup', 'useComponent'], 'a field of an id', GAME, [undefined], [7]),
]);
