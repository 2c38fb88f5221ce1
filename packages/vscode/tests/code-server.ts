import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

const VERSION = '4.139.1';
export const CACHE = resolve('.cache/code-server');
const NODE = join(CACHE, 'node_modules/node/bin/node');

/** Nothing here needs the network, and nothing may cover the editor. */
const SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** Downloads VS Code as the npm package code-server, the Node that it needs, and TypeScript 7. Once. */
export function installCodeServer() {
  const done = join(CACHE, `installed-${VERSION}`);
  if (existsSync(done)) return;
  rmSync(CACHE, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, 'package.json'), '{}');
  const env = { ...process.env, PATH: dirname(NODE) + delimiter + process.env.PATH };
  const run = (folder: string, command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd: join(CACHE, folder), env, stdio: ['ignore', 'ignore', 'inherit'] });
  run('.', 'npm', 'install', '--no-audit', 'node@24', 'typescript@7');
  run('.', 'npm', 'pack', '--silent', `code-server@${VERSION}`);
  run('.', 'tar', 'xzf', `code-server-${VERSION}.tgz`);
  for (const folder of ['package', 'package/lib/vscode', 'package/lib/vscode/extensions'])
    run(folder, 'npm', 'install', '--no-audit', '--omit=dev', '--ignore-scripts');
  writeFileSync(done, '');
}

/** Starts a fresh VS Code on loopback with the .vsix files installed, and gives its address. */
export async function startCodeServer(vsixFiles: string[], settings: object) {
  const home = mkdtempSync(join(tmpdir(), 'tenet-vscode-'));
  mkdirSync(join(home, 'data/User'), { recursive: true });
  writeFileSync(join(home, 'data/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const args = [
    join(CACHE, 'package/out/node/entry.js'),
    ...['--config', join(home, 'config.yaml'), '--user-data-dir', join(home, 'data')],
    ...['--extensions-dir', join(home, 'extensions'), '--disable-telemetry', '--disable-update-check'],
  ];
  execFileSync(NODE, [...args, ...vsixFiles.flatMap((file) => ['--install-extension', file])], {
    env,
    stdio: 'pipe',
  });

  const serving = [
    '--bind-addr',
    '127.0.0.1:0',
    '--auth',
    'none',
    '--disable-workspace-trust',
    '--disable-proxy',
  ];
  // A process group of its own, so that the extension host and its servers end with it.
  const server = spawn(NODE, [...args, ...serving], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(async () => {
    if (server.exitCode === null) {
      process.kill(-server.pid!, 'SIGKILL');
      await once(server, 'exit');
    }
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });
  return new Promise<string>((found, fail) => {
    let log = '';
    server.stdout.on('data', (chunk) => {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((log += chunk))?.[1];
      if (address) found(address);
    });
    server.on('exit', () => fail(new Error(`code-server ended:\n${log}`)));
  });
}
