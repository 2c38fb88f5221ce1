import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  BECSY,
  becsyEngine,
  BITECS,
  BITECS_3,
  ecsyEngine,
  elicsEngine,
  excaliburEngine,
  HAND_ROLLED,
  KOOTA,
  MINIPLEX,
  tenetEngine,
} from '../tests/preludes.ts';

const check = checkerOf('no-unguaranteed-access');
const koota = (body: string, terms = 'Position') => `${KOOTA}
export function heal(world: World) {
  for (const e of world.query(${terms})) {
    ${body}
  }
}`;
const bitecs = (body: string, terms = 'Position') => `${BITECS}
export function heal(world) {
  for (const id of query(world, [${terms}])) {
    ${body}
  }
}`;

test.each([
  ['a direct use, once', '«e.get(Health)»!.points; e.get(Health)!.points;'],
  ['a use through a variable', 'const health = «e.get(Health)»!; use(health.points);'],
  ['destructuring', 'const { points } = «e.get(Health)»!;'],
  ['an alias of the entity', 'const same = e; «same.set(Health, { points: 1 })»;'],
  ['a guard for another component', 'if (e.has(Frozen)) «e.get(Health)»!.points;'],
  ['a guard on another entity', 'if (other.has(Health)) «e.get(Health)»!.points;'],
  ['the wrong branch', 'if (e.has(Health)) {} else «e.get(Health)»!.points;'],
  ['a guard that only may hold', 'if (e.has(Health) || lucky) «e.get(Health)»!.points;'],
  ['a guard that does not leave', 'if (!e.has(Health)) warn(); «e.get(Health)»!.points;'],
  ['a guard that comes too late', 'const health = «e.get(Health)»!; health.points; if (!health) continue;'],
])('reports %s', (_, body) => void check(koota(body)));

test.each([
  'e.get(Position)!.x;',
  'if (e.has(Health)) e.get(Health)!.points;',
  'if (!e.has(Frozen) || !e.has(Health)) continue; e.get(Health)!.points;',
  'if (!(e.has(Frozen) && e.has(Health))) throw new Error(); e.get(Health)!.points;',
  'e.has(Health) && e.get(Health)!.points; e.has(Health) ? e.get(Health)!.points : 0;',
  'const isMortal = e.has(Health); if (isMortal === true) e.get(Health)!.points;',
  'e.get(Health)?.points; use(e.get(Health)); (e.get(Health) ?? FULL).points;',
  'const health = e.get(Health); if (health == null) continue; health.points;',
  'let health; health = e.get(Health); if (health?.points) health.points--;',
  'const health = e.get(Health); assert(health); health.points;',
  'e.add(Health); e.get(Health)!.points;',
  'if (!e.has(Health)) e.add(Health({ points: 1 })); e.get(Health)!.points;',
  'if (wanted && !e.has(Health)) e.add(Health); e.get(Health)!.points;',
  'const isMortal = (one: Entity) => one.has(Health); if (isMortal(e)) e.get(Health)!.points;',
  'if (world.query(Health).includes(e)) e.get(Health)!.points;',
  'if (!e.has(Position)) e.get(Health)!.points;',
])('leaves alone: %s', (body) => void check(koota(body)));

test('takes alternatives for no guarantee, until the others are ruled out', () => {
  check(koota('«e.get(Health)»!.points;', 'Or(Health, Frozen)'));
  check(koota('if (!e.has(Frozen)) e.get(Health)!.points;', 'Or(Health, Frozen)'));
});

test('is silent when it cannot read the whole query', () => {
  check(koota('e.get(Health)!.points;', 'Position, ...extras'));
});

test('reports an excluded component even behind ?.', () => {
  expect(check(koota('«e.get(Health)»?.points;', 'Position, Not(Health)')).messages[0]).toContain(
    'which the query excludes',
  );
});

