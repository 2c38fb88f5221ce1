import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import parser from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';
import { expect, test } from 'vitest';
import { filesOf, projectOnDisk } from '../../packages/model/tests/project.ts';
import ecs from '../eslint/plugin.ts';
import { applyEdits } from './check.ts';
import { BITECS } from './preludes.ts';

const BUILT = fileURLToPath(new URL('../../dist/tools/eslint.cjs', import.meta.url));
const TIMER =
  "import { Engine } from 'tenet-ecs';\nexport class Wave extends Engine { left = 9; update(dt) { this.left -= dt; } }\nexport const wave = new Wave();\n";

function eslintAt(cwd: string, ...more: Linter.Config[]) {
  const overrideConfig = [
    { files: ['**/*.ts'], languageOptions: { parser } },
    ecs.configs.recommended,
    ...more,
  ];
  return new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
}

const brief = (results: ESLint.LintResult[]) =>
  results.flatMap(({ messages }) =>
    messages.map(({ line, column, ruleId }) => `${line}:${column} ${ruleId}`),
  );

test.each([
  [
    'eslint.config.mjs',
    `import ecs from '${pathToFileURL(BUILT)}'; export default [ecs.configs.recommended];`,
  ],
  [
    'eslint.config.mjs',
    `import { configs } from '${pathToFileURL(BUILT)}'; export default [configs.recommended];`,
  ],
  ['eslint.config.cjs', `module.exports = [require(${JSON.stringify(BUILT)}).configs.recommended];`],
])("the built plugin loads from %s, under ESLint's own parser", async (name, config) => {
  const eslint = new ESLint({ cwd: projectOnDisk({ [name]: config, 'wave.js': TIMER }) });
  expect(brief(await eslint.lintFiles('.'))).toEqual(['2:36 ecs/stateless-engine']);
});

test('each preset holds the one before it', () => {
  const [bugs, recommended, strict] = [ecs.configs.bugs, ecs.configs.recommended, ecs.configs.strict].map(
    ({ rules }) => rules,
  );
  expect(bugs).not.toHaveProperty('ecs/stateless-engine');
  expect(Object.keys(recommended!)).toEqual(
    expect.arrayContaining([...Object.keys(bugs!), 'ecs/stateless-engine']),
  );
  expect(Object.keys(strict!)).toEqual(expect.arrayContaining(Object.keys(recommended!)));
  expect(recommended!['ecs/no-dead-ecs-code']).toEqual(['warn', { kinds: ['engines', 'queries'] }]);
  expect(strict!['ecs/no-unguaranteed-access']).toEqual(['error', { allowCompanions: false }]);
});

test('takes options, and refuses unknown ones', async () => {
  const cwd = projectOnDisk({ 'wave.js': TIMER });
  const lint = (options: object) =>
    eslintAt(cwd, { rules: { 'ecs/stateless-engine': ['error', options] } }).lintFiles('.');
  expect(brief(await lint({ allowEngineState: true }))).toEqual([]);
  await expect(lint({ allowState: true })).rejects.toThrow(/allowState/);
});

test('findings follow changes to other files in a long-lived process', async () => {
  const base = "export { Engine as Base } from 'tenet-ecs';";
  const cwd = projectOnDisk({
    'base.ts': base,
    'wave.ts': TIMER.replace("{ Engine } from 'tenet-ecs'", "{ Base as Engine } from './base'"),
  });
  const eslint = eslintAt(cwd);
  const count = async () => brief(await eslint.lintFiles('wave.ts')).length;
  expect(await count()).toBe(1);
  writeFileSync(join(cwd, 'base.ts'), 'export class Base {}');
  expect(await count()).toBe(0);
  rmSync(join(cwd, 'base.ts'));
  writeFileSync(join(cwd, 'base.js'), base);
  expect(await count()).toBe(1);
});

test('lints text that is not on disk, and does not keep it', async () => {
  const cwd = projectOnDisk({
    'base.ts': "export { Engine } from 'tenet-ecs';",
    'wave.ts': TIMER.replace('tenet-ecs', './base'),
  });
  const eslint = eslintAt(cwd);
  expect(brief(await eslint.lintText(TIMER))).toHaveLength(1);
  expect(brief(await eslint.lintText(TIMER, { filePath: 'new/unsaved.ts' }))).toHaveLength(1);
  await eslint.lintText('export class Engine {}', { filePath: 'base.ts' });
  expect(brief(await eslint.lintFiles('wave.ts'))).toHaveLength(1);
});

test('offers suggestions that mend the finding', async () => {
  const cwd = projectOnDisk(
    filesOf(
      `${BITECS} export function heal(world) { for (const id of query(world, [Position])) { Health.points[id]++; } }
      import { addEntity } from 'bitecs';
      export function rock(world) { addComponent(world, addEntity(world), Position); }`,
    ),
  );
  const eslint = eslintAt(cwd);
  const [{ messages, filePath }] = await eslint.lintFiles('.');
  expect(messages[0].suggestions!.map(({ desc }) => desc)).toEqual([
    'Add `Health` to the query.',
    'Pass over entities without `Health`.',
  ]);
  for (const { fix } of messages[0].suggestions!) {
    const mended = applyEdits(readFileSync(filePath, 'utf8'), [
      { start: fix.range[0], end: fix.range[1], text: fix.text },
    ]);
    expect(brief(await eslint.lintText(mended, { filePath }))).toEqual([]);
  }
});

test('reports a broken config once for a file, and goes on', async () => {
  const cwd = projectOnDisk({ 'wave.js': TIMER, 'tenet.config.json': '{\n  "preset": "all"\n}' });
  const [{ messages }] = await eslintAt(cwd).lintFiles('.');
  expect(messages.map(({ message }) => message)).toEqual([
    expect.stringMatching(/tenet\.config\.json:2:13: "preset" must be one of/),
    expect.stringContaining('`left`'),
  ]);
});

test('reports a broken config through another rule where `valid-config` is not on', async () => {
  const cwd = projectOnDisk({ 'wave.js': TIMER, 'tenet.config.json': '{ "preset": "all" }' });
  const [{ messages }] = await eslintAt(cwd, { rules: { 'ecs/valid-config': 'off' } }).lintFiles('.');
  expect(messages.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Tenet set its config aside: /),
    expect.stringContaining('`left`'),
  ]);
});
