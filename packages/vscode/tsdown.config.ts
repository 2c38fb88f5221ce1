import { defineConfig } from 'tsdown';
import { packExtension, STAGE } from './packaging/pack.ts';

// `npm run vsix` runs this from the repository's top, after the package's own build.
export default defineConfig({
  cwd: process.cwd(),
  entry: { extension: 'packages/vscode/extension.ts', plugin: 'packages/vscode/plugin.ts' },
  outDir: STAGE,
  format: 'cjs',
  platform: 'node',
  target: 'node20.19',
  dts: false,
  deps: { neverBundle: ['vscode', /^vscode-languageclient/] },
  hooks: { 'build:done': packExtension },
});