test('follows entities and query results into helpers', () => {
  check(`${bitecs('hurt(id); if (hasComponent(world, id, Health)) cure(id);')}
    function hurt(id) { «Health.points[id]»--; }
    function cure(id) { Health.points[id]++; }
    function cureAll(ids) { for (let k = 0; k < ids.length; k++) «Health.points[ids[k]]»++; }
    export function regenerate(world) { cureAll(query(world, [Position])); }`);
});

test('stands at the call of a helper in another file', () => {
  const { messages } =
    check(`import { hurt, hurtSafely } from './hurt'; ${bitecs('hurtSafely(world, id); «hurt(id)»;')}
    // file: src/hurt.ts
    import { hasComponent } from 'bitecs';
    import { Health } from './main';
    const lower = (victim) => Health.points[victim]--;
    export function hurt(id) { lower(id); }
    export function hurtSafely(world, id) { if (hasComponent(world, id, Health)) lower(id); }`);
  expect(messages[0]).toMatch(/^`hurt` uses `Health`/);
});

test('lets columns be probed, and filled in before the add', () => {
  check(bitecs('if (Health.points[id]) Health.points[id]--;'));
  check(bitecs('Health.points[id] = 1; addComponent(world, id, Health);'));
  check(bitecs('const { points } = Health; if («points[id]» < 1) die();'));
});

test.each([
  [
    'Tenet',
    tenetEngine(
      'update() { for (const { health } of this.#movers) if (health) health.points; for (const row of this.#movers) «row.health»!.points; }',
    ),
  ],
  [
    'bitECS 0.3',
    `${BITECS_3} export const heal = defineSystem((world) => { const ids = enterQuery(movers)(world); for (let k = 0; k < ids.length; k++) { const id = ids[k]; «Health.points[id]» = Position.x[id]; } });`,
  ],
  [
    'koota, in a callback',
    `${KOOTA} export const heal = (world: World) => world.query(Frozen, Position).updateEach(([position], e) => { position.x = «e.get(Health)»!.points; });`,
  ],
  [
    'miniplex',
    `${MINIPLEX} for (const e of movers) «e.health»!.points = e.position.x; for (const e of movers) if ('health' in e) e.health.points; for (const e of movers.where(isMortal)) e.health.points;`,
  ],
  [
    'becsy',
    becsyEngine(
      'execute() { for (const e of this.movers.current) e.write(Position).x = «e.read(Health)».points; }',
    ),
  ],
  [
    'ecsy',
    ecsyEngine('execute() { this.queries.movers.results.forEach((e) => «e.getComponent(Health)».points); }'),
  ],
  [
    'elics',
    elicsEngine(
      "update() { for (const e of this.queries.movers.entities) «e.getValue(Health, 'points')»; this.queries.movers.entities.forEach((e) => «Health.data.points[e.index]»++); }",
    ),
  ],
  [
    'Excalibur',
    excaliburEngine(
      'update() { for (const e of this.movers.entities) e.get(Position).x = «e.get(Health)».points; }',
    ),
  ],
  [
    'a hand-rolled ECS',
    `${HAND_ROLLED} class A extends System { constructor() { super(); this.requireComponent(Position); } update() { for (const e of this.getEntities()) e.getComponent(Position).x = «e.getComponent(Health)».points; } }`,
  ],
  [
    'string keys',
    `${HAND_ROLLED} class A extends System { required = ['position']; update(entities) { for (const e of entities) e.getComponent('position').x = «e.getComponent('health')».points; } }`,
  ],
])('works on %s', (_, fixture) => void check(fixture));

test('suggests a term or a guard', () => {
  const { suggested } = check(bitecs('«Health.points[id]»--;'));
  expect(suggested('addTerm')).toContain('query(world, [Position, Health])');
  expect(suggested('addGuard')).toContain(
    '    if (!hasComponent(world, id, Health)) continue;\n    Health.points[id]--;',
  );
  const inCallback = check(`${MINIPLEX} movers.entities.forEach((e) => { «e.health»!.points; });`);
  expect(inCallback.suggested('addTerm')).toContain("world.with('position', 'health')");
  expect(inCallback.suggested('addGuard')).toContain('{ if (!e.health) return; e.health!');
});

