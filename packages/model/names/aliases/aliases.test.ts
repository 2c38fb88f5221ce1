import { describe, expect, test } from 'vitest';
import { resolveModule } from '../../index.ts';
import { projectOf, ROOT } from '../../tests/project.ts';

const HOME = 'game/parts/health.ts';

function resolve(configs: Record<string, string>, specifier: string, from = 'game/main.ts') {
  const { workspace } = projectOf({ [HOME]: '', [from]: '', ...configs });
  return resolveModule(workspace, `${ROOT}/${from}`, specifier)?.slice(ROOT.length + 1);
}

const vite = (alias: string, before = '') => ({
  'vite.config.ts': `${before}\nexport default defineConfig(({ mode }) => ({ resolve: { alias: ${alias} } }));`,
});
const json = JSON.stringify;

describe("a bundler's alias", () => {
  test.each([
    ["{ '@p': '/game/parts' }"],
    ["{ '@p': './game/parts' }"],
    ["{ '@p': path.resolve(__dirname, 'game', 'parts') }"],
    ["{ '@p/': path.resolve('game/parts/') }"],
    ["{ '@p': path.join(process.cwd(), 'game/parts') }"],
    ["{ '@p': `${import.meta.dirname}/game` + '/parts' }"],
    ["{ '@p': fileURLToPath(new URL('./game/parts', import.meta.url)) }"],
    ["{ '@p': new URL('game/parts/', import.meta.url).pathname }"],
    [
      "{ '@p': to(here, 'game/parts') }",
      "import { resolve as to } from 'path'; const here = dirname(fileURLToPath(import.meta.url));",
    ],
    ["{ '@p': at('parts') }", "const at = (...names) => resolve(__dirname, 'game', ...names);"],
    [
      '{ ...shared, [NAME]: folders.parts }',
      "const NAME = '@p', folders = { parts: '/game/parts' } as const;",
    ],
    ["Object.fromEntries(['parts'].map((name) => ['@p', `/game/${name}`]))"],
    ["Object.entries({ '@p': 'game/parts' }).map(([find, to]) => ({ find, replacement: resolve(to) }))"],
    ["mode === 'test' ? {} : { '@p': '/game/parts' }"],
    ["[{ find: '@', replacement: '/game' }, { find: '@p', replacement: '/game/parts' }]"],
    ["[{ find: /^@p\\/(.*)$/, replacement: resolve(__dirname, 'game/parts/$1.ts') }]"],
  ])('is read from %s', (alias, before = '') => expect(resolve(vite(alias, before), '@p/health')).toBe(HOME));

  test.each([
    ['vitest.config.mts', "export default { test: { alias: { p: '/game/parts' } } }"],
    ['vite.config.js', "export default { root: 'game', resolve: { alias: { p: '/parts' } } }"],
    [
      'rollup.config.mjs',
      "export default { plugins: [alias({ entries: [{ find: 'p', replacement: './game/parts' }] })] }",
    ],
    [
      'webpack.common.js',
      "module.exports = { resolve: { alias: { p: ['/none', path.resolve('game/parts')] } } }",
    ],
    [
      'webpack.config.js',
      "module.exports = { resolve: { alias: { 'p/health$': './game/parts/health.ts' } } }",
    ],
    [
      'webpack/config.js',
      "module.exports = { resolve: { alias: { p: path.resolve(__dirname, '../game/parts') } } }",
    ],
    [
      'next.config.js',
      "exports.webpack = (config) => { config.resolve.alias['p'] = path.resolve('game/parts'); }",
    ],
    [
      'vue.config.js',
      "exports.chainWebpack = (c) => c.resolve.alias.set('q', '/q').set('p', resolve('game/parts'))",
    ],
  ])('is read from %s: %s', (name, text) => expect(resolve({ [name]: text }, 'p/health')).toBe(HOME));

  test('can come from another file', () => {
    const shared = { 'tools/names.js': "export const names = { p: resolve(__dirname, '../game/parts') };" };
    expect(
      resolve({ ...vite('names', "import { names } from './tools/names.js'"), ...shared }, 'p/health'),
    ).toBe(HOME);
  });

  test('comes before the customary one, and before a stand-in for tests', () => {
    const decoys = {
      'src/health.ts': '',
      'vitest.config.ts': "export default { test: { alias: { '@': '/src' } } }",
    };
    expect(resolve({ ...vite("{ '@': '/game/parts' }"), ...decoys }, '@/health')).toBe(HOME);
  });

  test('holds only below its config', () => {
    const other = {
      'editor/vite.config.js': "export default { resolve: { alias: { p: '../game/parts' } } }",
    };
    expect(resolve(other, 'p/health')).toBeUndefined();
    expect(resolve(other, 'p/health', 'editor/main.ts')).toBe(HOME);
  });

  test.each([
    ["{ '@p': process.env.PARTS }"],
    ["{ '@p': loop() }", 'const loop = () => loop() + loop();'],
    ['a', 'const a = b, b = { ...a, ...b };'],
    ["[{ find: /(/, replacement: '/game' }, { find: /(a+)+$/, replacement: '' }, 7, null]"],
    ["{ '@p': "],
  ])('is unknown in %s', (alias, before = '') =>
    expect(resolve(vite(alias, before), '@p/health')).toBeUndefined(),
  );
});

