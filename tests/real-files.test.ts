import { join } from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import svelteParser from 'svelte-eslint-parser';
import { expect, onTestFinished, test } from 'vitest';
import vueParser from 'vue-eslint-parser';
import { tenet } from '../packages/cli/tests/run.ts';
import { eventually, startServer } from '../packages/language-server/tests/client.ts';
import { decodeSource } from '../packages/model/index.ts';
import { install, Tsserver, tsconfigWith } from '../packages/ts-plugin/tests/tsserver.ts';
import ecs from '../rules/eslint/plugin.ts';

// Each file holds one finding, on `größe`, with an emoji before it on its line.
const CODE =
  "import { Basis } from '../mein spiel/基础';\n\nexport class Wachsen extends Basis { /* 🌱 */ größe = 0; update() { this.größe++; } }\n";
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');

const SOURCES: Record<string, string | Buffer> = {
  'mein spiel/plain.ts': CODE,
  'mein spiel/marked.ts': `\uFEFF${CODE.replaceAll('\n', ' ')}`,
  'mein spiel/windows.tsx': CODE.replaceAll('\n', '\r\n'),
  'mein spiel/größe 🌱.mjs': CODE,
  'mein spiel/common.cjs': CODE.replace(/import (.*) from (.*);/, 'const $1 = require($2);').replace(
    'export class',
    'exports.Wachsen = class',
  ),
  'mein spiel/wide.ts': utf16(CODE),
  'ui/Panel.vue': `<template>\n  <p>🌱 <!-- <script>no</script> --></p>\n</template>\n<script lang="ts">\n${CODE}</script>\n`,
  'ui/Panel.svelte': `<p>🌱</p>\r\n<script lang="ts" module>\r\n${CODE}</script>\r\n`,
};

const FILES = {
  ...SOURCES,
  'mein spiel/基础.ts': utf16("export { Engine as Basis } from 'tenet-ecs';"),
  'tenet.config.json': '\uFEFF{ /* ours */ "preset": "recommended", }',
  'tsconfig.json': tsconfigWith({ name: 'tenet-ecs/ts-plugin' }),
};

const textOf = (name: string) => decodeSource(Buffer.from(SOURCES[name]));

function placeIn(name: string) {
  const lines = textOf(name).split('größe = 0')[0].split('\n');
  const column = lines.at(-1)!.length + 1;
  return `${lines.length}:${column}-${column + 'größe'.length}`;
}

/** Expects the one finding at its place in each of the files that a host reads. */
async function expectPlaces(reads: RegExp, placesIn: (name: string) => Promise<string[]>) {
  for (const name of Object.keys(SOURCES).filter((one) => reads.test(one)))
    expect(await placesIn(name), name).toEqual([placeIn(name)]);
}

const placesOf = ([{ messages }]) =>
  messages.map(({ line, column, endColumn }) => `${line}:${column}-${endColumn}`);

test('ESLint, the command and both editor front ends give the same finding at the same place', async () => {
  const { root, client } = await startServer(FILES);

  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [
      { files: ['**/*.{ts,tsx}'], languageOptions: { parser } },
      { files: ['**/*.vue'], languageOptions: { parser: vueParser, parserOptions: { parser } } },
      { files: ['**/*.svelte'], languageOptions: { parser: svelteParser, parserOptions: { parser } } },
      ecs.configs.recommended,
    ],
  });
  // ESLint itself reads no UTF-16.
  await expectPlaces(/^(?!.*wide)/, async (name) => placesOf(await eslint.lintFiles(name)));

  await expectPlaces(/./, async (name) =>
    placesOf(JSON.parse((await tenet(root, 'check', '--format', 'json', name)).stdout)),
  );

  await expectPlaces(/./, async (name) => {
    client.open(name, textOf(name));
    await eventually(() => client.diagnostics(name)).toHaveLength(1);
    return client
      .diagnostics(name)
      .map(({ range: { start, end } }) => `${start.line + 1}:${start.character + 1}-${end.character + 1}`);
  });

  install(root, {});
  const server = new Tsserver('typescript', root);
  onTestFinished(() => server.stop());
  await expectPlaces(/^mein/, async (name) => {
    await server.ask('updateOpen', { openFiles: [{ file: join(root, name) }] });
    const diagnostics = await server.ask('semanticDiagnosticsSync', { file: join(root, name) });
    return diagnostics
      .filter(({ text }) => text.includes('timer or counter'))
      .map(({ start, end }) => `${start.line}:${start.offset}-${end.offset}`);
  });
});
