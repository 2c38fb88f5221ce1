import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import product from '../../../package.json' with { type: 'json' };
import extension from '../manifest.json' with { type: 'json' };
import { PLUGIN } from '../plugin-config.ts';
import { copyDependencies } from './dependencies.ts';

export const STAGE = '.cache/vsix';

const CLIENT = 'vscode-languageclient';

/** Of the compiler only the parser is needed, and of the rest only what runs, with its licences. */
const LEFT_OUT = [
  '**/*.{map,ts,cts,mts}',
  'node_modules/typescript/**',
  '!node_modules/typescript/{package.json,*.txt,lib/typescript.js}',
  `node_modules/${product.name}/dist/runtime/**`,
];

function writeJson(path: string, json: object): void {
  writeFileSync(join(STAGE, path), JSON.stringify(json, undefined, 2));
}

/** Lays the built package out as npm would install it, so that the extension runs the very code that is tested. */
function stageProduct(): void {
  const home = `node_modules/${product.name}`;
  for (const path of [...product.files, 'LICENSE'])
    cpSync(path, join(STAGE, home, path), { recursive: true });
  writeJson(`${home}/package.json`, { ...product, scripts: undefined, devDependencies: undefined });
  // tsserver comes in by this stub, and Node by the package's exports, so the wrapper can stand between.
  writeJson(`node_modules/${PLUGIN}/package.json`, { main: '../../../plugin.cjs' });
}

/** Adds to the bundled extension all that it needs, and packs it as tenet.vsix. */
export async function packExtension(): Promise<void> {
  const { name, version, license, keywords, dependencies, devDependencies } = product;
  stageProduct();
  copyDependencies([...Object.keys(dependencies), CLIENT], STAGE);
  writeJson('package.json', {
    ...extension,
    version,
    license,
    keywords,
    dependencies: { [name]: version, [CLIENT]: devDependencies[CLIENT] },
  });
  // Tenet reads a config with trailing commas, which VS Code warns of unless the schema allows them.
  writeJson('tenet.schema.json', {
    ...JSON.parse(readFileSync('tenet.schema.json', 'utf8')),
    allowTrailingCommas: true,
  });
  writeFileSync(join(STAGE, '.vscodeignore'), LEFT_OUT.join('\n'));
  cpSync('LICENSE', join(STAGE, 'LICENSE'));
  cpSync('packages/vscode/README.md', join(STAGE, 'README.md'));
  await createVSIX({
    cwd: resolve(STAGE),
    packagePath: resolve('tenet.vsix'),
    useYarn: false,
    allowMissingRepository: true,
  });
}
