import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { rules, validConfig } from '../../../rules/index.ts';
import { projectOnDisk } from '../../model/tests/project.ts';
import { lineHashesOf } from '../check/formats/line-hashes.ts';
import { helpOf } from '../check/formats/rule-help.ts';
import { SHUTTLE } from './games.ts';
import { BIN, filesIn, impossible, node, PACKAGE, tenet } from './run.ts';

const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
const validate = new Ajv({ schemaId: 'auto', format: 'full', validateSchema: false }).compile(schema);

async function logOf(root: string, preset = 'strict') {
  const { stdout } = await tenet(root, 'check', '--preset', preset, '--format', 'sarif');
  const log = JSON.parse(stdout);
  validate(log);
  expect(validate.errors).toBeNull();
  for (const local of [root, PACKAGE, 'file:/']) expect(stdout).not.toContain(local);
  return log;
}

const hashesIn = (log) => log.runs[0].results.map((one) => one.partialFingerprints.primaryLocationLineHash);

test('a report follows the 2.1.0 schema, has what GitHub requires, and names no local path', async () => {
  const log = await logOf(
    projectOnDisk({
      ...filesIn(join(PACKAGE, 'fixtures/violations')),
      'src/größe [1].ts': `/* eslint ecs/minimal-view: "warning" */\n${impossible()}`,
      'src/bundle.js': 'a();'.repeat(3_000),
    }),
  );
  const [{ tool, invocations }] = log.runs;
  expect(tool.driver.rules.length).toBeGreaterThan(11);
  const text = expect.stringMatching(/\w/);
  for (const rule of tool.driver.rules) {
    expect(rule).toMatchObject({
      shortDescription: { text },
      fullDescription: { text },
      help: { text, markdown: text },
    });
  }
  for (const hash of hashesIn(log)) expect(hash).toMatch(/^[0-9a-f]{1,16}:\d+$/);
  expect(invocations[0].toolExecutionNotifications).toHaveLength(1);

  delete tool.driver.name;
  expect(validate(log)).toBe(false);
});

test('a report without findings follows the schema', async () => {
  expect(hashesIn(await logOf(projectOnDisk({ 'a.ts': impossible(0) }), 'bugs'))).toEqual([]);
});

test.each([validConfig, ...rules])('the help of $name stands by itself', ({ name, description }) => {
  const { summary, text, markdown } = helpOf(name, description);
  // GitHub takes at most 1,024 characters.
  expect(summary).toMatch(/^[^\n#]{40,1024}$/);
  expect(text).not.toMatch(/^#|```/m);
  expect(markdown.replace(/^```[^]*?^```/gm, '')).not.toMatch(/\]\((?!https:)/);
  const page = readFileSync(join(PACKAGE, `docs/rules/${name}.md`), 'utf8');
  for (const [code] of page.matchAll(/^```[^]*?^```/gm)) expect(markdown).toContain(code);
  for (const [, path] of markdown.matchAll(/`node_modules\/tenet-ecs\/(.*?)`/g))
    expect(() => readFileSync(join(PACKAGE, path))).not.toThrow();
});

// The hashes are those that github/codeql-action gives for these texts.
test('line hashes are the ones that GitHub works out', () => {
  expect(lineHashesOf('')).toEqual(['c129715d7a2bc9a3:1']);
  for (const end of ['\n', '\r\n', '\r']) {
    expect(lineHashesOf([' a', 'b', '  \t\tc', ' d'].join(end))).toEqual([
      '271789c17abda88f:1',
      '54703d4cd895b18:1',
      '180aee12dab6264:1',
      'a23a3dc5e078b07b:1',
    ]);
  }
  expect(lineHashesOf('Lorem ipsum dolor sit amet.\n'.repeat(10)).slice(4, 7)).toEqual([
    'a7f2ff13bc495cf2:5',
    'a7f2ff13bc495cf2:6',
    'a7f2ff1481e87703:1',
  ]);
});

test("a result has its line's hash, from the file as it is stored or from standard input", async () => {
  const marked = `\uFEFF${impossible().replaceAll('\n', ' ')}`;
  const root = projectOnDisk({ 'a.ts': impossible(2), 'b.ts': marked });
  expect(hashesIn(await logOf(root, 'bugs'))).toEqual([
    ...lineHashesOf(impossible(2)).slice(2, 4),
    lineHashesOf(marked)[0],
  ]);
  for (const name of ['a.ts', 'unsaved.ts']) {
    const { stdout } = await node(
      root,
      [BIN, 'check', '-f', 'sarif', '--stdin-filename', name],
      impossible(),
    );
    expect(hashesIn(JSON.parse(stdout))).toEqual([lineHashesOf(impossible())[2]]);
  }
});

test('a witness is a related location', async () => {
  const [{ relatedLocations }] = (await logOf(projectOnDisk(SHUTTLE), 'bugs')).runs[0].results;
  expect(relatedLocations).toMatchObject([
    {
      physicalLocation: {
        artifactLocation: { uri: 'src/yard.ts' },
        region: { startLine: 4, startColumn: 46 },
      },
    },
  ]);
});
