import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BECSY, BITECS_3, ECSY, KOOTA } from '../tests/preludes.ts';

const check = (fixture: string) => checkerOf('no-unguaranteed-access')(fixture, {});

const ecsy = (body: string, terms = 'Health', rest = '') => `${ECSY}
export class Mourn extends System {
  static queries = {
    gone: { components: [${terms}], listen: { removed: true } },
    all: { components: [${terms}] },
  };
  execute() { this.queries.gone.removed.forEach((e) => { ${body} }); }
  ${rest}
}
export const spawn = (world) => world.createEntity().addComponent(Position).addComponent(Health);`;
const toEach = (change: string) => `cull() { for (const e of [...this.queries.all.results]) ${change}; }`;
const BOTH = 'Position, Health';
const READ = '«e.getComponent(Health)».points;';
const plain = (code: string) => code.replace(/[«»]/g, '');

test.each([
  ['a read', READ],
  ['a careful look, which never finds anything', '«e.getComponent(Health)»?.points;'],
  ['a tested result', 'const health = «e.getComponent(Health)»; if (health) free(health.points);'],
])('reports, on entities that have lost the one term, %s', (_, body) => {
  expect(check(ecsy(body)).messages).toEqual([expect.stringContaining('for having lost it')]);
});

test.each([
  [
    'the way to read removed data',
    'e.getComponent(Health, true).points; e.getRemovedComponent(Health).points;',
  ],
  ['a fallback to it', '(e.getComponent(Health) ?? e.getRemovedComponent(Health)).points;'],
  ['a test for its having come back', 'if (e.getComponent(Health)) return;'],
  ['a guard', 'if (e.hasComponent(Health)) e.getComponent(Health).points;'],
])('leaves alone %s', (_, body) => void check(ecsy(body)));

test.each([
  ['a destruction', toEach('e.remove()'), '`Mourn.cull` destroys entities'],
  ['its removal', toEach('e.removeComponent(Health)'), '`Mourn.cull` removes `Health`'],
  ['there being no other way out', '', 'that may be by being destroyed'],
])('reports one of several terms for %s', (_, rest, witness) => {
  expect(check(ecsy(READ, BOTH, rest)).messages).toEqual([expect.stringContaining(witness)]);
});

test('reports a companion, which a destroyed entity has lost too', () => {
  check(ecsy(READ, 'Position', toEach('e.remove()')));
});

test('leaves alone what entities keep, where they only leave by losing another term', () => {
  check(ecsy(plain(READ), BOTH, toEach('e.removeComponent(Position)')));
  check(ecsy(plain(READ), 'Health, Not(Frozen)', toEach('e.addComponent(Frozen)')));
});

test('leaves alone an entity that was found alive', () => {
  check(ecsy(`if (!e.alive) return; ${plain(READ)}`, BOTH, toEach('e.remove()')));
  check(ecsy(`if (e.alive) return; ${READ}`, BOTH, toEach('e.remove()')));
  check(
    ecsy(plain(READ), BOTH, toEach('e.remove()')).replace(
      'removed.forEach',
      'removed.filter((e) => e.alive).forEach',
    ),
  );
});

test.each([["assert('has health', health?.points);"], ["if (!health) throw new Error('no health');"]])(
  'takes no assertion for a guard: %s',
  (assertion) => {
    const helper = `pointsOf(e) { const health = «e.getComponent(Health)»; ${assertion} return health.points; }`;
    check(ecsy('this.pointsOf(e);', 'Position', helper + toEach('e.remove()')));
    check(ecsy('this.pointsOf(e);', 'Position', plain(helper)).replace('gone.removed', 'all.results'));
  },
);

test("knows becsy's switch for removed data", () => {
  const becsy = (body: string) => `${BECSY}
  export class Mourn extends System {
    all = this.query((q) => q.current.removed.with(Position, Health).write);
    execute() {
      for (const e of this.all.current) e.delete();
      for (const e of this.all.removed) { ${body} }
    }
  }`;
  check(becsy('«e.read(Health)».points;'));
  check(becsy('this.accessRecentlyDeletedData(); e.read(Health).points;'));
  const ON = 'this.accessRecentlyDeletedData(true);';
  const OFF = 'this.accessRecentlyDeletedData(false);';
  check(becsy(`${ON} ${OFF} «e.read(Health)».points;`));
  check(becsy(`${ON} e.read(Health).points; ${OFF}`));
  check(becsy('«e.read(Health)».points;').replace('execute()', `initialize() { ${ON} } execute()`));
  check(becsy('this.open(); e.read(Health).points;').replace('execute()', `open() { ${ON} } execute()`));
});

test("reports a careful look for the trait of koota's Removed", () => {
  check(`${KOOTA} const Removed = createRemoved();
    export function mourn(world: World) { for (const e of world.query(Removed(Health))) «e.get(Health)»?.points; }`);
});

test.each([
  ['a removal, which zeroes it', 'removeComponent(world, Position, id)', 'free(«Position.x[id]»);'],
  [
    'a removal, even if it is tested',
    'removeComponent(world, Position, id)',
    'if («Position.x[id]») free(id);',
  ],
  ['a removal that keeps it', 'removeComponent(world, Position, id, false)', 'free(Position.x[id]);'],
  ['a destruction, which keeps it', 'removeEntity(world, id)', 'free(Position.x[id]);'],
  ['a removal, where it is only reset', 'removeComponent(world, Position, id)', 'Position.x[id] = 0;'],
])("judges data in bitECS 0.3's exit list after %s", (_, change, body) => {
  check(`${BITECS_3} const left = exitQuery(movers);
    export function drop(world, id) { ${change}; }
    export function tidy(world) { for (const id of left(world)) { ${body} } }`);
});

test("knows the components of ecsy 0.2's `createComponentClass`", () => {
  check(`import { createComponentClass, System } from 'ecsy';
    const Health = createComponentClass({ points: { default: 0 } }, 'Health');
    export class Mourn extends System {
      static queries = { gone: { components: [Health], listen: { removed: true } } };
      execute() { for (const e of this.queries.gone.removed) ${READ} }
    }`);
});
