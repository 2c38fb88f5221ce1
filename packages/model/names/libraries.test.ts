import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkFile } from '../../../rules/index.ts';
import {
  allDialects,
  catalogOfFile,
  catalogOfProject,
  createWorkspace,
  dialectsAt,
  dialectsOfProject,
  mentionOfExport,
  treeOf,
  unresolvedTermImports,
  versionAt,
} from '../index.ts';
import { memoryHost, projectOf, ROOT } from '../tests/project.ts';

type Files = Record<string, string>;

const MAIN = `${ROOT}/src/main.js`;
const json = JSON.stringify;
const needing = (dependencies: Files) => ({ 'package.json': json({ dependencies }) });
const installed = (path: string) => readFileSync(`node_modules/${path}`, 'utf8');
const gameOn = (from: string) =>
  `import { trait } from '${from}'; export const Heat = trait({ degrees: 0 });`;
const workspaceOf = (main: string, files: Files = {}) =>
  projectOf({ 'src/main.js': main, ...files }).workspace;

function componentsIn(main: string, files?: Files) {
  return catalogOfProject(workspaceOf(main, files), ROOT).components.map(
    (one) => `${one.dialect.name} ${one.name}`,
  );
}

function librariesOf(main: string, files?: Files) {
  return dialectsOfProject(workspaceOf(main, files), ROOT).map(({ name }) => name);
}

describe('a library is found', () => {
  test.each<[string, Files?]>([
    ['https://esm.sh/v135/koota@0.6.6/es2022/koota.mjs'],
    ['https://esm.sh/*koota?bundle'],
    ['https://unpkg.com/koota@latest/dist/index.js?module'],
    ['https://cdn.jsdelivr.net/npm/koota@0.6/+esm'],
    ['https://cdn.skypack.dev/pin/koota@v0.6.6-abc/mode=imports/optimized/koota.js'],
    ['https://ga.jspm.io/npm:koota@0.6.6/dist/index.js'],
    ['https://games.example/js/koota.min.js'],
    ['npm:koota@^0.6'],
    ['jsr:@pmndrs/koota'],
    ['../node_modules/koota/dist/index.js'],
    ['/node_modules/.pnpm/koota@0.6.6/node_modules/koota/dist/index.js'],
    ['./lib/koota-0.6.6.min.js'],
    ['../vendor/koota/index.js', { 'vendor/koota/index.js': 'export function trait() {}' }],
    [
      './koota.js',
      { 'src/koota.js': 'function trait() {} function createWorld() {} export { trait, createWorld };' },
    ],
    ['@/vendor/koota', { 'src/vendor/koota.js': 'export function trait() {}' }],
    ['ecs', needing({ ecs: 'npm:koota@0.6.6' })],
    ['#ecs', { 'package.json': json({ imports: { '#ecs': 'k' }, dependencies: { k: 'npm:koota' } }) }],
    ['ecs', { 'index.html': '<script type="importmap">{"imports":{"ecs":"https://esm.sh/koota"}}</script>' }],
    ['ecs', { 'deno.json': json({ imports: { ecs: 'npm:koota@0.6' } }) }],
    ['ecs', { 'vite.config.js': "export default { resolve: { alias: { ecs: 'koota' } } }" }],
    ['ecs', { 'tsconfig.json': json({ compilerOptions: { paths: { ecs: ['./node_modules/koota'] } } }) }],
    ['./ecs.js', { 'src/ecs.js': "export * from 'https://esm.sh/koota';" }],
  ])('at %s %j', (from, files) => expect(componentsIn(gameOn(from), files)).toEqual(['koota Heat']));

  test.each([
    "const { trait: make } = await import('koota'); const Heat = make();",
    "const k = await import(/* @vite-ignore */ 'https://esm.sh/koota'); const Heat = k.trait();",
    "const Heat = (await import('koota')).trait();",
    "import('koota').then(({ trait }) => { const Heat = trait(); });",
    "const trait = await import('koota').then((k) => k.trait); const Heat = trait();",
    "const [, { trait }] = await Promise.all([import('three'), import('koota')]); const Heat = trait();",
    "let trait; async function load() { const k = await import('koota'); trait = k.trait; } const Heat = trait();",
  ])('in %s', (main) => expect(componentsIn(main)).toEqual(['koota Heat']));

  test.each([
    ['class Heat extends ECSY.Component {}', 'ecsy'],
    ['const { Component } = ECSY; class Heat extends Component {}', 'ecsy'],
    ['const { Component } = window.ECSY; class Heat extends Component {}', 'ecsy'],
    ['const ex = globalThis.ex; class Heat extends ex.Component {}', 'Excalibur'],
    ['declare const ex: any; class Heat extends ex.Component {}', 'Excalibur'],
    ['const Heat = EliCS.createComponent({});', 'elics'],
  ])('as a global in %s', (main, name) => expect(componentsIn(main)).toEqual([`${name} Heat`]));

  test.each([
    ['ecsy', 'ecsy/build/ecsy.js'],
    ['elics', 'elics/build/elics.js'],
    ['becsy', '@lastolivegames/becsy/lib/index.umd.js'],
    ['Excalibur', 'excalibur-0.32/build/dist/excalibur.js'],
  ])('by the global that the build of %s sets', (library, build) => {
    const { global } = allDialects.find(({ name }) => name === library)!;
    expect(installed(build).slice(0, 1000)).toContain(`global.${global} = {}`);
  });

  test("in a copy, which is not the project's own code", () => {
    const main = "import { Component } from './ecsy.js'; class Heat extends Component {}";
    const files = { 'src/ecsy.js': installed('ecsy/build/ecsy.module.js') };
    expect(librariesOf(main, files)).toEqual(['ecsy']);
    expect(componentsIn(main, files)).toEqual(['ecsy Heat']);
  });

  test('in a copy without exports, whose names are all global', () => {
    const files = { 'vendor/ecsy.js': installed('ecsy/build/ecsy.module.js').replace(/^export .*/m, '') };
    expect(componentsIn('class Heat extends TagComponent {}', files)).toEqual(['ecsy Heat']);
  });

  test('after an edit to the config that names it', () => {
    const workspace = workspaceOf(gameOn('ecs'), { 'vite.config.js': '' });
    const after = (alias: string) => {
      workspace.open(`${ROOT}/vite.config.js`, `export default { resolve: { alias: ${alias} } }`);
      return catalogOfFile(workspace, MAIN).components.length;
    };
    expect(['{}', "{ ecs: 'koota' }", "{ other: 'koota' }"].map(after)).toEqual([0, 1, 0]);
  });
});

