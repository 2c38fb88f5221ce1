import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectOnDisk } from '../../model/tests/project.ts';
import { filesIn, impossible, install, node, PACKAGE, tenet } from './run.ts';

const manifest = (devDependencies, more = {}) => ({
  'package.json': JSON.stringify({ devDependencies, ...more }),
});
const TYPESCRIPT = manifest({ typescript: '^6.0.0' });
const PLUGIN = '{ "name": "tenet-ecs/ts-plugin" }';

/** Runs `init` twice. The second run must change nothing. */
async function init(files, ...args) {
  const root = projectOnDisk(files);
  const { code, stdout, stderr } = await tenet(root, 'init', ...args);
  expect([code, stderr]).toEqual([0, '']);
  const after = filesIn(root);
  await tenet(root, 'init', ...args);
  expect(filesIn(root)).toEqual(after);
  return { root, stdout, after };
}

/** What `init` must add to a file stands between « and ». */
async function expectAdditions(path, marked, others = {}) {
  const { after } = await init({ ...others, [path]: marked.replace(/«[^]*?»/g, '') });
  expect(after[path]).toBe(marked.replace(/[«»]/g, ''));
}

describe('a flat config gets the preset, and keeps its comments and layout', () => {
  test.each([
    [
      'js',
      `import js from '@eslint/js'; // Base.«\nimport ecs from 'tenet-ecs/eslint';»\n\nexport default [\n  js.configs.recommended, // Ours.\n  // off,«\n  ecs.configs.recommended,»\n];\n`,
    ],
    [
      'mjs',
      `import ts from "typescript-eslint"«\r\nimport ecs from "tenet-ecs/eslint"»\r\nexport default ts.config(\r\n\t{ rules: {} }«,» // Last.«\r\n\tecs.configs.recommended»\r\n)\r\n`,
    ],
    [
      'ts',
      `import { defineConfig } from 'eslint/config';«\nimport ecs from 'tenet-ecs/eslint';»\nexport default defineConfig([{}«, ecs.configs.recommended»]) satisfies object;`,
    ],
    [
      'js',
      `import { defineConfig } from 'eslint/config';«\nimport ecs from 'tenet-ecs/eslint';»\nexport default defineConfig({\n  rules: {},\n}«, ecs.configs.recommended»);`,
    ],
    [
      'cjs',
      `'use strict';«\nconst ecs = require('tenet-ecs/eslint');»\nmodule.exports = [«\n  ecs.configs.recommended\n»];`,
    ],
    [
      'js',
      `\uFEFFconst js = require('@eslint/js');«\nconst ecs = require('tenet-ecs/eslint');»\nconst all = [js«, ecs.configs.recommended»];\nmodule.exports = all;`,
    ],
    [
      'js',
      `// @ts-check\n«import tenet from 'tenet-ecs/eslint';\n\n»/** @type {object[]} */\nconst ecs = [{}«, tenet.configs.recommended»];\nexport { ecs as default };`,
    ],
    ['js', `import mine from 'tenet-ecs/eslint';\nexport default [{}«, mine.configs.recommended»];`],
    ['js', `import mine from 'tenet-ecs/eslint';\nexport default [mine.configs.strict];`],
  ])('%# .%s', (extension, marked) => expectAdditions(`eslint.config.${extension}`, marked));
});

describe('a tsconfig gets the editor plugin', () => {
  test.each([
    `{\n    // Why.\n    "compilerOptions": {\n        "strict": true«,» /* Always. */«\n        "plugins": [${PLUGIN}]»\n    },\n}`,
    `{ "compilerOptions": { "plugins": [{ "name": "other" }«, ${PLUGIN}»] } }`,
    `{\r\n\t"include": ["src"],«\r\n\t"compilerOptions": {\r\n\t\t"plugins": [${PLUGIN}]\r\n\t},»\r\n}`,
    `{\n  "compilerOptions": {\n    // Nothing yet.«\n    "plugins": [${PLUGIN}]»\n  }\n}`,
  ])('%#', (marked) => expectAdditions('tsconfig.json', marked, { ...TYPESCRIPT, '.eslintrc': '{}' }));

  test('with the plugins that it inherited', () =>
    expectAdditions(
      'jsconfig.json',
      `{ "extends": "./base.json"«, "compilerOptions": { "plugins": [{ "name": "css" }, ${PLUGIN}] }» }`,
      {
        ...TYPESCRIPT,
        '.eslintrc': '{}',
        'base.json': '{ "compilerOptions": { "plugins": [{ "name": "css" }] } }',
      },
    ));

  test('in the configs that a solution refers to, without findings where a linter shows them', async () => {
    const solution = '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }';
    const { after } = await init({
      ...TYPESCRIPT,
      'tsconfig.json': solution,
      'tsconfig.app.json': '{}',
      'eslint.config.js': 'export default [];',
    });
    expect(after['tsconfig.json']).toBe(solution);
    expect(JSON.parse(after['tsconfig.app.json']).compilerOptions.plugins).toEqual([
      { name: 'tenet-ecs/ts-plugin', diagnostics: false },
    ]);
    expect(JSON.parse(after['.vscode/settings.json'])['typescript.tsdk']).toBe('node_modules/typescript/lib');
  });
});

