import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BECSY, BITECS_3, ECSY, KOOTA, tenetEngine } from '../tests/preludes.ts';

const check = checkerOf('no-dropped-rows');
const update = (body: string) => tenetEngine(`readonly #born = this.added(MoverView); update() { ${body} }`);
const each = (body: string) => update(`for (const row of this.#born) { ${body} }`);

test.each([
  'if (!row.health) «return»; show(row.id);',
  'const mesh = meshOf(row.id); if (!mesh) { warn(); «break»; } mesh.x = 1;',
  'show(row.id); if (++count > 9) «break»;',
  'if (count++ > 9) «return»; total += row.position.x;',
  'show(row.id); «break»;',
  'if (row.position.x > 9) { show(row.id); «return»; }',
  'if (!row.health) «return»; this.count++;',
  'for (const k of list) { if (k) «return»; } show(row.id);',
  'switch (row.position.x) { case 1: «return»; default: show(row.id); break; }',
  'try { show(row.id); } catch { «return»; }',
])('reports: %s', (body) => void check(each(body)));

test.each([
  'if (!row.health) continue; show(row.id);',
  'for (const k of list) if (k) break; show(row.id);',
  'list.forEach((k) => { if (k) return; }); show(row.id);',
  'if (!row.health) throw new Error(); show(row.id);',
  'dirty = true; break;',
  'this.hero = row.id; break;',
  'if (isHero(row.id)) { follow(row.id); break; }',
  'if (row.position.x > 9) { dirty = true; break; }',
  'if (row.position.x > 9) return row.id;',
  'if (row.id !== hero) continue; follow(row.id); break;',
  'show(row.id); if (row.id === hero) return;',
])('leaves alone: %s', (body) => void check(each(body)));

test('labels, copies, counting loops and helpers', () => {
  check(
    update(
      'outer: for (const k of list) for (const row of this.#born) { if (k) «continue» outer; show(row.id); }',
    ),
  );
  check(
    update(
      'rows: for (const row of this.#born) { for (const k of list) if (k) continue rows; show(row.id); }',
    ),
  );
  check(update('for (const id of this.#born.ids()) { if (far(id)) «break»; show(id); }'));
  check(
    bit(
      'const all = born(world); for (let k = 0; k < all.length; k++) { const e = all[k]; if (far(e)) «break»; show(e); }',
    ),
  );
  check(
    `${update('greet(this.#born);')} function greet(rows) { for (const row of rows) { if (!row.health) «return»; show(row.id); } }`,
  );
});

test('leaves alone a query, a callback, and a list whose rest is kept', () => {
  check(update('for (const row of this.#movers) { if (!row.health) return; show(row.id); }'));
  check(update('this.#born.each((row) => { if (!row.health) return; show(row.id); });'));
  check(
    bit(
      'const ids = born(world); for (let k = 0; k < ids.length; k++) { if (k > 9) { later.push(...ids.slice(k)); break; } show(ids[k]); }',
    ),
  );
  check(
    update(
      'if (!this.todo) this.todo = this.#born.ids(); for (const id of this.todo) { if (far(id)) break; show(id); }',
    ),
  );
  check(update('if (this.#born.count) for (const row of this.#born) show(row.id);'));
});

const BODY = '{ if (far(e)) «return»; show(e); }';
const bit = (body: string) =>
  `${BITECS_3} const born = enterQuery(movers); const gone = exitQuery(movers); export function system(world) { ${body} }`;
const koota = (body: string) =>
  `${KOOTA} const Removed = createRemoved(); export function system(world: World) { ${body} }`;

test('in other libraries', () => {
  check(bit(`for (const e of born(world)) ${BODY} for (const e of gone(world)) ${BODY}`));
  check(koota(`for (const e of world.query(Removed(Position))) ${BODY}`));
  check(koota('for (const e of world.query(Not(Frozen), Position)) { if (far(e)) return; show(e); }'));
  check(
    `${ECSY} export class S extends System { static queries = { a: { components: [Position], listen: { added: true } } }; execute() { for (const e of this.queries.a.added) ${BODY} } }`,
  );
  check(
    `${BECSY} export class S extends System { a = this.query((q) => q.added.with(Position)); execute() { const { added } = this.a; for (const e of this.a.added) ${BODY} for (const e of added) ${BODY} } }`,
  );
});

test('a list that a call takes is gone for the next call', () => {
  check(bit('if (born(world).length > 0) for (const e of «born(world)») show(e);'));
  check(bit('for (let k = 0; k < born(world).length; k++) show(«born(world)»[k]);'));
  check(
    koota(
      'if (!world.query(Removed(Position)).length) return; «world.query(Removed(Position))».forEach(show);',
    ),
  );
  check(
    bit('const all = born(world); if (all.length) all.forEach(show); spawn(); born(world).forEach(show);'),
  );
  check(
    bit(
      'if (born(world).length) gone(world).forEach(show); if (movers(world).length) movers(world).forEach(show);',
    ),
  );
  check(bit('born(world).forEach(show); if (born(world).length) warn();'));
});

test('suggests `continue` only for a jump that turns one entity down', () => {
  expect(check(each('if (!row.health) «return»; show(row.id);')).suggested('goOn')).toContain(
    'continue; show',
  );
  expect(check(each('show(row.id); if (++count > 9) «break»;')).suggested('goOn')).toBeUndefined();
  expect(
    check(each('for (const k of list) if (k === row.position.x) «return»; show(row.id);')).suggested('goOn'),
  ).toBeUndefined();
});
