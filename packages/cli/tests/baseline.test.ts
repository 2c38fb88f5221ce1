import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectOnDisk } from '../../model/tests/project.ts';
import { filesIn, impossible, PACKAGE, tenet } from './run.ts';

const NAME = 'tenet.baseline.json';
const VERSION_1 = filesIn(join(PACKAGE, 'fixtures/baselines/v1'));

const engine = (
  body,
  name = 'HitEngine',
) => `import { component, Engine, entityView, f32, optional } from 'tenet-ecs';
const Health = component('Health', { points: f32 });
const Targets = entityView({ health: optional(Health) });
export class ${name} extends Engine {
  readonly #targets = this.query(Targets);
  override update(): void {
${body}
  }
}
export const engines = [new ${name}()];
`;
const OLD = "for (const row of this.#targets) console.log('old', row.health!.points);";

async function accepted(files) {
  const root = projectOnDisk(files);
  expect((await tenet(root, 'check')).code).toBe(1);
  expect((await tenet(root, 'check', '--update-baseline')).code).toBe(0);
  return root;
}

const storedIn = (root) => JSON.parse(readFileSync(join(root, NAME), 'utf8')).findings;

test.each([
  ['as committed', (text) => text],
  ['after Windows saved it', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['when a rule has come to point at other code', (text) => text.replace('"row.health"', '"health"')],
  ['after a formatter', (text) => JSON.stringify(JSON.parse(text), undefined, '\t')],
])('a version 1 baseline loads %s', async (_, save) => {
  const root = projectOnDisk({ ...VERSION_1, [NAME]: save(VERSION_1[NAME]) });
  const { code, stdout } = await tenet(root, 'check');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/accepts 3 findings\.\n$/)]);
  expect((await tenet(root, 'check', '--no-baseline')).stdout).toContain('3 errors');
});

test('the same code gives the same bytes in any folder and with any line ends', async () => {
  const sources = Object.entries(VERSION_1).filter(([path]) => path.startsWith('src/'));
  const root = await accepted({
    ...Object.fromEntries(sources.map(([path, text]) => [path, text.replaceAll('\n', '\r\n')])),
    'tenet.config.json': '{ "rules": { "ecs/no-dead-ecs-code": "off" } }',
  });
  expect(readFileSync(join(root, NAME), 'utf8')).toBe(VERSION_1[NAME]);
});

test.each([
  ['moved lines', `\n\n// A comment.\n${engine(OLD)}`],
  [
    'new formatting',
    engine('for (const row of this.#targets)\nconsole.log(\n"old",\nrow.health!\n.points,\n)'),
  ],
  ['an edit elsewhere on the line', engine(OLD.replace('old', 'edited'))],
  ['a renamed class', engine(OLD, 'DamageEngine')],
])('an accepted finding survives %s', async (_, text) => {
  const root = await accepted({ 'a.ts': engine(OLD) });
  writeFileSync(join(root, 'a.ts'), text);
  expect(await tenet(root, 'check')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('accepts 1 finding'),
  });
});

test('it follows a renamed file, but not a copy', async () => {
  const root = await accepted({ 'a.ts': engine(OLD) });
  renameSync(join(root, 'a.ts'), join(root, 'b.ts'));
  expect((await tenet(root, 'check')).code).toBe(0);
  writeFileSync(join(root, 'a.ts'), engine(OLD));
  expect((await tenet(root, 'check')).stdout).toMatch(/^b\.ts\n.*\n\n✖ 1 problem/);
});

test('of two equal findings, the new one is reported', async () => {
  const root = await accepted({ 'a.ts': engine(OLD) });
  const added = OLD.replace('old', 'new');
  for (const [body, line] of [
    [`${added}\n${OLD}`, 7],
    [`${OLD}\n${added}`, 8],
  ]) {
    writeFileSync(join(root, 'a.ts'), engine(body));
    const [{ messages, suppressedMessages }] = JSON.parse((await tenet(root, 'check', '-f', 'json')).stdout);
    expect([messages.map((one) => one.line), suppressedMessages.length]).toEqual([[line], 1]);
  }
});

test('pruning forgets what is gone and accepts nothing new', async () => {
  const root = await accepted({ 'a.ts': impossible(2), 'b.ts': impossible() });
  writeFileSync(join(root, 'a.ts'), impossible(1));
  writeFileSync(join(root, 'c.ts'), engine(OLD));
  rmSync(join(root, 'b.ts'));
  expect((await tenet(root, 'check')).stdout).toContain('2 accepted findings are gone');
  expect((await tenet(root, 'check', '--prune-baseline')).code).toBe(1);
  expect(storedIn(root)).toMatchObject([{ file: 'a.ts', scope: 'View0' }]);
});

test('an update from a subfolder, or with fewer rules, keeps what it did not look for', async () => {
  const root = await accepted({
    ...VERSION_1,
    [NAME]: '{ "version": 1, "findings": [] }',
    'more/a.ts': impossible(),
  });
  const before = storedIn(root);
  expect(before).toHaveLength(6);
  await tenet(join(root, 'more'), 'check', '--update-baseline');
  await tenet(root, 'check', '--update-baseline', '--preset', 'bugs');
  expect(storedIn(root)).toEqual(expect.arrayContaining(before));
});

test("an update keeps what only strict's options find", async () => {
  const root = projectOnDisk({ 'a.ts': `${engine('')}export const Spare = component('Spare');` });
  await tenet(root, 'check', '--update-baseline', '--preset', 'strict');
  const before = storedIn(root);
  expect(before).toContainEqual(expect.objectContaining({ rule: 'ecs/no-dead-ecs-code', code: 'Spare' }));
  await tenet(root, 'check', '--update-baseline');
  expect(storedIn(root)).toEqual(before);
});

test.each([
  ['', 'is damaged: it is not valid JSON'],
  [VERSION_1[NAME].slice(0, 90), 'is damaged: it is not valid JSON'],
  ['{\n<<<<<<< HEAD\n}', ':2: The baseline is damaged: it holds an unresolved merge conflict'],
  ['null', '`version` is not a format version'],
  ['{ "version": 1 }', '`findings` is not a list'],
  [
    '{ "version": 1, "findings": [\n{ "file": "a.ts" }] }',
    ':2: The baseline is damaged: a finding has no text for `rule`',
  ],
  ['{ "version": 2, "other": [] }', 'is a version 2 baseline, and this Tenet reads up to version 1'],
])('the baseline %j is refused and kept', async (text, message) => {
  const root = projectOnDisk({ 'a.ts': impossible(), [NAME]: text });
  const { code, stderr } = await tenet(root, 'check', '--update-baseline');
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readFileSync(join(root, NAME), 'utf8')).toBe(text);
});
