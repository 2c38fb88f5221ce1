import { expect, test } from 'vitest';
import { configOf, diskHost, normalizePath, createWorkspace } from '../index.ts';
import { projectOf, projectOnDisk, ROOT } from './project.ts';

const load = (text: string) => configOf(projectOf({ 'tenet.config.json': text }).workspace, ROOT);

const TEXT = '{\r\n  // ours\r\n  "preset": "strict", /* for now */\r\n}\r\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
])('reads comments and trailing commas in %s', (_, bytes) => {
  const root = normalizePath(projectOnDisk({ 'tenet.config.json': bytes }));
  expect(configOf(createWorkspace(diskHost), root)).toMatchObject({
    config: { preset: 'strict' },
    problems: [],
  });
});

test.each([
  ['{ "prest": "bugs" }', '"prest"', /^Unknown key "prest"\. Allowed: .*"preset"/],
  ['{ "preset": "all" }', '"all"', /^"preset" must be one of "bugs", "recommended", "strict"\.$/],
  ['{ "ignore": "dist" }', '"dist"', /^"ignore" must be a list\.$/],
  [
    '{ "rules": { "ecs/nope": "off" } }',
    '"ecs/nope"',
    /^Unknown key "rules\.ecs\/nope"\. Allowed: "ecs\/component-data-only"/,
  ],
  [
    '{ "rules": { "ecs/stateless-engine": ["warn", { "allowEngineState": 1 }] } }',
    '1',
    /allowEngineState" must be true or false\.$/,
  ],
  ['{ "layers": [{ "name": "core" }] }', '{ "name": "core" }', /^"layers\[0\]" needs the key "files"\.$/],
  [
    '{ "wrappers": { "get": { "does": "get", "entity": -1 } } }',
    '-1',
    /must be a whole number from 0, or "this"\.$/,
  ],
  ['{ "__proto__": {} }', '"__proto__"', /^Unknown key "__proto__"/],
  ['[]', '[]', /^The file must be an object\.$/],
  ['{ "preset" "bugs" }', '"bugs"', /^Not valid JSON: colon expected\.$/],
])('%s is refused, with the place and what is allowed', (text, place, message) => {
  const { config, problems } = load(text);
  expect(config).toEqual({});
  expect(problems).toEqual([
    expect.objectContaining({ path: `${ROOT}/tenet.config.json`, message: expect.stringMatching(message) }),
  ]);
  expect(text.slice(problems[0].start, problems[0].end)).toBe(place);
});

test('an empty file is no config', () => {
  expect(load('')).toMatchObject({ config: {}, problems: [] });
});
