import { describe, expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  BECSY,
  becsyEngine,
  BITECS,
  BITECS_3,
  ECSY,
  ELICS,
  elicsEngine,
  KOOTA,
  MINIPLEX,
} from '../tests/preludes.ts';

const check = checkerOf('no-lost-write');

const koota = (body: string, more = '') => `${KOOTA}
import { createChanged, getStore } from 'koota';
import { useTrait, useTraitEffect } from 'koota/react';
export const Bag = trait({ gold: 0, items: () => [] as string[] });
export const Body = trait(() => ({ mass: 0, at: { x: 0 } }));
export function run(world: World, e: Entity, other: Entity, delta: number) { ${body} }
${more}`;

describe('a copy', () => {
  test.each([
    'e.get(Health)!.«points» -= 1;',
    'const h = e.get(Health); if (!h) return; «h.points» = 5;',
    'const h = e.get(Health); if (h) «h.points»++;',
    'const h = e.get(Health)!; const same = h; «same.points» = h.points + 1;',
    'let h; h = e.get(Health); «h.points» = 1;',
    'const h = e.get(Health) ?? { points: 0 }; «h.points» = 1;',
    'const h = world.get(Health)!; «h.points» += delta;',
    'Object.assign(«e.get(Health)»!, { points: 1 });',
    'const b = e.get(Bag)!; «b.gold» = 1; b.items = [];',
    'const b = e.get(Bag)!; «b.gold» = 1; draw(b.items);',
    'const h = e.get(Health)!; e.set(Health, h); «h.points» = 1;',
    'const h = e.get(Health)!; h.points *= 2; if (h.points > 9) «h.points» = 9;',
    'const h = e.get(Health)!; for (const hit of hits) «h.points» -= hit;',
    'for (const one of world.query(Health)) { const h = one.get(Health)!; draw(h.points); «h.points» = 0; }',
    'world.query(Health).forEach((one) => (one.get(Health)!.«points» = 0));',
    'world.query(Frozen, Position, Health).readEach(([p, h]) => { «h.points» = p.x; });',
    'const h = e.get(Health)!; if (h.points) setTimeout(() => { «h.points» = 1; });',
    'const h = other.get(Health)!; «h.points»++; e.set(Health, { points: 0 });',
    'world.query(Health).readEach((state) => { «state[0].points» = 1; });',
    'world.query(Health).updateEach(([h]) => { other.get(Position)!.«x» = h.points; });',
    'useTraitEffect(e, Health, (h) => { if (h) «h.points» = 1; });',
    'const h = useTrait(e, Health); button.addEventListener("click", () => { «h.points» -= 1; }); return h.points;',
    'const h = useTrait(e, Health); button.on("click", () => { «h.points» = 1 - h.points; }); return h.points;',
    'const h = e.get(Health)!; «h.points» += 5; console.log(h.points);',
    'for (const p of world.query(Position).map((one) => one.get(Position)!)) «p.x» = 1;',
    'const all = world.query(Position).map((one) => one.get(Position)).filter(Boolean); all.forEach((p) => { «p.x» = 1; });',
    'const all = world.query(Position).map((one) => { const p = one.get(Position)!; return { one, p }; }); «all[0].p.x» = all.length; draw(all[0].one);',
    'const [a, b] = [e.get(Position)!, other.get(Position)!]; «a.x» = 1; draw(b.x);',
  ])('is lost: %s', (body) => void check(koota(body)));

  test.each([
    'const h = e.get(Health)!; h.points -= 1; e.set(Health, h);',
    'const h = e.get(Health)!; h.points -= 1; if (delta) other.set(Health, { ...h });',
    'const h = e.get(Health)!; h.points -= 1; e.set(Health, { points: h.points });',
    'const h = e.get(Health)!; e.set(Health, { points: delta }); h.points = delta;',
    'const p = e.get(Position)!; p.x += 1; world.spawn(Position(p));',
    'const p = e.get(Position)!; p.x += 1; return p;',
    'const p = e.get(Position)!; p.x += 1; draw(p.x);',
    'const p = e.get(Position)!; p.x += 5; if (p.x > 9) e.add(Frozen);',
    'const p = e.get(Position)!; trail.push(p); p.x += 1;',
    'const p = e.get(Position)!; const show = () => draw(p.x); p.x += 1; show();',
    'const p = e.get(Position)!; while (far()) { draw(p.x); p.x += 1; }',
    'const p = e.get(Position)!; return (p.x += 1);',
    'const all = world.query(Position).map((one) => one.get(Position)!); for (const p of all) p.x = 1; return all;',
    'const all = world.query(Position).map((one) => one.get(Position)!); const near = all.filter(isNear); all[0].x = 1; draw(near);',
    'const all = world.query(Position).map((one) => ({ one, p: one.get(Position)! })); all[0].p.x = 1; for (const { one, p } of all) one.set(Position, p);',
    'const all = world.query(Position).map((one) => ({ p: one.get(Position)! })); const first = { ...all[0] }; all[0].p.x = 1; draw(first);',
    'const both = { p: e.get(Position)! }; both.p = spare; both.p.x = 1;',
    'const both = { p: e.get(Position)!, get x() { return this.p.x; } }; both.p.x = 1; draw(both.x);',
    'const p = e.get(Position)!; p.x += 2 * delta; return p.x;',
    'const p = e.get(Position)!; p.x += event.deltaX; draw(p.x);',
    'const p = e.get(Position)!; p.x += delta; e.remove(Position); e.add(Position({ x: p.x }));',
    'const p = e.get(Position)!; p.x += delta; put(Position, p.x); function put(kind, x) { e.set(kind, { x }); }',
    'const both = { p: e.get(Position)!, ...more }; both.p.x = 1;',
    'const h = e.get(Health)!; while (h.points > 0) { draw(); h.points--; }',
    'let p = e.get(Position)!; if (delta) p = spare; p.x = 1;',
    'e.get(Body)!.mass = 1; e.get(Bag)!.items.push("rope");',
    'world.query(Health).updateEach(([h]) => { h.points = 1; });',
    'e.set(Health, (h) => { h.points++; return h; });',
    'world.query(Health).updateEach((state) => { const [h] = state; h.points = 1; state[0].points = 2; });',
  ])('is not: %s', (body) => void check(koota(body)));

  test('through helpers and getters, in other files too', () => {
    check(koota('heal(«e.get(Health)»!);', 'function heal(h) { h.points = Math.min(9, h.points + 1); }'));
    check(koota('healed(e.get(Health)!);', 'function healed(h) { h.points += 1; return h.points; }'));
    check(
      koota('const h = e.get(Health)!; heal(h); e.set(Health, h);', 'function heal(h) { h.points += 1; }'),
    );
    check(
      koota(
        'healthOf(e).«points» = 1;',
        'function healthOf(e: Entity) { const h = e.get(Health); if (!h) throw 1; return h; }',
      ),
    );
    check(
      koota(
        'healthOf(e).points = 1;',
        'function healthOf(e: Entity) { const h = e.get(Health)!; dirty.push(h); return h; }',
      ),
    );
    check(
      koota(
        '',
        'class Hero { e!: Entity; get health() { return this.e.get(Health)!; } hit() { «this.health.points»--; } }',
      ),
    );
    check(`${KOOTA}
// file: src/hit.js
import { Health } from './main';
import { hurt } from './hurt';
export const hit = (target) => { const h = target.get(Health); hurt(«h»); };
// file: src/hurt.js
export function hurt(health) { health.points -= 1; }`);
  });

  test('a count that is only compared, unless something stores it', () => {
    const body = 'const h = e.get(Health)!; «h.points» -= 3; if (h.points <= 0) mourn();';
    check(koota(body));
    check(
      koota(body.replace(/[«»]/g, ''), 'export const pay = (e: Entity, n) => e.set(Health, { points: n });'),
    );
  });

  test('a count that follows the clock, unless something moves it on', () => {
    const MOVE = 'const p = e.get(Position)!; «p.x» += 2 * delta; draw(p.x);';
    check(koota(MOVE));
    check(koota('const p = e.get(Position)!; «p.x» += delta; e.set(Health, { points: 9 - p.x });'));
    check(koota(`${MOVE} if (p.x > 9) e.set(Position, { x: 0 });`));
    check(koota(`${MOVE.replace(/[«»]/g, '')} e.set(Position, { x: p.x });`));
    check(koota(`${MOVE.replace(/[«»]/g, '')} world.query(Position).updateEach(([at]) => { at.x += 1; });`));
  });

  test('what updateEach hands out is stored only until its callback returns', () => {
    const each = (callback: string) => koota(`world.query(Health).updateEach(${callback});`);
    check(each('([h]) => { h.points = 0; setTimeout(() => { «h.points» = 9; }); }'));
    check(each('async ([h]) => { h.points = 0; await rest(); «h.points» = 9; }'));
    check(each('async ([h]) => { «h.points» = await load(); }'));
    check(each('([h], one) => { setTimeout(() => { h.points = 9; one.set(Health, h); }); }'));
    check(each('([h]) => { const heal = () => { h.points = 9; }; heal(); }'));
  });

  test('a schema that cannot be read, and test files', () => {
    check(koota('e.get(Odd)!.x = 1;', 'import { schema } from "other"; const Odd = trait(schema);'));
    check(`// file: src/a.test.ts\n${koota('e.get(Health)!.points = 1;')}`);
  });

  test('bitECS copies only in getComponent', () => {
    check(`${BITECS} import { getComponent } from 'bitecs';
      export function f(world, id) { getComponent(world, id, Health).«points» = 1; Health.points[id] = 1; }`);
  });

  test('the message', () => {
    expect(check(koota('e.get(Health)!.«points» -= 1;')).messages).toEqual([
      'This changes a copy of `Health` that is never stored, so the entity keeps its old value. Store it with `set(Health, …)`, or change it in `updateEach`.',
    ]);
  });
});