test('a project with no linter gets a config on which ESLint reports', async () => {
  const { root, stdout } = await init(
    { ...TYPESCRIPT, 'pnpm-lock.yaml': '', 'src/a.ts': impossible() },
    '--preset',
    'bugs',
  );
  expect(stdout).toContain('ECS: Tenet. TypeScript: ^6.0.0.');
  expect(stdout).toContain('pnpm add --save-dev eslint typescript-eslint');
  expect(JSON.parse(filesIn(root)['tenet.config.json']).preset).toBe('bugs');
  install(root, 'tenet-ecs', 'typescript-eslint');
  const eslint = await node(root, [join(PACKAGE, 'node_modules/eslint/bin/eslint.js')]);
  expect(eslint.stdout).toContain('ecs/no-impossible-query');
});

test('oxlint gets the plugin and the rules that it does not set already', async () => {
  const { after } = await init({
    '.oxlintrc.json': '{\n  "rules": {\n    "ecs/no-query-leak": "off"\n  }\n}\n',
  });
  expect(Object.keys(after)).toEqual(['.oxlintrc.json', 'package.json']);
  expect(JSON.parse(after['.oxlintrc.json'])).toMatchObject({
    jsPlugins: ['tenet-ecs/eslint'],
    rules: { 'ecs/no-query-leak': 'off', 'ecs/stateless-engine': 'error', 'ecs/valid-config': 'error' },
  });
});

test.each([
  ['a legacy config', { '.eslintrc.yml': 'root: true' }, "ESLint's old format"],
  ['ESLint 8', manifest({ eslint: '^8.57.0' }), 'needs ESLint 9 or later'],
  [
    'a config that a function makes',
    { 'eslint.config.js': 'export default make({ vue: true });' },
    "import ecs from 'tenet-ecs/eslint';",
  ],
  [
    'a config in a legacy code page',
    { 'eslint.config.js': Buffer.from('// é\nexport default [];', 'latin1') },
    'neither UTF-8 nor UTF-16',
  ],
  ['an oxlint config in TypeScript', { 'oxlint.config.ts': 'export default {};' }, '"jsPlugins"'],
  [
    'TypeScript 7',
    { ...manifest({ typescript: '^7.1.0' }), 'tsconfig.json': '{}' },
    'TypeScript 7 loads no editor plugins',
  ],
  [
    'a library that no code uses yet',
    { ...manifest({}, { dependencies: { bitecs: '^0.3.40' } }), '.eslintrc': '{}' },
    'ECS: bitECS 0.3.',
  ],
])('with %s it says what to do, and changes nothing', async (_, files, advice) => {
  const { stdout, after } = await init(files);
  expect(stdout).toContain(advice);
  expect(after).toEqual(filesIn(projectOnDisk(files)));
});

test('--dry-run shows the changes and makes none', async () => {
  const files = { ...TYPESCRIPT, 'tsconfig.json': '{}', 'eslint.config.js': 'export default [\n  {},\n];\n' };
  const { stdout, after } = await init(files, '--dry-run');
  expect(stdout).toContain('Would edit eslint.config.js');
  expect(stdout).toContain('+  ecs.configs.recommended,');
  expect(after).toEqual(files);
});

test.each([
  ['tsconfig.json', '{ "compilerOptions": '],
  ['eslint.config.js', 'export default [{'],
  ['tenet.config.json', '{ "presets": 1 }'],
  ['package.json', '{ nope'],
])('a broken %s stops it before any change', async (path, text) => {
  const files = {
    ...TYPESCRIPT,
    'tsconfig.json': '{}',
    'eslint.config.js': 'export default [];',
    [path]: text,
  };
  const root = projectOnDisk(files);
  const { code, stderr } = await tenet(root, 'init');
  expect([code, stderr]).toEqual([2, expect.stringMatching(`^error: ${path}:1:\\d+: .*\n$`)]);
  expect(filesIn(root)).toEqual(files);
});
