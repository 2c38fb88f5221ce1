import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BITECS, KOOTA } from '../tests/preludes.ts';

const check = checkerOf('no-packed-index');

const game = (body: string, more = '') => `${KOOTA}
import { getStore, unpackEntity } from 'koota';
export function run(world: World, e: Entity) { const store = getStore(world, Position); ${body} }
${more}`;
const inStores = (body: string) => game(`world.query(Position).useStores(([at], all) => { ${body} });`);

test.each([
  inStores('for (const one of all) at.x[«one»] = at.x[one] + 1;'),
  inStores('for (let i = 0; i < all.length; i++) at.x[«all[i]»]++;'),
  inStores('for (let i = 0; i < all.length; i++) { const id = all[i]; draw(at.x[«id»]); }'),
  inStores('const { x } = at; all.forEach((one) => x[«one»]++);'),
  game('world.query(Position).useStores((stores, all) => { for (const one of all) stores[0].x[«one»]++; });'),
  game('world.query(Position).useStores(([{ x }], [first]) => x[«first»]);'),
  game('return store.x[«e»];'),
  game('return store.x[«Number(e)»];'),
  game('return store[«e as number»].x;'),
  game('world.query(Health).updateEach((_, one) => store.x[«one»]);'),
  game('const made = world.spawn(Position); store.x[«made»] = 1;'),
  game('const [at, health] = world.getStore(Position, Health); health.points[«e»] = 1;'),
  game('move(store, e);', 'export function move(at, id: number) { at.x[«id»]++; }'),
  game(
    '',
    'class Mover { at; constructor(world: World) { this.at = getStore(world, Position); } move(e: Entity) { this.at.x[«e»]++; } }',
  ),
  game(
    'move(store.x, e);',
    `import { move } from './move';\n// file: src/move.ts\nimport type { Entity } from 'koota';\nexport function move(xs: number[], e: Entity) { xs[«e»]++; }`,
  ),
])('reports %#', (code) => void check(code));

test.each([
  inStores('for (const one of all) at.x[one.id()]++;'),
  inStores('for (let i = 0; i < all.length; i++) at.x[i]++;'),
  inStores('all.forEach((one, i) => at.x[i]++);'),
  inStores('for (const id of all.map((one) => one.id())) at.x[id]++;'),
  inStores('for (const one of all) seen[one] = at.x[one & 0xfffff];'),
  game('const { entityId } = unpackEntity(e); store.x[entityId]++;'),
  game('let id: number = e; id = e.id(); store.x[id]++;'),
  game('const byEntity = {}; byEntity[e] = store.x[0];'),
  game('move(store, e.id());', 'function move(at, id: number) { at.x[id]++; }'),
  game('read(store.x, e.id()); read(names, e);', 'function read(list, key) { return list[key]; }'),
  `${BITECS} export function f(world) { for (const id of query(world, [Position])) Position.x[id]++; }`,
  `// file: src/a.test.ts\n${game('return store.x[e];')}`,
])('leaves alone %#', (code) => void check(code));

test('one suggestion unpacks each use', () => {
  const { suggested } = check(game('store.x[«e»] = store.x[e] + 1;'));
  expect(suggested('unpack')).toContain('store.x[e.id()] = store.x[e.id()] + 1;');
});