test.each<[string, Files?]>([
  ["import sword from './items/excalibur.js'", { 'src/items/excalibur.js': 'export default { damage: 9 };' }],
  ["import a from 'https://esm.sh/koota-tools'; import b from 'https://esm.sh/@other/koota';"],
  ["import a from 'https://me.example/games/koota/parts.js'"],
  ['try { run(); } catch (ex) { const { message } = ex; log(ex.Message, ex.Type); }'],
  ["import * as ex from './examples.js'; new ex.Demo();"],
  ["// import { trait } from 'https://esm.sh/koota'; new ECSY.World()"],
  ['run();', needing({ ecs: 'npm:koota@0.6.6' })],
])('no library is found, and nothing is parsed, in %s', (main, more) => {
  const all = {
    'package.json': '{}',
    'vite.config.js': "export default { resolve: { alias: { a: '/b' } } }",
    'src/main.js': main,
    ...more,
  };
  const parsed: string[] = [];
  const host = memoryHost(new Map(Object.entries(all).map(([path, text]) => [`${ROOT}/${path}`, text])));
  const workspace = createWorkspace({ ...host, syntaxTree: (path) => void parsed.push(path) });
  expect(dialectsAt(workspace, MAIN)).toEqual([]);
  expect(parsed).toEqual([]);
});

test("a wrapper that is named after its library is the project's own code", () => {
  const files = { 'src/vendor/koota.js': gameOn('koota') };
  expect(componentsIn("import { Heat } from './vendor/koota.js'", files)).toEqual(['koota Heat']);
});