test("webpack's resolve.modules and Vite's root are searched", () => {
  const webpack =
    "module.exports = { resolve: { modules: [path.resolve(__dirname, 'game'), 'node_modules'] } }";
  expect(resolve({ 'webpack.config.js': webpack }, 'parts/health')).toBe(HOME);
  expect(resolve({ 'vite.config.js': "export default { root: './game' }" }, '/parts/health.js')).toBe(HOME);
});

test('of several referenced tsconfigs, the one that includes the file has the first word', () => {
  const configs = {
    'tsconfig.json': json({ files: [], references: [{ path: './tools.json' }, { path: './app.json' }] }),
    'tools.json': json({ include: ['tools'], compilerOptions: { paths: { 'p/*': ['./tools/*'] } } }),
    'app.json': json({ include: ['game'], extends: './base.json' }),
    'base.json': json({ compilerOptions: { baseUrl: 'game', paths: { 'p/*': ['parts/*'] } } }),
    'tools/health.ts': '',
  };
  expect(resolve(configs, 'p/health')).toBe(HOME);
  expect(resolve(configs, 'parts/health')).toBe(HOME);
  expect(resolve(configs, 'p/health', 'tools/main.ts')).toBe('tools/health.ts');
});

test.each([
  ['index.html', '<script type="importmap">{ "imports": { "p/": "./game/parts/" } }</script>'],
  ['game/play.html', '<script type=importmap>{ "imports": { "p/health.ts": "./parts/health.ts" } }</script>'],
  ['deno.jsonc', '{ /* names */ "imports": { "p/": "./game/parts/" } }'],
])('the import map in %s is read', (name, text) =>
  expect(resolve({ [name]: text }, 'p/health.ts')).toBe(HOME),
);

describe('package.json', () => {
  test.each([
    [{ '#p/*': './game/parts/*.js' }],
    [{ '#*': './none/*', '#p/*': ['./none/*', './game/parts/*.ts'] }],
    [{ '#p/health': { types: './none.d.ts', game: { import: `./${HOME}` }, default: './dist/none.js' } }],
    [{ '#p/*': { node: './server/*.ts', browser: './game/parts/*.ts' } }],
  ])('imports: %j', (imports) =>
    expect(resolve({ 'package.json': json({ imports }), 'server/health.ts': '' }, '#p/health')).toBe(HOME),
  );

  test("a package's own name", () =>
    expect(
      resolve({ 'package.json': json({ name: 'g', exports: { './*': './game/parts/*.ts' } }) }, 'g/health'),
    ).toBe(HOME));

  test.each([
    [{ workspaces: ['core'] }, { './*': './src/ecs/*.ts' }],
    [{ workspaces: ['core'] }, { './*': { types: './dist/ecs/*.d.ts', import: './dist/esm/ecs/*.mjs' } }],
    [{ dependencies: { core: 'file:./core' } }, { './health': { '@g/source': './src/ecs/health.ts' } }],
  ])('exports of a sibling: %j %j', (top, exports) => {
    const files = {
      'package.json': json(top),
      'core/package.json': json({ name: 'core', exports }),
      'core/src/ecs/health.ts': '',
    };
    expect(resolve(files, 'core/health')).toBe('core/src/ecs/health.ts');
  });

  test.each(['null', '7', '[]', '{ "#p": null, "./*": 7 }'])('survives %s in place of a table', (value) => {
    const files = {
      'package.json': `{ "name": "p", "imports": ${value}, "exports": ${value}, "dependencies": ${value} }`,
      'tsconfig.json': `{ "compilerOptions": { "paths": ${value} } }`,
      'deno.json': `{ "imports": ${value} }`,
    };
    for (const specifier of ['p', 'p/x', '#p', '']) expect(resolve(files, specifier)).toBeUndefined();
  });
});

test('a config is followed as it is made, edited and deleted', () => {
  const { workspace, files } = projectOf({ [HOME]: '', 'old/health.ts': '' });
  const config = `${ROOT}/vite.config.ts`;
  const after = (alias?: string) => {
    if (alias) files.set(config, vite(alias)['vite.config.ts']);
    else files.delete(config);
    workspace.changed([config]);
    return resolveModule(workspace, `${ROOT}/main.ts`, 'p/health');
  };
  expect([after(), after("{ p: '/old' }"), after("{ p: './game/parts' }"), after()]).toEqual([
    undefined,
    `${ROOT}/old/health.ts`,
    `${ROOT}/${HOME}`,
    undefined,
  ]);
});
