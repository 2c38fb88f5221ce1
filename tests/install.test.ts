import { execFile, spawn } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { node, PACKAGE } from '../packages/cli/tests/run.ts';
import { Client, eventually } from '../packages/language-server/tests/client.ts';
import { projectOnDisk } from '../packages/model/tests/project.ts';
import { Tsserver, tsconfigWith } from '../packages/ts-plugin/tests/tsserver.ts';
import { brokenLinksIn } from './links.ts';

const INSTALLING = 600_000;

const GAME = `import { component, descriptor, Engine, entityView, f32, World, write } from 'tenet-ecs';
export const Position = component('Position', { x: f32 });
export const Health = component('Health', { points: f32 });
const MoverView = entityView({ position: write(Position) });
class Move extends Engine {
  #movers = this.query(MoverView);
  #frames = 0;
  update() {
    for (const row of this.#movers) row.position.x += ++this.#frames;
  }
}
const world = new World({ engines: [new Move()] });
const ship = world.entities.build(descriptor('Ship', [Position]));
world.update(1);
world.update(1);
export const x = world.query(MoverView).get(ship)?.position.x;
`;

const PROJECT = {
  'package.json': '{ "name": "game", "type": "module" }',
  'game.js': GAME,
  'play.js': "import { x } from './game.js'; console.log(x);",
  'eslint.config.js': "import ecs from 'tenet-ecs/eslint'; export default [ecs.configs.recommended];",
  'tsconfig.json': tsconfigWith({ name: 'tenet-ecs/ts-plugin' }),
};

async function run(cwd: string, command: string, ...args: string[]) {
  // The settings of the npm that runs the tests must not steer the one under test into this package.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?:package|lifecycle|config_local_prefix)/.test(name),
    ),
  );
  return (
    await promisify(execFile)(command, args, {
      cwd,
      env,
      shell: command === 'npm' && process.platform === 'win32',
    })
  ).stdout;
}

const install = (root: string, ...packages: string[]) =>
  run(root, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);

function copyOfPackage(...leftOut: string[]) {
  const copy = projectOnDisk({});
  cpSync(PACKAGE, copy, {
    recursive: true,
    filter: (path) => !['node_modules', '.git', '.cache', ...leftOut].includes(basename(path)),
  });
  return copy;
}

/** Packs what `npm test` has just built. To build again here would take dist away from the other tests. */
async function tarball() {
  const copy = copyOfPackage();
  const manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
  delete manifest.scripts.prepare;
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  return join(copy, (await run(copy, 'npm', 'pack', '--silent')).trim());
}

async function gitUrl() {
  const copy = copyOfPackage('dist');
  await run(copy, 'git', 'init', '--quiet');
  await run(copy, 'git', 'add', '.');
  await run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '--message',
    'test',
  );
  return `git+${pathToFileURL(copy)}`;
}

async function expectFinding(root: string, ...args: string[]) {
  const { code, stdout, stderr } = await node(root, args);
  expect({ code, output: stdout + stderr }).toEqual({
    code: 1,
    output: expect.stringContaining('keeps a timer or counter in `#frames`'),
  });
}

test('every link in a page of the tarball leads somewhere in it', { timeout: INSTALLING }, async () => {
  const root = projectOnDisk({});
  await run(root, 'tar', '-xzf', await tarball());
  const top = join(root, 'package');
  const pages = readdirSync(top, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.md'),
  );
  expect(pages).toEqual(expect.arrayContaining(['README.md', join('docs/rules/stateless-engine.md')]));
  expect(brokenLinksIn(top, pages)).toEqual([]);
});

const TENET = 'node_modules/tenet-ecs/dist/tools/tenet.cjs';

test.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])(
  'installed from %s, the runtime runs, the linters report and the editor completes',
  { timeout: INSTALLING },
  async (_, source) => {
    const root = projectOnDisk(PROJECT);
    await install(root, await source());

    expect(await node(root, ['play.js'])).toMatchObject({ code: 0, stdout: '3\n' });
    await expectFinding(root, join(PACKAGE, 'node_modules/eslint/bin/eslint.js'), 'game.js');
    await expectFinding(root, 'node_modules/.bin/tenet', 'check');

    const server = new Tsserver(join(root, 'node_modules/typescript'), root);
    onTestFinished(() => server.stop());
    const { entries } = await server.ask(
      'completionInfo',
      await server.type('game.js', GAME.replace('row.position.x +=', 'row.▮;')),
    );
    expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(['position', 'health']));
  },
);

test(
  "beside TypeScript 7, the user's tsc stays 7, and the command, oxlint and the server work",
  { timeout: INSTALLING },
  async () => {
    const root = projectOnDisk({
      ...PROJECT,
      'types/game.ts': `${GAME.replace('update()', 'override update()')} export { mountInspector } from 'tenet-ecs/inspector';`,
      'types/tsconfig.json':
        '{ "compilerOptions": { "strict": true, "noEmit": true, "skipLibCheck": false, "target": "es2022", "module": "nodenext", "types": [] } }',
      '.oxlintrc.json': '{ "jsPlugins": ["tenet-ecs/eslint"], "rules": { "ecs/stateless-engine": "error" } }',
    });
    await install(root, 'typescript@7', await tarball());

    expect((await node(root, ['node_modules/.bin/tsc', '--version'])).stdout).toMatch(/^Version 7\./);
    await expectFinding(root, TENET, 'check', 'game.js');
    await expectFinding(root, join(PACKAGE, 'node_modules/oxlint/bin/oxlint'), 'game.js');

    const child = spawn(process.execPath, [TENET, 'lsp', '--stdio'], { cwd: root });
    onTestFinished(() => void child.kill());
    const client = new Client(
      createMessageConnection(child.stdout, child.stdin),
      (file) => pathToFileURL(join(root, file)).href,
      () => GAME,
    );
    (await client.initialize()).open('game.js');
    await eventually(() => client.marks('game.js')).toEqual(['ecs/stateless-engine: #frames']);

    const compilers = [
      'node_modules/.bin/tsc',
      ...['typescript', 'typescript-5'].map((name) => join(PACKAGE, `node_modules/${name}/bin/tsc`)),
    ];
    for (const tsc of compilers)
      expect(await node(root, [tsc, '--project', 'types']), tsc).toMatchObject({ code: 0, stdout: '' });
  },
);