describe('a variable', () => {
  test.each([
    koota('let { points } = e.get(Health)!; «points» -= 1;'),
    koota(
      'world.query(Health).updateEach(([{ points }], one) => { «points» -= delta; if (points < 0) one.destroy(); });',
    ),
    koota('world.query(Health).updateEach(([{ points }]) => { «points» = points - 1; });'),
    koota('world.query(Position).updateEach(([p]) => { «p» = { x: p.x + 1 }; });'),
    `${BITECS_3} export function f(world) { for (const id of movers(world)) { let x = Position.x[id]; «x» += 1; } }`,
    `${MINIPLEX} export function f() { for (let { position } of movers) «position» = { x: 0 }; }`,
    elicsEngine(
      'update(dt) { for (const e of this.queries.movers.entities) { let x = e.getValue(Position, "x"); «x» += dt; } }',
    ),
  ])('is assigned in vain %#', (code) => void check(code));

  test.each([
    'let { points } = e.get(Health)!; points -= 1; e.set(Health, { points });',
    'let { x } = e.get(Position)!; x += 1; draw(x); x += 1;',
    'let { x } = e.get(Position)!; later(() => draw(x)); x += 1;',
    'let { x } = e.get(Position)!; e.set(Position, { x: x + 1 }); x += 1;',
    'let p = e.get(Position); draw(p); p = undefined;',
    'let { points } = e.get(Health)!; points -= delta; if (points > 0) e.set(Health, { points });',
    'let n = delta; n += 1;',
  ])('is not: %s', (body) => void check(koota(body)));
});

