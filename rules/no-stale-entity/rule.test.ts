import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  becsyEngine,
  BITECS_3,
  ecsyEngine,
  elicsEngine,
  KOOTA,
  MINIPLEX,
  tenetEngine,
} from '../tests/preludes.ts';

const check = checkerOf('no-stale-entity');
const koota = (body: string) => `${KOOTA} export async function dress(world: World, e: Entity) { ${body} }`;

test.each([
  'await load(); «e».add(Health); e.add(Frozen);',
  'if (!e.isAlive()) return; await load(); «e».add(Health);',
  'await load(); if (!e.isAlive()) return; await load(); «e».add(Health);',
  'if (slow) await load(); paint(«e»);',
  'load().then(() => «e».add(Health));',
  'setTimeout(() => { «e».destroy(); }, 9);',
  'await load(); if (e.has(Health)) «e».add(Frozen);',
  'e.destroy(); «e».add(Frozen);',
  'if (dead) e.destroy(); «e».set(Health, {});',
])('reports: %s', (body) => void check(koota(body)));

test.each([
  'await load(); if (!e.isAlive()) return; e.add(Health);',
  'await load(); if (world.has(e)) e.add(Health);',
  'await load(); if (signal.aborted) return; e.add(Health);',
  'const { x } = e.get(Position)!; await save(e); use(x);',
  'if (slow) { await load(); return; } e.add(Health);',
  'if (slow) await load(); else e.add(Health);',
  'await load(); console.log(e); pending.delete(e); return e === other;',
  'await load(); const fresh = world.queryFirst(Health); fresh?.add(Frozen);',
  'const made = world.spawn(); await load(); made.add(Health);',
  'timers.set(e, setTimeout(() => e.add(Health), 9));',
  'if (dead) { e.destroy(); return; } e.set(Health, {});',
  'if (dead) e.destroy(); if (!dead) e.set(Health, {});',
])('leaves alone: %s', (body) => void check(koota(body)));

test('suggests a check', () => {
  expect(check(koota('await load(); «e».add(Health);')).suggested('addGuard')).toContain(
    'await load(); if (!e.isAlive()) return; e.add',
  );
});

test('in Tenet, rows go stale and ids only matter to an add', () => {
  check(
    tenetEngine(`async update() {
      for (const { id, position, health } of this.#movers) { await load(); «position».x = health?.points; }
      for (const { id } of this.#movers) setTimeout(() => { this.#movers.get(id); this.entities.destroy(id); });
      for (const row of this.#movers) { const { id } = row; load().then(() => this.entities.add(«id», Frozen)); }
      for (const { id } of this.#movers) load().then(() => this.entities.isAlive(id) && this.entities.add(id, Frozen));
    }`),
  );
});

test('a task that is tied to its entity is not stale', () => {
  check(
    tenetEngine(`#tasks = this.use(Tasks);
      *#tied(id: EntityId) { yield; this.entities.add(id, Frozen); }
      *#loose(id: EntityId) { yield; this.entities.add(«id», Frozen); }
      update() {
        const { entities } = this;
        for (const { id } of this.#movers) {
          this.#tasks.run(this.#tied(id), { entity: id });
          this.#tasks.run(() => this.#tied(id), { entity: id });
          this.#tasks.run(function* () { yield; entities.add(id, Frozen); }, { entity: id });
          this.#tasks.run(function* () { yield; entities.add(«id», Frozen); });
          this.#tasks.run(this.#loose(id));
        }
      }`),
  );
});

test('a generator that is run to its end at once is not stale', () => {
  check(
    `${BITECS_3} function* steps(id) { yield 1; yield Position.x[id]; } for (const id of movers(world)) use([...steps(id)]);`,
  );
});

test.each([
  [
    'bitECS',
    `${BITECS_3} movers(world).forEach(async (id) => { await load(); Position.x[«id»] = 1; }); movers(world).forEach((id) => load().then(() => entityExists(world, id) && Position.x[id]++));`,
  ],
  [
    'miniplex',
    `${MINIPLEX} movers.onEntityAdded.subscribe(async (e) => { await load(); show(e.position); world.addComponent(«e», 'frozen', true); });`,
  ],
  [
    'becsy',
    becsyEngine(
      'async a(e: Entity) { const at = e.read(Position); await load(); «at».x; «e».hold(); } async b(e: Entity) { const held = e.hold(); await load(); held.read(Position); } @co *c(e: Entity) { co.scope(e); yield; e.read(Position); }',
    ),
  ],
  [
    'ecsy',
    ecsyEngine(
      'execute() { for (const e of this.queries.movers.added) { load().then(() => «e».addComponent(Health)); load().then(() => e.alive && e.addComponent(Health)); } }',
    ),
  ],
  [
    'elics',
    elicsEngine(
      "async a(e: Entity) { await load(); «e».setValue(Position, 'x', 1); } async b(e: Entity) { await load(); if (e.active) e.setValue(Position, 'x', 1); }",
    ),
  ],
])('works on %s', (_, fixture) => void check(fixture));

test('in Tenet, an add after a destroy is lost', () => {
  check(
    tenetEngine(
      'update() { for (const row of this.#movers) { this.entities.destroy(row.id); use(row.position.x); this.entities.add(«row.id», Frozen); } }',
    ),
  );
});

test('in ecsy, a removed entity has no components to read', () => {
  check(
    ecsyEngine(
      'execute() { for (const e of this.queries.movers.added) { e.remove(); «e».getComponent(Position).x; } }',
    ),
  );
});

