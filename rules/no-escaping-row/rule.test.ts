import { expect, test } from 'vitest';
import { filesOf, projectOf, ROOT } from '../../packages/model/tests/project.ts';
import { checkFile } from '../index.ts';
import { checkerOf } from '../tests/check.ts';
import { becsyEngine, KOOTA, MINIPLEX, tenetEngine } from '../tests/preludes.ts';

const check = checkerOf('no-escaping-row');
const update = (body: string) => tenetEngine(`update() { const all = []; let best; ${body} }`);
const each = (body: string) =>
  update(`for (const row of this.#movers) { ${body} } use(best?.position, all[0]);`);

test.each([
  'all.push(«row»);',
  'all.push({ at: «row.position», distance: 1 });',
  'const { position } = row; best = near ? «position» : best;',
  'this.last = «row»;',
  'byName.set(name, 1); this.byName.set(name, «row»);',
  'use({ «...row» });',
  'if (near) return «row»;',
  'all.push(() => «row».position.x + row.position.x);',
  'button.addEventListener("click", () => «row».id);',
])('reports: %s', (body) => void check(each(body)));

test.each([
  'all.push(row.id, row.position.x, { x: row.position.x });',
  'const near = []; near.push(row); const alias = row.position; alias.x++;',
  'draw(row); [1, 2].forEach((k) => row.position.x * k);',
  'const twice = () => row.position.x * 2; twice();',
])('leaves alone: %s', (body) => void check(each(body)));

test('reports collected rows, and rows kept by a callback', () => {
  check(
    update(
      '[...«this.#movers»].sort(byX); Array.from(«this.#movers»); this.#movers.ids(); this.#movers.each((row) => all.push(«row»));',
    ),
  );
  check(update('Array.from(this.#movers, (row) => row.id);'));
});

test('lets a looked-up row last the call, and no longer', () => {
  check(
    update(
      'for (const id of ids) all.push(this.#movers.get(id)); best = this.#movers.first(); this.kept = «this.#movers.get(id)»; return best;',
    ),
  );
});

test('follows a row into a helper of another file', () => {
  check(`import { remember } from './memory'; ${each('remember(all, «row»);')}
    // file: src/memory.js
    const everything = [];
    export function remember(list, item) { everything.push(item); }`);
});

test('in becsy, a component object serves every entity', () => {
  check(
    becsyEngine(
      'execute() { const all = []; for (const e of this.movers.current) { const at = e.read(Position); at.x; all.push(«at», e); } this.movers.current.map((e) => «e.read(Position)»); }',
    ),
  );
});

test('is silent where nothing is borrowed', () => {
  check(`${MINIPLEX} const all = [...movers]; for (const e of movers) all.push(e, e.position);`);
  check(
    `${KOOTA} export function a(world: World) { const all = []; world.query(Position).updateEach(([at], e) => all.push(at, e)); }`,
  );
});

test('leaves a mistake to the rule that explains it better', () => {
  const fixture = each('setTimeout(() => «row».position.x++);');
  check(fixture);
  const { workspace } = projectOf(filesOf(fixture.replace(/[«»]/g, '')));
  const rules = checkFile(workspace, `${ROOT}/src/main.ts`).map(({ rule }) => rule);
  expect(rules.filter((rule) => rule !== 'no-dead-ecs-code')).toEqual(['no-stale-entity']);
});

test("in becsy, taking another entity's component ends the loan of the last", () => {
  const pairs = (body: string) =>
    becsyEngine(
      `execute() { for (const a of this.movers.current) { const at = a.write(Position); ${body} } }`,
    );
  check(pairs('for (const b of this.movers.current) { b.write(Position).x++; «at».x++; at.x++; }'));
  check(pairs('for (const b of this.movers.current) { «at».x++; b.write(Position).x++; }'));
  check(pairs('at.x++; for (const b of this.movers.current) b.write(Position).x++;'));
  check(pairs('for (const b of this.movers.current) at.x += b.read(Health).points;'));
});

test('in becsy, a helper can end the loan too', () => {
  const game = (body: string) =>
    becsyEngine(
      `far(e: Entity) { return e.read(Position).x > 9; } execute() { for (const e of this.movers.current) { const at = e.read(Position); ${body} } }`,
    );
  check(game('if (this.far(home)) use(«at».x);'));
  check(game('use(at.x); this.far(home);'));
});

test.each([
  'const [a, b] = «this.#movers»; use(a.position.x - b.position.x);',
  'const [first] = «this.#movers»; use(first?.id);',
  'const [, ...rest] = «this.#movers»; use(rest);',
  'const [{ position }] = «this.#movers»; use(position.x);',
  'let a, b; [a, b] = «this.#movers»;',
  'const gap = ([a, b]) => a.position.x - b.position.x; gap(«this.#movers»);',
  'Object.groupBy(«this.#movers», (row) => row.position.x);',
  'Iterator.from(«this.#movers»).toArray();',
])('reports rows that are taken out of their loop: %s', (body) => void check(update(body)));

test.each([
  'const [a, b] = this.#movers.ids(); use(a, b);',
  'const [{ id: a }, { id: b, position: { x } }] = this.#movers; use(a, b, x);',
  'const [any] = this.#movers; if (!any) return;',
  'const { count } = this.#movers; use(count);',
])('leaves alone: %s', (body) => void check(update(body)));