test('adds the term and its import to a query in another file', () => {
  const { suggested } = check(`
    import { Health } from './components.js';
    import { movers } from './queries.js';
    export function heal(world) { for (const id of movers(world)) «Health.points[id]»++; }
    // file: src/queries.ts
    import { defineQuery } from 'bitecs';
    import { Position } from './components.js';
    export const movers = defineQuery([Position]);
    // file: src/components.ts
    ${BITECS_3}`);
  expect(suggested('addTerm')).toContain(
    "import { Position, Health } from './components.js';\n    export const movers = defineQuery([Position, Health]);",
  );
});

test('reports a key that a Tenet view lacks, and offers to add it', () => {
  const { suggested } = check(
    tenetEngine('update() { for (const { position, «frozen» } of this.#movers) frozen.since = position.x; }'),
  );
  expect(suggested('addTerm')).toContain('health: optional(Health), frozen: write(Frozen) }');
});

test('offers to require an optional term, or to check it', () => {
  const { suggested } = check(
    tenetEngine('update() { for (const row of this.#movers) { «row.health»!.points; } }'),
  );
  expect(suggested('addTerm')).toContain('position: write(Position), health: Health }');
  expect(suggested('addGuard')).toContain('{ if (!row.health) continue; row.health!');
});

test.each([
  'if (e.has(Health)) { e.remove(Health); «e.get(Health)»!.points; }',
  'switch (mode) { case 1: if (!e.has(Health)) break; } «e.get(Health)»!.points;',
  'switch (mode) { case 1: if (!e.has(Health)) continue; case 2: «e.get(Health)»!.points; }',
  'for (const one of others) e.add(Health); «e.get(Health)»!.points;',
  'try { risky(); e.add(Health); } catch {} «e.get(Health)»!.points;',
  'let ok = e.has(Health); if (lucky) ok = true; if (ok) «e.get(Health)»!.points;',
  'if (big) e.add(Health); if (!big) «e.get(Health)»!.points;',
  'let part = e.get(Position); part!.x; part = «e.get(Health)»; part!.points;',
  'const isMortal = (one: Entity) => lucky || one.has(Health); if (isMortal(e)) «e.get(Health)»!.points;',
  'if (seen.has(e)) «e.get(Health)»!.points;',
])('follows control to a use: %s', (body) => void check(koota(body)));

test.each([
  'switch (mode) { case 1: if (!e.has(Health)) break; e.get(Health)!.points; }',
  'switch (mode) { case 1: e.add(Health); break; default: e.add(Health); } e.get(Health)!.points;',
  'check: { if (e.has(Health)) break check; continue; } e.get(Health)!.points;',
  'while (!e.has(Health)) wait(); e.get(Health)!.points;',
  'try { if (!e.has(Health)) continue; } finally { done(); } e.get(Health)!.points;',
  'let ok = false; if (e.has(Health)) ok = true; if (ok) e.get(Health)!.points;',
  'let ok; if (lucky) ok = e.has(Health); if (ok) e.get(Health)!.points;',
  'if (kind === BOSS) e.add(Health); roar(); if (BOSS == kind) e.get(Health)!.points;',
  'let health = e.get(Health); if (!health) { health = FULL; continue; } e.set(Health, health);',
  'let health = e.get(Health); if (!health) health = make(); health.points;',
  'const hurt = () => e.get(Health)!.points; if (e.has(Health)) hurt();',
  'const isMortal = () => e.has(Health); if (isMortal()) e.get(Health)!.points;',
  'function fail(): never { throw new Error(); } if (!e.has(Health)) fail(); e.get(Health)!.points;',
  'function must(it) { if (!it) throw new Error(); } must(e.has(Health)); e.get(Health)!.points;',
  'function need(one) { if (!one.has(Health)) throw new Error(); } need(e); e.get(Health)!.points;',
  'function lacks(one) { if (one.has(Health)) return false; return true; } if (lacks(e)) continue; e.get(Health)!.points;',
  'const isThere = (it) => it !== undefined; const health = e.get(Health); if (isThere(health)) health.points;',
  'if (world.rules.isMortal(e)) e.get(Health)!.points;',
  'for (const part of [Health, Frozen]) e.add(part); e.get(Health)!.points;',
  'if ( ! /* first */ e . has( Health ) ) continue; e.get(Health)!.points;',
])('follows control from a guard: %s', (body) => void check(koota(body)));

