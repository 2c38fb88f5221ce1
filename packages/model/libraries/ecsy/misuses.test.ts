import * as ecsy from 'ecsy';
import { beforeEach, expect, test, vi } from 'vitest';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const { Component, System, Types, World } = ecsy;
class Health extends Component {
  static schema = { points: { type: Types.Number } };
}

let world, entity;
beforeEach(() => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  world = new World().registerComponent(Health);
  entity = world.createEntity().addComponent(Health, { points: 7 });
});

function queriesOf(queries) {
  class Probe extends System {
    static queries = queries;
    execute() {}
  }
  return world.registerSystem(Probe).getSystem(Probe);
}

test('a second add is ignored, and one after a removal is not', () => {
  expect(entity.addComponent(Health, { points: 1 }).getComponent(Health).points).toBe(7);
  expect(entity.removeComponent(Health).addComponent(Health, { points: 1 }).getComponent(Health).points).toBe(
    1,
  );
});

test('an instance does not stand for its class, nor an entity for its component', () => {
  const health = entity.getComponent(Health);
  expect([entity.hasComponent(health), entity.getComponent(health), entity.points]).toEqual([
    false,
    undefined,
    undefined,
  ]);
  expect(entity.removeComponent(health).hasComponent(Health)).toBe(true);
  expect(() => world.createEntity().addComponent(new Health())).toThrow();
  expect(() => queriesOf({ all: { components: [new Health()] } })).toThrow();
});

test.each([{}, { added: true }, { listen: true }, { listen: ['added'] }, { listen: { added: false } }])(
  'there is no list with %j',
  (settings) =>
    expect(queriesOf({ all: { components: [Health], ...settings } }).queries).toEqual({
      all: { results: [entity] },
    }),
);

test('`mandatory` counts only beside `components`', () => {
  entity.remove(true);
  expect(queriesOf({ all: { components: [Health], mandatory: true } }).canExecute()).toBe(false);
  expect(queriesOf({ all: { components: [Health], listen: { mandatory: true } } }).canExecute()).toBe(true);
});

test.each([{ components: [Health] }, { listen: { added: true } }])(
  'a setting in place of a query throws: %#',
  (queries) => expect(() => queriesOf(queries)).toThrow("can't be empty"),
);

const game = (body: string, listing = 'static queries = { living: { components: [Health] } }') => `
import { Component, System, Types, World } from 'ecsy';
class Health extends Component<Health> {
  declare points: number;
  declare scars: number[];
  static schema = { points: { type: Types.Number }, scars: { type: Types.Array } };
}
class Report extends System {
  ${listing};
  execute() { ${body} }
}
export function run() {
  const world = new World().registerComponent(Health).registerSystem(Report);
  world.createEntity().addComponent(Health, { points: 7 });
  world.execute(1, 1);
}`;
const each = (body: string) => game(`for (const e of this.queries.living.results) { ${body} }`);
const listing = (settings: string) => `static queries = { living: { components: [Health], ${settings} } }`;
const ADDED = 'see(this.queries.living.added!.length);';
const COUNT = 'see(this.queries.living.results.length);';
const query = (id: string) => ['no-undeclared-query', id] as const;

trySuggestions('ecsy', { name: 'ecsy', load: () => ({ ecsy }) }, [
  cures(
    ['no-ignored-add', 'overwrite'],
    'numbers',
    each('e.addComponent(Health, { points: 1 }); see(e.getComponent(Health)!.points);'),
    [7],
    [1],
  ),
  withholds(
    ['no-ignored-add', 'overwrite'],
    'a field that an add copies',
    each('e.addComponent(Health, { scars: [] });'),
  ),
  cures(query('rename'), 'an access', game('see(this.queries.livng.results.length);'), THROWS, [1]),
  cures(
    query('rename'),
    'a pattern',
    game('const { Living } = this.queries; see(Living.results.length);'),
    THROWS,
    [1],
  ),
  withholds(query('rename'), 'another word', game('see(this.queries.doors.results);')),
  cures(query('ask'), 'no listen', game(ADDED), THROWS, [1]),
  cures(query('ask'), 'another list', game(ADDED, listing('listen: { removed: true }')), THROWS, [1]),
  cures(query('move'), 'no listen', game(ADDED, listing('added: true')), THROWS, [1]),
  cures(
    query('move'),
    'beside listen',
    game(ADDED, listing('added: true, listen: { removed: true }')),
    THROWS,
    [1],
  ),
  cures(
    query('move'),
    'mandatory',
    game(COUNT, listing('listen: { mandatory: true, added: true }')),
    [1],
    [1],
    '}, mandatory: true',
  ),
  cures(
    query('makeStatic'),
    'a field',
    game(COUNT, 'queries = { living: { components: [Health] } }'),
    THROWS,
    [1],
  ),
  cures(
    ['no-component-mixup', 'useType'],
    'a removal',
    each(
      'const health = e.getComponent(Health)!; see(health.points); e.removeComponent(health); see(e.hasComponent(Health));',
    ),
    [7, true],
    [7, false],
  ),
  cures(
    ['no-component-mixup', 'useComponent'],
    'a write and a read',
    each('e.points -= 1; see(e.points);'),
    [NaN],
    [6],
  ),
]);
