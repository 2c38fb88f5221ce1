import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  becsyEngine,
  BITECS,
  BITECS_3,
  ECSY,
  ecsyEngine,
  elicsEngine,
  excaliburEngine,
  KOOTA,
  MINIPLEX,
  tenetEngine,
} from '../tests/preludes.ts';

const check = checkerOf('no-structural-change-in-loop');
const ecsy = (body: string) =>
  ecsyEngine(
    `execute() { const { results, added } = this.queries.movers; ${body} } drop(one) { one.remove(); }`,
  );

test.each([
  'for (const e of results) «e.remove()»;',
  'results.forEach((e) => { «e.removeComponent(Position)»; return; });',
  'for (let k = 0; k < results.length; k++) «results[k].addComponent(Frozen)»;',
  'var k; for (k = 0; k < results.length; k++) «results[k].remove()»;',
  'for (const e of results) «this.drop(e)»;',
  'for (const e of results) for (const other of near) { «e.remove()»; break; }',
])('reports: %s', (body) => void check(ecsy(body)));

test.each([
  'for (const e of [...results]) e.remove(); results.slice().forEach((e) => e.remove());',
  'for (let k = results.length - 1; k >= 0; k--) results[k].remove();',
  'for (let k = 0; k < results.length; k++) { results[k].remove(); k--; }',
  'for (const e of results) if (hit) { e.remove(); break; }',
  'for (const e of results) { e.addComponent(Health); e.removeComponent(Health); stranger.remove(); }',
  'for (const e of results) setTimeout(() => e.remove());',
  'for (const e of added) e.remove();',
])('leaves alone: %s', (body) => void check(ecsy(body)));

test('suggests a copy for each kind of loop', () => {
  expect(check(ecsy('for (const e of results) «e.remove()»;')).suggested('copy')).toContain(
    'of [...results])',
  );
  expect(check(ecsy('results.forEach((e) => «e.remove()»);')).suggested('copy')).toContain(
    'Array.from(results).forEach',
  );
  const counting = check(
    ecsy('const all = this.queries.movers.results; for (let k = 0; k < all.length; k++) «all[k].remove()»;'),
  );
  expect(counting.suggested('copy')).toContain('const all = [...this.queries.movers.results];');
});

test('in bitECS, needs a query inside the loop', () => {
  check(`${BITECS_3}
    const count = (world) => movers(world).length;
    export function a(world) { for (const id of movers(world)) removeEntity(world, id); }
    export function b(world) { for (const id of movers(world)) if (count(world) > 9) «removeComponent(world, Position, id)»; }`);
  check(`${BITECS}
    export function a(world) { for (const id of query(world, [Position])) { query(world, [Health]); «removeEntity(world, id)»; } }
    export function b(world) { for (const id of query(world, [Position])) { query(world, [Health], isNested); removeEntity(world, id); } }`);
});

test('in miniplex 2, tells the query from its array, and this entity from another', () => {
  check(`${MINIPLEX}
    for (const e of movers) world.remove(e);
    for (const e of movers.entities) «world.removeComponent(e, 'position')»;
    for (const e of world.entities) «world.remove(e)»;
    for (const a of movers) for (const b of [...movers]) «world.remove(b)»;`);
});

test('tells miniplex 1 from 2 by package.json', () => {
  const project = (version: string, change: string) => `
    import { World } from 'miniplex';
    const ecs = new World();
    for (const e of ecs.archetype('position')) ${change};
    // file: package.json
    { "dependencies": { "miniplex": "${version}" } }`;
  check(project('^1.0.0', "«ecs.removeComponent(e, 'position')»"));
  check(project('2.0.0-beta.1', "ecs.removeComponent(e, 'position')"));
});

test.each([
  ['Tenet', tenetEngine('update() { for (const { id } of this.#movers) this.entities.destroy(id); }')],
  ['koota', `${KOOTA} export const a = (world: World) => world.query(Position).forEach((e) => e.destroy());`],
  ['becsy', becsyEngine('execute() { for (const e of this.movers.current) e.delete(); }')],
  ['elics', elicsEngine('update() { for (const e of this.queries.movers.entities) e.destroy(); }')],
  ['Excalibur', excaliburEngine('update() { for (const e of this.movers.entities) e.kill(); }')],
])('is silent for %s', (_, fixture) => void check(fixture));