test('an edit that changes no import keeps what is known of other files', () => {
  const workspace = workspaceOf(gameOn('npm:koota'), { 'src/other.js': gameOn('npm:koota') });
  const before = catalogOfFile(workspace, MAIN);
  workspace.open(`${ROOT}/src/other.js`, `${gameOn('npm:koota')} run();`);
  expect(catalogOfFile(workspace, MAIN)).toBe(before);
});

test('classic scripts share their components', () => {
  const main = 'class Burn extends ECSY.System {} Burn.queries = { hot: { components: [Heat] } };';
  const workspace = workspaceOf(main, { 'src/heat.js': 'class Heat extends ECSY.Component {}' });
  const [{ component }] = catalogOfFile(workspace, MAIN).views[0].terms;
  expect(component.node.getSourceFile().fileName).toBe(`${ROOT}/src/heat.js`);
});

test.each<[string, Files, string, string?]>([
  ["import { trait } from 'npm:koota';", {}, 'koota', ', Not'],
  ['export {};', { 'a.js': gameOn('./vendor/koota.min.js') }, 'koota', "'../vendor/koota.min.js'"],
  ['new ECSY.World();', {}, 'ecsy'],
])('a new import is spelled as the project spells it: %s', (main, files, specifier, added) => {
  const workspace = workspaceOf(main, files);
  const { text, edits } = mentionOfExport(workspace, treeOf(workspace, MAIN)!.statements[0], {
    specifier,
    name: 'Not',
  });
  expect(text).toBe(added ? 'Not' : 'ECSY.Not');
  expect(edits.map((edit) => edit.text.replaceAll('"', "'"))).toEqual(
    added ? [expect.stringContaining(added)] : [],
  );
});

describe('the release', () => {
  const EITHER = "import { addEntity } from 'bitecs';";
  const OLD = "import { defineQuery } from 'bitecs';";
  const NEW = "import { addEntity, query } from 'bitecs';";
  const MINIPLEX = "import { World } from 'miniplex'; world.archetype('a');";

  test.each<[string, string, Files]>([
    [
      'bitECS 0.3',
      EITHER,
      { ...needing({ bitecs: '*' }), 'node_modules/bitecs/package.json': '{"version":"0.3.40"}' },
    ],
    [
      'bitECS',
      EITHER,
      { ...needing({ bitecs: '^0.3.4' }), 'node_modules/bitecs/package.json': '{"version":"0.4.0"}' },
    ],
    ['bitECS 0.3', EITHER, needing({ bitecs: '>=0.3.30 <0.4' })],
    [
      'bitECS 0.3',
      EITHER,
      { ...needing({ bitecs: 'catalog:' }), 'pnpm-workspace.yaml': 'catalog:\n  bitecs: ^0.3.40\n' },
    ],
    ['bitECS 0.3', "import { addEntity } from 'b';", needing({ b: 'npm:bitecs@0.3' })],
    ['bitECS 0.3', "import { addEntity } from 'https://esm.sh/bitecs@0.3.40';", {}],
    ['bitECS 0.3', EITHER, { 'deno.json': json({ imports: { bitecs: 'npm:bitecs@0.3.40' } }) }],
    ['bitECS 0.3', "import { defineQuery } from 'https://esm.sh/bitecs';", {}],
    ['bitECS 0.3', OLD, needing({ bitecs: '>=0.3.40' })],
    ['bitECS', NEW, needing({ bitecs: '>=0.3.40' })],
    ['bitECS', `${NEW} const defineQuery = (all) => (w) => query(w, all); defineQuery([]);`, {}],
    ['bitECS', "import { defineQuery } from 'bitecs/legacy'; defineQuery([]);", {}],
    ['miniplex 1', MINIPLEX, needing({ miniplex: 'latest' })],
    ['miniplex', `${MINIPLEX} world.with('a');`, needing({ miniplex: 'latest' })],
    ['miniplex', MINIPLEX, needing({ miniplex: '>=2' })],
  ])('is %s for %s %j', (name, main, files) => expect(librariesOf(main, files)).toEqual([name]));

  test('is that of the file, where a project has two', () => {
    const files = { ...needing({ bitecs: '^0.4.0', old: 'npm:bitecs@^0.3.40' }), 'src/new.js': NEW };
    const workspace = workspaceOf("import { addEntity } from 'old';", files);
    const names = [MAIN, `${ROOT}/src/new.js`].map((path) => dialectsAt(workspace, path)[0].name);
    expect(names).toEqual(['bitECS 0.3', 'bitECS']);
  });

  test('in a URL counts for the facts that differ by version', () =>
    expect(
      versionAt(workspaceOf("import 'https://unpkg.com/ecsy@0.2.6/build/ecsy.module.js';"), ROOT, 'ecsy'),
    ).toEqual([0, 2, 6]));
});

