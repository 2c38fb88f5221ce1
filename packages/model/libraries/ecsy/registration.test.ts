import * as ecsy from 'ecsy';
import { expect, test } from 'vitest';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

function start() {
  class Known extends ecsy.TagComponent {}
  class Stray extends ecsy.TagComponent {}
  const world = new ecsy.World().registerComponent(Known);
  return { Known, Stray, world, entity: world.createEntity() };
}

test('adding an unregistered component throws, and looking for one does not', () => {
  const { Stray, entity } = start();
  expect(() => entity.addComponent(Stray)).toThrow(/unregistered/);
  expect(entity.hasComponent(Stray)).toBe(false);
  expect(entity.getComponent(Stray)).toBeUndefined();
  expect(() => entity.removeComponent(Stray)).not.toThrow();
});

test.each([(type) => type, ecsy.Not])('a query with one throws when its system is registered', (term) => {
  const { Known, Stray, world } = start();
  class Probe extends ecsy.System {
    static queries = { all: { components: [Known, term(Stray)] } };
  }
  expect(() => world.registerSystem(Probe)).toThrow();
  expect(() => world.registerComponent(Stray).registerSystem(Probe)).not.toThrow();
});

test('a subclass of a registered component passes for registered', () => {
  const { Known, entity } = start();
  expect(() => entity.addComponent(class extends Known {})).not.toThrow();
});

const REGISTER = ['no-unregistered-component', 'register'] as const;
const game = (setUp: string) => `
import { System, TagComponent, World } from 'ecsy';
import { Lamp } from './parts.ts';
import { light } from './light.ts';
class Glow extends System { static queries = { all: { components: [Lamp] } }; execute() {} }
export function run() {
  ${setUp}
  see(light(world));
}
// file: src/light.ts
import type { World } from 'ecsy';
import { Lit } from './parts.ts';
export const light = (world: World) => world.createEntity().addComponent(Lit).hasComponent(Lit);
// file: src/parts.ts
import { TagComponent } from 'ecsy';
export class Lamp extends TagComponent {}
export class Lit extends TagComponent {}`;

trySuggestions('ecsy', { name: 'ecsy', load: () => ({ ecsy }) }, [
  cures(
    REGISTER,
    'in a chain',
    game('const world = new World().registerComponent(Lamp).registerSystem(Glow);'),
    THROWS,
    [true],
    '(Lamp).registerComponent(Lit).registerSystem',
  ),
  cures(
    REGISTER,
    'as a statement',
    game('const world = new World();\n  world.registerComponent(Lamp);'),
    THROWS,
    [true],
    '\n  world.registerComponent(Lit);',
  ),
  cures(
    REGISTER,
    'beside a loop',
    game('const world = new World(); for (const one of [Lamp]) world.registerComponent(one);'),
    THROWS,
    [true],
    'new World().registerComponent(Lit)',
  ),
  withholds(
    REGISTER,
    'with two worlds',
    game('new World(); const world = new World().registerComponent(Lamp);'),
  ),
]);