test('takes a guard on the entity for one on its tuple', () => {
  check(
    `${KOOTA} export const heal = (world: World) => world.query(Or(Position, Health)).updateEach(([«at», health], e) => { if (e.has(Health)) health.points = at.x; });`,
  );
});

test("judges each call of a helper by that call's arguments", () => {
  const helpers = `
    function reset(e, part: typeof Position | typeof Health) { e.set(part, {}); }
    function resetAll(all: Iterable<Entity>, part) { for (const e of all) MARK; }
    function wipe(e, part: typeof Health) { e.set(part, {}); }
    function step(e, hurts = false) { if (hurts) OTHER; }`;
  const game = (calls: string, mark = 'e.set(part, {})', other = 'e.get(Health)!.points') =>
    koota(calls) + helpers.replace('MARK', mark).replace('OTHER', other);
  const both = 'resetAll(world.query(Position), Position); resetAll(world.query(Health), Health);';
  check(
    game(
      `reset(e, Position); wipe(e, Position); wipe(other, Health); step(e); step(e, false); step(e, lucky); ${both}`,
    ),
  );
  check(game('reset(e, Position); «reset(e, Health)»;'));
  check(game(`${both} resetAll(world.query(Frozen), Health);`, '«e.set(part, {})»'));
  check(game('step(e); step(e, true);', undefined, '«e.get(Health)»!.points'));
});

test('knows that a removed component is gone', () => {
  const { messages } = check(`${KOOTA} const Removed = createRemoved();
    export function mourn(world: World) { for (const e of world.query(Position, Removed(Health))) e.get(Position)!.x = «e.get(Health)»!.points; }`);
  expect(messages[0]).toContain('for having lost it');
});

test('takes a class of entities to bring its own components', () => {
  check(
    excaliburEngine(
      'update() { for (const e of this.movers.entities) if (e instanceof Ship) e.get(Health).points; }',
    ),
  );
});

test('checks each query of a joined list', () => {
  const joined = (list: string, use: string) =>
    `${KOOTA} export function a(world: World) { for (const e of ${list}) ${use}; }`;
  check(joined('world.query(Health).concat(world.query(Frozen))', '«e.get(Health)»!.points'));
  check(joined('[...world.query(Health), ...world.query(Frozen)]', 'e.has(Frozen) || e.get(Health)!.points'));
  check(joined('[...world.query(Health), ...others]', 'e.get(Position)!.x'));
});

test('takes a column that is compared as a flag for a probe', () => {
  check(bitecs('if (Health.points[id] > 0) Health.points[id]--;'));
  check(bitecs('if (Health.points[id] !== 1) continue; Health.points[id]--;'));
  check(bitecs('if («Health.points[id]» >= 100) win();'));
});

test('leaves tests alone, which make their own entities', () => {
  check(`// file: src/heal.test.ts\n${koota('e.get(Health)!.points;')}`);
});