describe('a set inside updateEach', () => {
  const each = (body: string, more?: string) =>
    koota(`world.query(Position, Health).updateEach(([p, h], one) => { ${body} });`, more);
  test('is undone', () => {
    check(each('one.set(«Health», { points: h.points - 1 });'));
    check(each('if (p.x) one.set(«Health», (old) => ({ points: old.points - 1 }));'));
    check(each('hurt(«one»);', 'function hurt(who: Entity) { who.set(Health, { points: 0 }); }'));
  });
  test.each([
    'h.points--; one.set(Health, h);',
    'one.set(Health, h);',
    'h.points = delta; one.set(Health, { points: delta });',
    'one.set(Health, { points: h.points });',
    'other.set(Health, { points: 0 }); one.set(Bag, { gold: 1 });',
    'setTimeout(() => one.set(Health, { points: 0 }));',
  ])('is not: %s', (body) => void check(each(body)));
  test('nor in other loops', () => {
    check(koota('world.query(Health).readEach(([h], one) => { one.set(Health, { points: 1 }); });'));
    check(
      koota(
        'world.query(Position, Health).select(Position).updateEach(([p], one) => { one.set(Health, { points: 1 }); });',
      ),
    );
  });
});

describe('a value that the schema lacks', () => {
  const ecsy = (type: string, values: string, version = '0.4.3') => `${ECSY} ${type}
    export const make = (world) => world.createEntity().addComponent(Crate, ${values});
// file: package.json
{"dependencies": {"ecsy": "${version}"}}`;
  const CRATE = 'class Crate extends Component {} Crate.schema = { size: { type: Types.Number } };';

  test('ecsy', () => {
    check(ecsy(CRATE, '{ size: 1, «lid»: 2, label: 3 }'));
    check(ecsy(`${CRATE} const values = { «lid»: 1 };`, 'values'));
    check(ecsy(`${CRATE} const give = (e, v) => e.addComponent(Crate, v); give(one, { «lid»: 1 });`, '{}'));
    check(ecsy('class Crate extends Position {}', '{ x: 1, «y»: 2 }'));
    check(
      ecsy(
        'class Crate extends Component { static schema = { ...Position.schema, y: {} }; }',
        '{ x: 1, y: 2, «z»: 3 }',
      ),
    );
    check(ecsy('class Crate extends TagComponent {}', '{ «size»: 1 }'));
  });
  test('ecsy, where it is kept or cannot be told', () => {
    check(ecsy(CRATE, '{ ...options, size: 1 }'));
    check(ecsy(`${CRATE} Crate.schema.lid = {};`, '{ lid: 1 }'));
    check(ecsy(`${CRATE} const box = { lid: 1 }; draw(box);`, 'box'));
    check(ecsy('class Crate extends Component { static schema = { ...common() }; }', '{ lid: 1 }'));
    check(ecsy('class Crate extends Component { static get schema() { return all; } }', '{ lid: 1 }'));
    check(ecsy('class Crate extends Component { copy(from) { this.lid = from.lid; } }', '{ lid: 1 }'));
    check(ecsy('class Crate extends Component {}', '{ lid: 1 }', '^0.2.3'));
  });
  test('koota', () => {
    check(koota('world.spawn(Health({ «hp»: 1 }), Body({ any: 1 }), Frozen({ «until»: 1 }));'));
    check(koota('e.set(Health, { points: 1, «max»: 2 }); other.set(Health, (h) => ({ «point»: 1 }));'));
    check(koota('world.query(Health).updateEach(([h]) => { «h.hp» = 1; });'));
    check(koota('world.query(Health).updateEach(([h]) => { h.spare = 1; draw(h.spare); });'));
  });
  test('elics and becsy', () => {
    check(`${ELICS} export const f = (e: Entity) => e.addComponent(Health, { points: 1, «max»: 2 });`);
    check(`${ELICS} export const f = (e: Entity) => e.setValue(Health, 'points', { any: 1 });`);
    check(`${BECSY} export const f = (e: Entity) => e.add(Health, { points: 1, «max»: 2 });`);
    check(becsyEngine('execute() { this.createEntity(Position, { x: 1 }, Health, { «x»: 1 }); }'));
  });
});

