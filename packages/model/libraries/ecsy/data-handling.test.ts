import * as ecsy from 'ecsy';
import { expect, test, vi } from 'vitest';
import { cures, trySuggestions, withholds } from '../../tests/suggestions.ts';

const { Component, Types, World } = ecsy;

function start() {
  class Bag extends Component<unknown> {
    static schema = {
      gold: { type: Types.Number },
      shared: { type: Types.Ref, default: [] },
      own: { type: Types.Array, default: [] },
    };
  }
  const world = new World().registerComponent(Bag);
  return { Bag, spawn: (values?: object) => world.createEntity().addComponent(Bag, values) };
}

test('a value that the schema lacks is dropped, and so are those of a second add', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const { Bag, spawn } = start();
  const bag = spawn({ gold: 1, silver: 2 }).addComponent(Bag, { gold: 3 }).getComponent(Bag);
  warn.mockRestore();
  expect(bag).toHaveProperty('gold', 1);
  expect(bag).not.toHaveProperty('silver');
});

test('the default of a Ref is shared, and that of an Array is not', () => {
  const { Bag, spawn } = start();
  const [one, other] = [spawn(), spawn()].map(
    (entity) => entity.getComponent(Bag) as unknown as Record<string, unknown>,
  );
  expect([one.shared === other.shared, one.own === other.own]).toEqual([true, false]);
});

test('so it is with a value that is given', () => {
  const { Bag, spawn } = start();
  const list = [1];
  const bag = spawn({ shared: list, own: list }).getComponent(Bag) as unknown as Record<string, unknown>;
  expect([bag.shared === list, bag.own === list]).toEqual([true, false]);
});

const game = (body: string) => `// file: src/main.js
import { Component, System, Types, World } from 'ecsy';
class Health extends Component {}
Health.schema = { points: { type: Types.Number } };
class Hurt extends System { execute() { for (const e of this.queries.all.results) { ${body} } } }
Hurt.queries = { all: { components: [Health] } };
class Bars extends System { execute() { see(this.queries.all.changed.length); } }
Bars.queries = { all: { components: [Health], listen: { changed: true } } };
export function run() {
  const world = new World().registerComponent(Health).registerSystem(Hurt).registerSystem(Bars);
  world.createEntity().addComponent(Health);
  world.execute(1, 1);
}`;
const TELL = ['no-lost-write', 'tell'] as const;

trySuggestions('ecsy', { name: 'ecsy', load: () => ({ ecsy }) }, [
  cures(TELL, 'only getMutableComponent tells', game('e.getComponent(Health).points--;'), [0], [1]),
  withholds(
    TELL,
    'it would tell of no change',
    game('const h = e.getComponent(Health); if (h.points) h.points--;'),
  ),
]);
