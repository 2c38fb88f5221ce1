import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { entriesOfPreset } from '../../../rules/index.ts';
import { projectOnDisk } from '../../model/tests/project.ts';
import { BIN, filesIn, install, node, PACKAGE } from './run.ts';

const view = (name) => `export const ${name} = entityView({ held: Held }, { without: [Held] });`;
const SILENCED = `import { component, entityView } from 'tenet-ecs';
export const Held = component('Held');
// eslint-disable-next-line ecs/no-impossible-query -- on purpose
${view('NextLine')}
${view('SameLine')} // eslint-disable-line
/* eslint-disable ecs/no-impossible-query */
${view('InBlock')}
/* eslint-enable ecs/no-impossible-query */
${view('AfterBlock')}
// eslint-disable-next-line ecs/stateless-engine
${view('OtherRule')}
export const text = '// eslint-disable-next-line';
${view('AfterString')}
`;

const FILES = {
  ...filesIn(join(PACKAGE, 'fixtures/violations')),
  'src/extra/silenced.ts': SILENCED,
  'src/extra/off.ts': `/* eslint-disable */\n${SILENCED.replaceAll('Held', 'Off').replace(/eslint-enable.*\*/, '*')}`,
  'src/extra/windows.ts': `\uFEFF${SILENCED.replaceAll('Held', 'Größe').replaceAll('\n', '\r\n')}`,
  'eslint.config.js': `import parser from '@typescript-eslint/parser';
    import ecs from 'tenet-ecs/eslint';
    export default [
      { files: ['**/*.ts'], languageOptions: { parser } },
      { linterOptions: { reportUnusedDisableDirectives: 'off' } },
      ecs.configs.strict,
    ];`,
  '.oxlintrc.json': JSON.stringify({
    categories: { correctness: 'off' },
    jsPlugins: ['tenet-ecs/eslint'],
    rules: entriesOfPreset('strict'),
  }),
};

test('ESLint 9, ESLint 10, oxlint and `tenet check` report the same findings', async () => {
  const root = projectOnDisk(FILES);
  install(root, 'tenet-ecs', '@typescript-eslint/parser');
  writeFileSync(join(root, '.gitignore'), 'node_modules\n');
  const run = async (script, ...args) => {
    const { code, stdout, stderr } = await node(root, [script, ...args, '--format', 'json', 'src']);
    expect(code, stderr || stdout).toBe(1);
    return JSON.parse(stdout);
  };
  const installed = (path) => join(PACKAGE, 'node_modules', path);
  const majorOf = (name) =>
    parseInt(JSON.parse(readFileSync(installed(`${name}/package.json`), 'utf8')).version);
  expect([majorOf('eslint-9'), majorOf('eslint')]).toEqual([9, 10]);
  const [own, nine, ten, oxlint] = await Promise.all([
    run(BIN, 'check', '--preset', 'strict'),
    run(installed('eslint-9/bin/eslint.js')),
    run(installed('eslint/bin/eslint.js')),
    run(installed('oxlint/bin/oxlint')),
  ]);

  // Tenet does not list what comments silence, and ESLint 9 names the node's type.
  const comparable = (results) =>
    results
      .map((result) => ({
        ...result,
        source: result.source?.replace(/^\uFEFF/, ''),
        suppressedMessages: [],
        messages: result.messages
          .map((message) => ({ ...message, nodeType: undefined }))
          .sort((a, b) => a.line - b.line || a.column - b.column || a.ruleId.localeCompare(b.ruleId)),
      }))
      .sort((a, b) => a.filePath.localeCompare(b.filePath));
  expect(comparable(ten)).toEqual(comparable(own));
  expect(comparable(nine)).toEqual(comparable(own));

  const nameOf = (path) => relative(root, resolve(root, path)).replaceAll('\\', '/');
  const findings = own.flatMap(({ filePath, messages }) => messages.map((one) => ({ ...one, filePath })));
  // oxlint counts columns in bytes.
  const byteColumn = ({ filePath, line, column }) =>
    Buffer.byteLength(FILES[nameOf(filePath)].split('\n')[line - 1].slice(0, column - 1)) + 1;
  expect(
    oxlint.diagnostics
      .map(({ filename, code, message, labels: [{ span }] }) =>
        [nameOf(filename), span.line, span.column, code.replace(/\((.*)\)/, '/$1'), message].join(' '),
      )
      .sort(),
  ).toEqual(
    findings
      .map((one) => [nameOf(one.filePath), one.line, byteColumn(one), one.ruleId, one.message].join(' '))
      .sort(),
  );

  const linesIn = (file) =>
    findings
      .filter(({ filePath, ruleId }) => nameOf(filePath) === file && ruleId === 'ecs/no-impossible-query')
      .map(({ line }) => line);
  expect(linesIn('src/extra/silenced.ts')).toEqual([9, 11, 13]);
  expect(linesIn('src/extra/windows.ts')).toEqual([9, 11, 13]);
  expect(linesIn('src/extra/off.ts')).toEqual([]);
  expect(new Set(findings.map(({ ruleId }) => ruleId)).size).toBeGreaterThanOrEqual(11);
});
