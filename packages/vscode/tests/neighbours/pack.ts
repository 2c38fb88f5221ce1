import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { projectOnDisk } from '../../../model/tests/project.ts';
import { CACHE } from '../code-server.ts';

const { resolve } = createRequire(import.meta.url);

/** Packs a script of this folder as an extension, which calls its `run` with `paths`. */
async function pack(script: string, manifest: object, paths: object) {
  const common = { version: '1.0.0', engines: { vscode: '^1.100.0' }, main: 'main.cjs', files: ['*.cjs'] };
  const cwd = projectOnDisk({
    'package.json': JSON.stringify({ ...common, activationEvents: ['onLanguage:typescript'], ...manifest }),
    'script.cjs': readFileSync(new URL(script, import.meta.url)),
    'main.cjs': `exports.activate = () => require('./script.cjs').run(${JSON.stringify(paths)});`,
  });
  const packagePath = join(cwd, 'neighbour.vsix');
  await createVSIX({
    cwd,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  return packagePath;
}

export function eslintNeighbour() {
  const commands = [
    { command: 'neighbour.lint', title: 'Run ESLint' },
    { command: 'neighbour.clear', title: 'Stop ESLint' },
  ];
  return pack(
    'eslint.cjs',
    { publisher: 'test', name: 'eslint', contributes: { commands } },
    { eslintPath: resolve('eslint') },
  );
}

/** VS Code stops tsserver only for an extension with this id. */
export function typescript7Neighbour() {
  return pack(
    'typescript-7.cjs',
    { publisher: 'typescriptteam', name: 'native-preview' },
    {
      clientPath: resolve('vscode-languageclient/node'),
      tscPath: join(CACHE, 'node_modules/typescript/bin/tsc'),
    },
  );
}