test.each([
  'for (const e of results) { if (hit) «e.removeComponent(Position)»; else e.remove(); }',
  'for (let k = 0; k < results.length; k++) { «results[k].remove()»; if (hit) k--; }',
  'for (const e of results) switch (mode) { case 1: «e.remove()»; break; }',
  'results.forEach(async (e) => { «e.remove()»; await load(); });',
  'for (const e of results) { await load(); «e.remove()»; }',
])('reports a loop once, if it goes on: %s', (body) => void check(ecsy(body)));

test.each([
  'for (let k = 0; k < results.length; k++) { results[k].remove(); k = k /* again */ - 1; }',
  'for (let k = 0; k < results.length; ) { if (hit) results[k].remove(); else k++; }',
  'for (let k = results.length - 1; k >= 0; k = k - 1) results[k].remove();',
  'for (const e of results) { e.remove(); if (hit) return; else break; }',
  'all: for (const e of results) for (const other of near) { e.remove(); break all; }',
  'for (const round of rounds) for (const e of results) { e.remove(); break; }',
  'results.some((e) => { e.remove(); return true; });',
  'results.forEach(async (e) => { await load(); e.remove(); });',
])('sees that the loop is safe: %s', (body) => void check(ecsy(body)));

test.each([
  'for (let k = 0; k < all.length; k++) if (this.reap(all[k])) k--;',
  'for (const e of all) if (this.reap(e)) break;',
  'for (const e of all) { const isGone = this.reap(e); if (isGone) return; }',
  'for (const e of all) if («this.reap(e)») count++;',
  'for (const e of all) { const isHit = hit(); if (isHit) e.remove(); if (isHit) break; }',
  'for (const e of all) { const isHit = hit(); if (isHit) «e.remove()»; if (over) break; }',
  'let found = false; for (let k = 0; k < all.length && !found; k++) if (hit()) { all[k].remove(); found = true; }',
  'for (let k = 0; k < all.length; k++) if (hit()) { «all[k].remove()»; found = true; }',
  'all.some((e) => { const isHit = hit(); if (isHit) e.remove(); return isHit; });',
  'for (const e of all) this.hurt(e, false);',
  'for (const e of all) «this.hurt(e, true)»;',
  'for (const e of all) this.removeOwner(e);',
])('tells whether the loop goes on: %s', (body) => {
  check(
    ecsyEngine(`reap(e) { if (hit()) return false; e.remove(); return true; }
      hurt(e, kills) { if (kills) e.remove(); }
      removeOwner(e) { e = e.getComponent(Position).owner; e.remove(); }
      execute() { const all = this.queries.movers.results; ${body} }`),
  );
});

test('leaves entities of another query alone that cannot be in this one', () => {
  const game = (terms, body) => `${ECSY} export class Sweep extends System {
    static queries = { movers: { components: [Position, Not(Frozen)] }, others: { components: [${terms}] } };
    execute() { const all = this.queries.movers.results, others = [...this.queries.others.results]; ${body} } }`;
  check(game('Position, Frozen', 'for (const e of all) for (const other of others) other.remove();'));
  check(game('Position', 'for (const e of all) for (const other of others) «other.remove()»;'));
  check(game('Health', 'for (let k = 0; k < all.length; k++) { see(all[k]); others[k].remove(); }'));
});

test("a bitECS 0.3 query without a list is the world's own array, which changes at once", () => {
  const wipe = (terms: string, body: string) =>
    check(`${BITECS_3} const all = defineQuery(${terms}); export function wipe(world) { ${body} }`);
  wipe('', 'for (const id of all(world)) «removeEntity(world, id)»;');
  wipe('', 'all(world).forEach((id) => «removeEntity(world, id)»);');
  wipe(
    'Health',
    'const ids = all(world); for (let k = 0; k < ids.length; k++) «removeEntity(world, ids[k])»;',
  );
  wipe('', 'const ids = all(world); for (let k = ids.length - 1; k >= 0; k--) removeEntity(world, ids[k]);');
  wipe('', 'for (const id of all(world).slice()) removeEntity(world, id);');
  wipe('', 'for (const id of all(world)) removeComponent(world, Health, id);');
  wipe('', 'for (const id of movers(world)) { removeEntity(world, id); show(all(world).length); }');
  wipe('[]', 'for (const id of all(world)) removeEntity(world, id);');
});

test('leaves tests alone', () =>
  void check(
    `// file: tests/move.ts\n${ecsyEngine('execute() { for (const e of this.queries.movers.results) e.remove(); }')}`,
  ));