describe('values for bitECS', () => {
  const game = (body: string) => `${BITECS} import { onSet, set, setComponent } from 'bitecs';
    export function f(world, id) { ${body} }`;
  const GIVE = 'setComponent(world, id, Health, { points: 1 });';
  test.each([
    'addComponent(world, id, set(«Health», { points: 1 }));',
    'setComponent(world, id, «Health», values); observe(world, onSet(Position), (id, v) => store(id, v));',
    'setComponent(world, id, «Health», { points: 1 }); observe(world, onSet(Health), (id) => log(id));',
    'addComponent(world, id, «Health», { points: 1 });',
  ])('are dropped: %s', (body) => void check(game(body)));
  test.each([
    'observe(world, onSet(Health), (id, { points }) => { Health.points[id] = points; });',
    'observe(world, onSet(Health), store);',
    'for (const one of [Position, Health]) observe(world, onSet(one), (id, v) => store(one, id, v));',
    'const wire = (one) => observe(world, onSet(one), (id, v) => store(one, id, v)); wire(Position);',
  ])('may be stored: %s', (body) => void check(game(GIVE + body)));
  test('0.3 takes none', () => {
    check(
      `${BITECS_3} export function f(world, id) { addComponent(world, «Health», id, { points: 1 }); addComponent(world, Position, id, true); }`,
    );
  });
});

test('a count that decides death is lost even where other code stores the field', () => {
  const game = (rest: string) => `${KOOTA}
    export const heal = (world: World) => world.query(Health).updateEach(([health]) => void health.points++);
    export function hit(e: Entity, damage: number) { const health = e.get(Health)!; ${rest} }`;
  const LOG = 'console.log(`${health.points} left`);';
  check(game(`«health.points» -= damage; ${LOG} if (health.points <= 0) e.destroy();`));
  check(game('health.points -= damage; if (health.points <= 0) e.destroy(); else e.set(Health, health);'));
  check(game('health.points -= damage; if (health.points <= 0) warn();'));
});