test('takes `<= 0` for a flag where it only passes the entity over', () => {
  const loop = (body) =>
    `${BITECS_3} export function run(world) { for (const id of movers(world)) { ${body} } }`;
  check(loop('if (Health.points[id] <= 0) continue; Health.points[id]--;'));
  check(loop('if (paused || 0 >= Health.points[id]) { continue; } Health.points[id]--;'));
  check(loop('if («Health.points[id]» <= 0) removeEntity(world, id);'));
});

const kootaRun = (body, rest = '') => `${KOOTA} ${rest} export function run(world: World) { ${body} }`;
const kootaEach = (body, rest) => kootaRun(`for (const e of world.query(Position)) { ${body} }`, rest);

test('knows of a variable what was shown of all that it was given', () => {
  const nearest = (start, test, use) =>
    kootaRun(
      `let best${start}; for (const e of world.query(Position)) if (${test}) best = e; if (best) ${use}!.points--;`,
    );
  for (const start of ['', ' = null']) {
    check(nearest(start, 'e.has(Health) && near(e.id())', 'best.get(Health)'));
    check(nearest(start, 'Math.random() < 0.5', '«best.get(Health)»'));
  }
  check(kootaEach('const hurt = e.has(Health) ? e : null; if (hurt) hurt.get(Health)!.points--;'));
});

test.each([
  ['health?.points === 0', true],
  ['health?.isFull === false', true],
  ['(health?.points ?? 0) > 5', true],
  ['(health?.points ?? 0) < 5', false],
  ['health?.isFull !== false', false],
  ['world.query(Health).indexOf(e) !== -1', true],
  ['0 <= world.query(Health).indexOf(e)', true],
  ['world.query(Health).indexOf(e) < 0', false],
])('%s is a guard: %s', (condition, isGuard) => {
  const get = isGuard ? 'e.get(Health)' : '«e.get(Health)»';
  check(kootaEach(`const health = ${get}; if (${condition}) health!.points--;`));
});

test('reads a helper that gives a reason, and one that never returns', () => {
  const helpers = `function whyNot(e: Entity) { if (!e.has(Health)) return 'no health'; return null; }
    function fail(): never { throw new Error(); }`;
  check(kootaEach('if (whyNot(e)) continue; e.get(Health)!.points--;', helpers));
  check(kootaEach('if (whyNot(e)) «e.get(Health)»!.points--;', helpers));
  check(kootaEach('e.has(Health) || fail(); e.get(Health)!.points--;', helpers));
});

test("does not take a parameter for the caller's entity once it is assigned", () => {
  check(kootaEach('hurt(e);', 'function hurt(e: Entity) { e = ownerOf(e); e.get(Health)!.points--; }'));
});

test('takes each `var` of one name for its own loop', () => {
  check(
    kootaRun(`for (var e of world.query(Position)) { var own = e; own.get(Position)!.x++; }
      for (var e of world.query(Health)) { var own = e; own.get(Health)!.points++; «own.get(Position)»!.x++; }`),
  );
});

test('leaves each value of a row of fallbacks alone but the last', () => {
  const read = (value) =>
    `${BITECS_3} export function run(world) { for (const id of movers(world)) see(${value}); }`;
  check(read('given ?? Health.points[id] ?? 0'));
  check(read('given ?? «Health.points[id]»'));
});

test('a function that runs the query which it is handed gives each caller its own', () => {
  check(`${BITECS_3} const hurt = defineQuery([Health]);
    function useQuery(query) { return query(useWorld()); }
    export function Dots() { return useQuery(movers).map((e) => Position.x[e] + «Health.points[e]»); }
    export function Bars() { return useQuery(hurt).map((e) => Health.points[e]); }`);
});

test("a base class's method sees the removed data that its heir has asked for", () => {
  check(`${BECSY} class Base extends System { pointsOf(e: Entity) { return e.read(Health).points; } }
    export class Mourn extends Base { dead = this.query((q) => q.removed.with(Health));
      execute() { this.accessRecentlyDeletedData(); for (const e of this.dead.removed) this.pointsOf(e); } }`);
});
