import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  becsyEngine,
  BITECS_3,
  ecsyEngine,
  elicsEngine,
  excaliburEngine,
  KOOTA,
  MINIPLEX,
  tenetEngine,
} from '../tests/preludes.ts';

const check = checkerOf('no-stale-entity');
const bit = (body: string, more = '') =>
  `${BITECS_3} ${more} export function system(world) { for (let e of targets) { ${body} } }`;
const ADD = 'addComponent(world, Health, «e»);';

test.each([
  `if (entityExists(world, e)) continue; ${ADD} removeComponent(world, Position, e);`,
  `if (!entityExists(world, e)) { ${ADD} }`,
  `if (entityExists(world, e)) warn(); else ${ADD}`,
  `const isThere = entityExists(world, e); if (isThere === false && ready) ${ADD}`,
  `if (paused || entityExists(world, e)) return; ${ADD}`,
  'entityExists(world, e) || removeEntity(world, «e»);',
  'if (!entityExists(world, e)) Health.points[«e»] -= 1;',
])('reports: %s', (body) => void check(bit(body)));

test.each([
  'if (!entityExists(world, e)) continue; addComponent(world, Health, e);',
  'if (entityExists(world, e)) continue; meshes.get(e).dispose(); meshes.delete(e);',
  'if (!entityExists(world, e)) { explode(Position.x[e]); Health.points[e] = 0; Position.x[e] = NO_PLACE; }',
  'if (!entityExists(world, e)) warn(); addComponent(world, Health, e);',
  'if (entityExists(world, e) && done) continue; addComponent(world, Health, e);',
  'if (!entityExists(world, other)) addComponent(world, Health, e);',
  'if (!entityExists(world, e)) { e = spawn(); addComponent(world, Health, e); }',
  'const isThere = entityExists(world, e); if (!isThere) e = spawn(); if (!isThere) addComponent(world, Health, e);',
  'if (!entityExists(world, state.hero)) { state.hero = spawn(); addComponent(world, Health, state.hero); }',
  'if (!entityExists(menu, e)) addComponent(world, Health, e);',
])('leaves alone: %s', (body) => void check(bit(body)));

test('follows helpers', () => {
  check(bit(`if (isGone(world, e)) ${ADD}`, 'const isGone = (world, id) => !entityExists(world, id);'));
  check(
    bit(
      'if (!entityExists(world, e)) heal(world, «e»);',
      'function heal(world, id) { addComponent(world, Health, id); }',
    ),
  );
  check(
    bit(
      'if (!entityExists(world, e)) strip(world, e);',
      'function strip(world, id) { removeEntity(world, id); }',
    ),
  );
  check(bit('if (!entityExists(world, e)) wipe(e);', 'function wipe(id) { Health.points[id] = 0; }'));
  check(
    bit(
      'if (!entityExists(world, hero)) { respawn(); addComponent(world, Health, hero); }',
      'let hero; function respawn() { hero = spawn(); }',
    ),
  );
});

test('in other libraries', () => {
  check(`${KOOTA} export function a(e: Entity) { if (!e.isAlive()) «e».set(Position, { x: 1 }); }`);
  check(`${KOOTA} export function a(world: World, e: Entity) { if (world.has(e)) return; «e».destroy(); }`);
  check(
    tenetEngine(
      'hit(id: EntityId) { if (this.entities.isAlive(id)) return; this.entities.add(«id», Frozen); }',
    ),
  );
  check(tenetEngine('hit(id: EntityId) { if (this.entities.isAlive(id)) return; this.#movers.get(«id»); }'));
  check(becsyEngine('hit(e: Entity) { if (!e.alive) «e».write(Position).x++; }'));
  check(
    ecsyEngine(
      'execute() { for (const e of this.queries.movers.results) if (!e.alive) «e».getMutableComponent(Position).x++; }',
    ),
  );
  check(elicsEngine('hit(e: Entity) { if (!e.active) «e».setValue(Position, "x", 1); }'));
  check(`${MINIPLEX} export function a(e: Entity) { if (!world.has(e)) world.remove(«e»); }`);
});

test('an entity that a query lacks, that is swept up or that is brought back is no mistake', () => {
  check(tenetEngine('hit(id: EntityId) { if (!this.#movers.get(id)) this.entities.add(id, Position); }'));
  check(
    `${MINIPLEX} export function a(e: Entity) { if (!movers.has(e)) world.addComponent(e, 'position', { x: 0 }); }`,
  );
  check(
    `${MINIPLEX} export function a(e: Entity) { if (!world.has(e)) { world.add(e); world.addComponent(e, 'frozen', true); } }`,
  );
  check(excaliburEngine('reuse(e: ex.Entity) { if (e.isKilled()) e.addComponent(new Health()); }'));
  check(
    ecsyEngine(
      'execute() { for (const e of this.queries.movers.removed) if (!e.alive) e.getRemovedComponent(Position); }',
    ),
  );
});

test('after a pause it is still one mistake', () => {
  const { messages } = check(
    `${KOOTA} export async function a(e: Entity) { await load(); if (e.isAlive()) return; «e».add(Frozen); }`,
  );
  expect(messages[0]).toContain('`e.isAlive()` has shown that it is gone');
});
