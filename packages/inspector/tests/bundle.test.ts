import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';

/** Bundles a program in a project that has the built package installed. */
async function bundle(code: string): Promise<string> {
  const root = mkdtempSync(join(tmpdir(), 'inspector-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(
    fileURLToPath(new URL('../../..', import.meta.url)),
    join(root, 'node_modules/tenet-ecs'),
    'junction',
  );
  writeFileSync(join(root, 'main.js'), code);
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    build: { write: false, rolldownOptions: { input: join(root, 'main.js') } },
  });
  return output.map((chunk) => chunk.code).join('\n');
}

const wholeRuntime = `import * as tenet from 'tenet-ecs'; window.tenet = tenet;`;
const traces = (code: string) =>
  ['tenet-inspector', 'has an inspector', 'forgetFuture'].map((text) => code.includes(text));

test('a bundle with all of the runtime has none of the inspector', async () => {
  expect(traces(await bundle(wholeRuntime))).toEqual([false, false, false]);
});

test('a bundle with the inspector has the runtime once', async () => {
  const code = await bundle(
    `${wholeRuntime} import { mountInspector } from 'tenet-ecs/inspector'; mountInspector();`,
  );
  expect(traces(code)).toEqual([true, true, true]);
  for (const once of ['is in a world already', 'Handlers keep sending'])
    expect(code.split(once)).toHaveLength(2);
});
