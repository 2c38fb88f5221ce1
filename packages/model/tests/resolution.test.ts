import { symlinkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { catalogOfFile, diskHost, normalizePath, createWorkspace, type Workspace } from '../index.ts';
import { filesOf, projectOf, projectOnDisk, ROOT } from './project.ts';

const HEALTH = "import { trait } from 'koota'; export const Health = trait({ points: 0 });";
const user = (imports: string, term = 'Health') =>
  `import { createQuery } from 'koota'; ${imports}; createQuery(${term});`;

/** The files that declare the terms of the first view in a file. */
function homesOfTerms(workspace: Workspace, root: string, path: string) {
  const [view] = catalogOfFile(workspace, `${root}/${path}`).views;
  return view.terms.map(({ component }) =>
    component.isForeign ? 'foreign' : component.node.getSourceFile().fileName.slice(root.length + 1),
  );
}

function resolve(files: Record<string, string>, path = 'src/main.ts') {
  return homesOfTerms(projectOf(files).workspace, ROOT, path);
}

test.each(['ts', 'tsx', 'js', 'jsx', 'mts', 'mjs', 'cts', 'cjs'])(
  'finds a .%s file, with or without its extension',
  (extension) => {
    const home = `src/héalth 🙂.${extension}`;
    for (const suffix of ['', `.${extension}`, `.${extension.replace('t', 'j')}`]) {
      expect(
        resolve({ 'src/main.ts': user(`import { Health } from './héalth 🙂${suffix}'`), [home]: HEALTH }),
      ).toEqual([home]);
    }
  },
);

test.each([
  ['a barrel', "import { Health } from './all'", 'Health', "export * from './health';"],
  ['a rename', "import { Life as Hp } from './all'", 'Hp', "export { Health as Life } from './health';"],
  [
    'a namespace import',
    "import * as all from './all'",
    'all.Health',
    "import { Health } from './health'; export { Health };",
  ],
  [
    'a namespace export',
    "import { parts } from './all'",
    'parts.Health',
    "export * as parts from './health';",
  ],
  ['a default export', "import Hp from './all'", 'Hp', "export { Health as default } from './health';"],
  [
    'an object',
    "import parts from './all'; const { Health } = parts",
    'Health',
    "import { Health } from './health'; export default { Health };",
  ],
  [
    'require',
    "const { Health } = require('./all')",
    'Health',
    "module.exports = { ...require('./health') };",
  ],
  ['exports', "const all = require('./all')", 'all.Life', "exports.Life = require('./health').Health;"],
])('follows %s', (_, imports, term, barrel) => {
  expect(
    resolve({
      'src/main.ts': user(imports, term),
      'src/all/index.ts': barrel.replace('./', '../'),
      'src/health.ts': HEALTH,
    }),
  ).toEqual(['src/health.ts']);
});

const PATHS = '{ // aliases\n "compilerOptions": { "paths": { "parts/*": ["./lib/*"], }, }, }';

test.each([
  ['a tsconfig with comments', { 'tsconfig.json': PATHS }],
  ['a tsconfig with a byte-order mark', { 'tsconfig.json': `\uFEFF${PATHS}` }],
  ['a jsconfig', { 'jsconfig.json': PATHS }],
  ['an extended config', { 'tsconfig.json': '{ "extends": "./base" }', 'base.json': PATHS }],
  [
    'a referenced config',
    { 'tsconfig.json': '{ "files": [], "references": [{ "path": "./app.json" }] }', 'app.json': PATHS },
  ],
  [
    'a config that extends itself',
    {
      'tsconfig.json': PATHS.replace('{', '{ "extends": "./tsconfig.json", "references": [{ "path": "." }],'),
    },
  ],
])('follows the aliases of %s', (_, configs) => {
  expect(
    resolve({
      ...configs,
      'src/main.ts': user("import { Health } from 'parts/health'"),
      'lib/health.ts': HEALTH,
    }),
  ).toEqual(['lib/health.ts']);
});

test('reads an installed package that has only .js and .d.ts', () => {
  const files = filesOf(`${user("import { Health } from 'parts'")}
    // file: node_modules/parts/package.json
    { "name": "parts", "exports": { "types": "./dist/index.d.ts", "default": "./dist/index.js" }, "peerDependencies": { "koota": "*" } }
    // file: node_modules/parts/dist/index.d.ts
    export declare const Health: import('koota').Trait;
    // file: node_modules/parts/dist/index.js
    "use strict"; const koota_1 = require("koota"); exports.Health = void 0; exports.Health = (0, koota_1.trait)({ points: 0 });`);
  expect(resolve(files)).toEqual(['node_modules/parts/dist/index.js']);
});

test.each([
  ['npm', { 'package.json': '{ "workspaces": ["packages/*"] }' }, 'node_modules'],
  ['pnpm', { 'pnpm-workspace.yaml': "packages:\n  - 'packages/*'\n" }, 'packages/game/node_modules'],
  ['linked', {}, 'packages/game/node_modules'],
])('reads a package of a %s workspace from its source', (_, top, modules) => {
  const root = normalizePath(
    projectOnDisk({
      ...top,
      'packages/game/package.json': '{ "name": "game" }',
      'packages/game/main.ts': user("import { Health } from '@game/parts'"),
      'packages/parts/package.json': '{ "name": "@game/parts", "main": "dist/index.js" }',
      'packages/parts/src/index.ts': HEALTH,
    }),
  );
  mkdirSync(join(root, modules, '@game'), { recursive: true });
  symlinkSync(join(root, 'packages/parts'), join(root, modules, '@game/parts'), 'junction');
  expect(homesOfTerms(createWorkspace(diskHost), root, 'packages/game/main.ts')).toEqual([
    'packages/parts/src/index.ts',
  ]);
});

test('an import that does not resolve leaves the rest readable', () => {
  const main = user("import { Lost } from './lost'; import { Health } from './health'", 'Lost, Health');
  expect(resolve({ 'src/main.ts': main, 'src/health.ts': `${HEALTH} class {{ (` })).toEqual([
    'src/health.ts',
  ]);
});

test.each([
  ['c:\\Game\\src\\..\\a b.ts', 'C:/Game/a b.ts'],
  ['/c:/Game/a.ts', 'C:/Game/a.ts'],
  ['\\\\server\\share\\a.ts', '//server/share/a.ts'],
])('spells %s one way', (given, normal) => expect(normalizePath(given)).toBe(normal));
