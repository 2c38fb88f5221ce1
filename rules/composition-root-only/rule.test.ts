import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BITECS, excaliburEngine, KOOTA, tenetEngine } from '../tests/preludes.ts';

const check = checkerOf('composition-root-only');
const engine = `\n// file: src/move.ts\n${tenetEngine('')}`;
const imports = "import { feature, sequencer, World } from 'tenet-ecs'; import { MoveEngine } from './move';";
const listed = '\n// file: tenet.config.json\n{ "compositionRoots": ["src/main.ts"] }';

test('reports all that is constructed outside the listed roots', () => {
  const { messages } = check(`${imports} new World({ engines: [new MoveEngine(), sequencer('A')] });
// file: src/level.ts
${imports} export const level = () => new «World»({ engines: [new «MoveEngine»(), «sequencer»('B').after(A, B)] });
// file: src/level.test.ts
${imports} new World({ engines: [new MoveEngine()] });${engine}${listed}`);
  expect(messages[1]).toMatch(/^The engine `MoveEngine` is constructed outside/);
});

test.each([
  'const move = new MoveEngine(); export const world = new World();',
  "export const combat = () => feature('Combat', [new MoveEngine()]);",
  'export function make() { const move = new MoveEngine(); return move; }',
  "export const wire = () => sequencer('Combat').after(A, B);",
  'export class Level { start() { this.move = new MoveEngine(); this.scene.add(this.move); } }',
])('with no config, takes this for a root: %s', (code) => void check(`${imports} ${code}${engine}`));

test.each([
  'export const move = new «MoveEngine»();',
  'export function onClick() { new «MoveEngine»().update(1); }',
  'export class Menu { move = new «MoveEngine»(); open() { this.move.update(1); } }',
  "export const combat = «sequencer»('Combat').after(A, B);",
])('with no config, reports %s', (code) => void check(`${imports} ${code}${engine}`));

test('reports a world that an engine makes', () =>
  void check(tenetEngine('start() { const inner = new «World»(); inner.update(1); }')));

test.each([
  [
    tenetEngine('constructor(private game: «World») { super(); } update() { this.game.update(1); }'),
    'new MoveEngine(world)',
  ],
  [tenetEngine('update() { «world».query(MoverView); world.update(1); }'), ''],
  [tenetEngine('constructor(game) { super(); }'), 'new MoveEngine(«world»)'],
  [tenetEngine('constructor(options) { super(); }'), 'new MoveEngine({ game: «world» })'],
  [tenetEngine('constructor(game) { super(); }'), 'new MoveEngine(() => «world»)'],
])(
  'reports a world handed to an engine, once (%#)',
  (declaration, use) => void check(`${declaration} const world = new World(); ${use};`),
);

test("does not take a physics world for the game's", () => {
  check(`import * as physics from 'cannon-es';
${tenetEngine('constructor(private world: physics.World) { super(); } update() { this.world.step(); }')}
const world = new physics.World(); new World({ engines: [new MoveEngine(world)] });`);
});

test('leaves the world to engines of libraries that need it', () => {
  check(`${excaliburEngine('')} export const setUp = (world: ex.World) => world.add(new MoveSystem(world));`);
});

test.each([
  ['koota', `${KOOTA} import { createWorld } from 'koota'; export const world = «createWorld»();`],
  [
    'a factory',
    `${BITECS} export const createMoveSystem = () => (world) => { query(world, [Position]); }; export const move = «createMoveSystem»(); move(world);`,
  ],
])('works on %s', (_, code) => void check(`// file: src/level.ts\n${code}${listed}`));

test('with no config, takes a loop that runs its one engine for a root', () => {
  check(`${BITECS} export const createMoveSystem = () => (world) => { query(world, [Position]); };
    const move = createMoveSystem(); setInterval(() => move(world), 16);`);
});
