import * as elics from 'elics';
import { expect, test } from 'vitest';
import { cures, THROWS, trySuggestions } from '../../tests/suggestions.ts';

test('a second add applies its values, and the entity does not show them', () => {
  elics.ComponentRegistry.clear();
  const Health = elics.createComponent('Health', { points: { type: elics.Types.Float32, default: 0 } });
  const entity = new elics.World().createEntity().addComponent(Health, { points: 7 });
  expect(entity.addComponent(Health, { points: 1 }).getValue(Health, 'points')).toBe(1);
  expect(entity.points).toBeUndefined();
});

const GAME = `
import { createComponent, createSystem, World } from 'elics';
const Alive = createComponent('Alive', {});
class Report extends createSystem({ living: { required: [Alive] } }) {
  update() { see(this.queries.livng.entities.size); }
}
export function run() {
  const world = new World().registerComponent(Alive).registerSystem(Report);
  world.createEntity().addComponent(Alive);
  world.update(1, 1);
}`;

trySuggestions('elics', { name: 'elics', load: () => (elics.ComponentRegistry.clear(), { elics }) }, [
  cures(['no-undeclared-query', 'rename'], 'a slip', GAME, THROWS, [1]),
]);
