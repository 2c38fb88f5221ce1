import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { TENET } from '../tests/preludes.ts';

const check = checkerOf('layer-direction');
const project = (code: string, path = 'src/core/a.ts', game = 'src/game') => `
// file: ${path}
${code}
// file: src/core/b.ts
${TENET}
// file: src/game/ship.ts
import { Position } from '../core/b'; export const Ship = 1; export interface Hull {}
// file: src/all.ts
export * from './core/b'; export * from './game/ship';
// file: tenet.config.json
{ "layers": [{ "name": "core", "files": ["src/core"] }, { "name": "game", "files": ["${game}"] }], "compositionRoots": ["src/core/main.ts"] }`;

test.each([
  "import { Ship } from «'../game/ship'»;",
  "import type { Hull } from «'@/game/ship.js'»;",
  "export * from «'../game/ship'»;",
  "const load = () => import(«'../game/ship'»);",
  "const { Ship } = require(«'../game/ship'»);",
  "let hull: import(«'../game/ship'»).Hull;",
  "import { Position, «Ship», type Missing } from '../all';",
  "import type { «Hull» } from '../all';",
])('reports %s', (code) => {
  expect(check(project(code)).messages[0]).toMatch(
    /^The layer `core` imports from the more specialised `game`/,
  );
});

test('leaves its own layer, packages and missing files alone', () => {
  check(project("import './b'; import 'three'; import '../game/missing';"));
});

test.each(['src/core/a.test.ts', 'src/core/main.ts', 'src/tools/a.ts'])(
  'leaves %s alone',
  (path) => void check(project("import '../game/ship';", path)),
);

test('puts a file in the layer that names it most exactly', () => {
  check(project("import './b'; import «'../game/ship'»;", 'src/core/a.ts', 'src/**'));
});

test('says nothing without layers', () => {
  check(project("import '../game/ship';").replace(/\{ "layers".*/, '{}'));
});

test('checks files that hold no ECS code', () => {
  check(
    `${project("import { SPEED } from «'../game/tuning'»;")}\n// file: src/game/tuning.ts\nexport const SPEED = 1;`,
  );
});