test.each([
  'for (const url of urls) { «e».add(Health); await load(url); }',
  'try { await load(); } catch { «e».add(Frozen); }',
  'switch (mode) { case 1: await load(); case 2: «e».add(Health); }',
  'await load(); if (!e.isAlive()) warn(); «e».add(Health);',
  'await load(); if (e.isAlive()) return; «e».add(Health);',
  'const timer = setInterval(() => { «e».add(Health); clearInterval(timer); });',
  'switch (mode) { case 1: e.destroy(); } «e».add(Frozen);',
])('follows control: %s', (body) => void check(koota(body)));

test.each([
  'while (e.isAlive()) { e.add(Health); await load(); }',
  'switch (mode) { case 1: await load(); break; case 2: e.add(Health); }',
  'for (const one of world.query(Position)) { one.add(Health); await load(); }',
  'const timer = setTimeout(() => e.add(Health)); return () => clearTimeout(timer);',
  'ref.current = setTimeout(() => e.add(Health)); onLeave(() => window.clearTimeout(ref.current));',
  'let wanted = true; load().then(() => { if (wanted) e.add(Health); }); return () => { wanted = false; };',
  'const mine = page.request; await load(); if (mine !== page.request) return; e.add(Health);',
  'const isGone = (one: Entity) => !world.has(one); await load(); if (isGone(e)) return; e.add(Health);',
  'for (const hit of hits) { if (hit.kills) { e.destroy(); break; } e.add(Frozen); }',
])('is content with: %s', (body) => void check(koota(body)));

test('follows an entity into a helper that imports nothing', () => {
  check(`import { thaw } from './thaw.js'; ${KOOTA} export const warm = (world: World) => world.query(Frozen).forEach((e) => thaw(e, Frozen));
    // file: src/thaw.js
    export function thaw(target, tag) { setTimeout(() => «target».remove(tag), 9); }`);
});

test('counts a change that a helper makes, unless it checks', () => {
  const game = (body: string, use: string) =>
    `${MINIPLEX} function hurt(e: Entity) { ${body} } export async function strike(e: Entity) { await swing(); hurt(${use}); }`;
  check(game('e.health!.points--;', '«e»'));
  check(game('if (world.has(e)) e.health!.points--;', 'e'));
  check(game('show(e.health);', 'e'));
});

test('leaves tests alone', () =>
  void check(`// file: tests/dress.ts\n${koota('await load(); e.add(Health);')}`));

test('sees a pause among the arguments', () => {
  check(koota('«e».set(Health, { points: await roll() });'));
  check(koota('await save(e.get(Health), e);'));
});

test("sees an untyped helper's own check", () => {
  check(`import { thaw } from './thaw.js'; ${KOOTA} export const warm = (world: World) => world.query(Frozen).forEach((e) => thaw(e, Frozen));
    // file: src/thaw.js
    export async function thaw(target, tag) { await sun(); if (target.isAlive()) target.remove(tag); }`);
});

test("leaves an entity alone that the project's own factory has just made", () => {
  const game = (source, use) => `${KOOTA} declare function ${source}(): Entity;
    export function strike() { const e = ${source}(); setTimeout(() => ${use}.add(Frozen), 9); }`;
  check(game('createSlash', 'e'));
  check(game('nearestFoe', '«e»'));
});

test.each([
  'let last; for (const e of world.query(Position)) { last?.destroy(); e.add(Frozen); last = e; }',
  'let e: Entity; for (e of world.query(Frozen)) e.destroy(); for (e of world.query(Position)) e.add(Frozen);',
  'for (var e of world.query(Frozen)) e.destroy(); for (var e of world.query(Position)) e.add(Frozen);',
  'await load(); freezeIfThere(one);',
  'await load(); freeze(«one»);',
  'await load(); const apply = () => one.add(Frozen); if (one.isAlive()) apply();',
  'const apply = () => «one».add(Frozen); await load(); apply();',
  'apply(); await load(); function apply() { one.add(Frozen); }',
  'const mine = ++state.request; await load(); if (mine !== state.request) return; one.add(Frozen);',
  'await load(); if (world.query(Position).indexOf(one) === -1) return; one.add(Frozen);',
  'await load(); if (world.query(Position).indexOf(one) === -1) «one».add(Frozen);',
])('follows names and helpers: %s', (body) => {
  check(`${KOOTA} const state = { request: 0 };
    function freeze(e: Entity) { if (!e.has(Frozen)) e.add(Frozen); }
    function freezeIfThere(e: Entity) { if (e.isAlive()) e.add(Frozen); }
    export async function run(world: World, one: Entity) { ${body} }`);
});

test('finds a write through a helper that calls itself many times', () => {
  check(`${MINIPLEX} function spread(health) { ${'spread(health);'.repeat(40)} health.points++; }
    export async function burn(e: Entity) { await load(); spread(«e».health); }`);
});

test.each([
  'const again = world.queryFirst(Health); if (!again) return; boss.add(Frozen);',
  'const other = world.queryFirst(Position); if (!other) return; «boss».add(Frozen);',
  'const again = world.queryFirst(Health); «boss».add(Frozen);',
])('to find the entity again is a check: %s', (rest) => {
  check(koota(`const boss = world.queryFirst(Health)!; setTimeout(() => { ${rest} }, 9);`));
});
