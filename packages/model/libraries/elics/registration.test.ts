import * as elics from 'elics';
import { beforeEach, expect, test } from 'vitest';
import { cures, THROWS, trySuggestions } from '../../tests/suggestions.ts';

let Stray, world, entity;
beforeEach(() => {
  elics.ComponentRegistry.clear();
  Stray = elics.createComponent('Stray', {
    at: { type: elics.Types.Vec2, default: [0, 0] },
    x: { type: elics.Types.Int8, default: 0 },
  });
  world = new elics.World();
  entity = world.createEntity();
});

test('an unregistered component has no mask and no storage', () => {
  expect(() => entity.hasComponent(Stray)).toThrow(TypeError);
  expect(() => entity.setValue(Stray, 'x', 1)).toThrow(TypeError);
  expect(() => entity.getVectorView(Stray, 'at')).toThrow(TypeError);
  expect(entity.getValue(Stray, 'x')).toBeUndefined();
  expect(() => entity.removeComponent(Stray)).not.toThrow();
  expect(world.hasComponent(Stray)).toBe(false);
});

test.each(
  Object.entries({
    registerComponent: () => world.registerComponent(Stray),
    addComponent: () => world.createEntity().addComponent(Stray),
    'a query': () => world.registerSystem(elics.createSystem({ all: { required: [Stray] } })),
  }),
)('%s registers it', (_, register) => {
  register();
  expect(entity.hasComponent(Stray)).toBe(false);
});

trySuggestions('elics', { name: 'elics', load: () => (elics.ComponentRegistry.clear(), { elics }) }, [
  cures(
    ['no-unregistered-component', 'register'],
    'a test before the first add',
    `import { createComponent, World } from 'elics';
    const Lit = createComponent('Lit', {});
    export function run() {
      const lamp = new World().createEntity();
      if (!lamp.hasComponent(Lit)) lamp.addComponent(Lit);
      see(lamp.hasComponent(Lit));
    }`,
    THROWS,
    [true],
  ),
]);
