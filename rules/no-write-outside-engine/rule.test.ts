import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BITECS_3, ECSY, KOOTA, MINIPLEX, TENET, tenetEngine } from '../tests/preludes.ts';

const check = checkerOf('no-write-outside-engine');
const game = `${TENET} export const world = new World(); const movers = world.query(MoverView);`;
const push = 'function push(id) { «movers.get(id)!.position.x» += 1; }';
const quiet = push.replace(/[«»]/g, '');

test.each([
  "button.addEventListener('click', () => { for (const { position } of movers) { «position.x» = 0; position.x++; } });",
  `${push} button.onclick = () => push(1);`,
  `${push} function later() { push(1); } setTimeout(later, 10);`,
  `export ${push}`,
  'export class Menu { reset(id) { «movers.get(id)!.position.x» = 0; } }',
  "const Score = singleton('Score', { points: f32 }); const score = world.use(write(Score)); button.onclick = () => { «score.points» = 0; };",
])('reports %s', (code) => {
  expect(check(`${game} ${code}`).messages[0]).toMatch(/^`(Position|Score)` is written here/);
});

test.each([
  ['reads', 'button.onclick = () => show(movers.first()?.position.x);'],
  ['a game loop on a timer', `${quiet} function tick() { push(1); setTimeout(tick, 16); } tick();`],
  [
    'a timer that an engine starts',
    `${quiet} function later() { setTimeout(() => push(1)); } class E extends Engine { update() { later(); } }`,
  ],
  ['set-up', `${quiet} push(1);`],
  [
    'a new entity',
    'button.onclick = () => { const id = world.entities.build(Ship); movers.get(id)!.position.x = 1; };',
  ],
  [
    'a helper that is given a new entity',
    `${quiet} button.onclick = () => push(world.entities.build(Ship));`,
  ],
  ['a function handed to unknown code', `${quiet} button.onclick = () => push(1); commands.register(push);`],
  ['a function in a table', 'export const actions = { push(id) { movers.get(id)!.position.x = 1; } };'],
  [
    'a method that an engine may call',
    `export class Pusher { ${quiet.slice(9)} } class E extends Engine { update() { this.pusher.push(1); } }`,
  ],
])('leaves %s alone', (_, code) => void check(`${game} ${code}`));

test('leaves alone what an engine calls, from any file', () => {
  check(`import { push } from './push'; ${tenetEngine('update() { for (const row of this.#movers) push(row); }')}
// file: src/push.ts
import type { Row } from 'tenet-ecs'; import type { MoverView } from './main';
export function push(row: Row<typeof MoverView>) { row.position.x += 1; }
button.onclick = () => push(selected);`);
});

test("leaves tests and a library's exports alone", () => {
  check(`// file: src/a.test.ts\n${game} export ${quiet}
// file: src/index.ts\n${game} export ${quiet}
// file: package.json
{ "main": "dist/index.js" }`);
});

test.each([
  [
    'koota in React',
    `${KOOTA} export const Card = ({ entity }: { entity: Entity }) => <a onClick={() => «entity.set(Position, { x: 0 })»} />;`,
  ],
  [
    'a frame hook',
    `${KOOTA} export function Card({ entity }: { entity: Entity }) { useFrame(() => entity.set(Position, { x: 0 })); }`,
  ],
  [
    "a project's own factory",
    `${KOOTA} export function Start() { useEffect(() => { const player = spawnPlayer(); player.set(Position, { x: 0 }); }); }`,
  ],
  [
    'bitECS',
    `${BITECS_3} button.onclick = () => { «Position.x[player]» = 0; addComponent(world, Health, player); Health.points[player] = 1; };`,
  ],
  ['miniplex', `${MINIPLEX} button.onclick = () => { for (const mover of movers) «mover.position.x» = 0; };`],
  ['ecsy', `${ECSY} button.onclick = () => { «player.getMutableComponent(Health).points» = 0; };`],
])('works on %s', (_, code) => void check(`// file: src/ui.tsx\n${code}`));