describe('an import that cannot be resolved', () => {
  const files = {
    ...needing({ koota: '*', physics: '*', '@game/core': 'workspace:*' }),
    'src/traits.js': `${gameOn('koota')} export const degreesOf = (entity) => entity.get(Heat).degrees;`,
    'src/all.js': "export * from 'koota'; export * from '@lost';",
  };
  const gameWith = (imports: string, terms = 'Heat') =>
    workspaceOf(
      `import { createWorld, Not } from 'koota'; import { degreesOf } from './traits.js'; ${imports};
      const world = createWorld();
      export function burnSystem() { for (const entity of world.query(${terms})) degreesOf(entity); }`,
      files,
    );

  test.each([
    ["import { Heat } from './lost.js'", './lost.js'],
    ["import { Heat } from '@lost'", '@lost'],
    ["import { Heat } from 'ecs/traits'", 'ecs/traits'],
    ["import { Heat } from '@game/core'", '@game/core'],
    ["import { Heat } from './all.js'", '@lost'],
    ["import * as all from '#lost'", '#lost', 'all.Heat'],
    ["import { Heat } from '~lost'; const HOT = [Heat]", '~lost', '...HOT'],
  ])('is listed and causes no finding: %s', (imports, specifier, terms = 'Heat') => {
    const workspace = gameWith(imports, terms);
    expect(unresolvedTermImports(workspace, [MAIN])).toMatchObject([{ specifier }]);
    expect([MAIN, `${ROOT}/src/traits.js`].flatMap((path) => checkFile(workspace, path, 'bugs'))).toEqual([]);
  });

  test.each([
    ["import { Body } from 'physics'", 'Body'],
    ["import { Heat } from './traits.js'; import { other } from '@lost'", 'Heat, ...rest'],
  ])('is not %s', (imports, terms) =>
    expect(unresolvedTermImports(gameWith(imports, terms), [MAIN])).toEqual([]),
  );

  test('may be how a barrel hands a component to its users', () => {
    const workspace = workspaceOf(gameOn('koota'), {
      'src/all.js': "export * from '@lost';",
      'src/user.js': "import { Heat } from './all.js'; spawn(Heat);",
    });
    expect(checkFile(workspace, MAIN, 'strict')).toEqual([]);
  });

  test('is listed when it is only excluded', () =>
    expect(unresolvedTermImports(gameWith("import { Heat } from '@lost'", 'Not(Heat)'), [MAIN])).toHaveLength(
      1,
    ));
});

test("a vendored library is no world of the project's own", () => {
  const { workspace } = projectOf({
    'lib/bitecs.js': `export const defineComponent = () => ({}); export const defineQuery = () => {};
      export const hasComponent = (world, component, eid) => world.all.get(component).has(eid);
      export const queryEntities = (world, components) => [...world.all.keys()];`,
    'hit.js': 'export function hitSystem(e) { hasComponent(world, Hit, e); }',
    'game.js': "import { defineQuery } from './lib/bitecs.js'; export const all = defineQuery([]);",
  });
  expect(dialectsOfProject(workspace, ROOT).flatMap(({ world }) => world ?? [])).toEqual([]);
});
