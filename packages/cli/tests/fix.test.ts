import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { diskHost, normalizePath, createWorkspace } from '../../model/index.ts';
import { projectOnDisk } from '../../model/tests/project.ts';
import { fixFile } from '../check/fix.ts';

/** Fixes a file with a rule that replaces each match of a pattern. */
function fix(file, pattern, replacement, onPass = () => undefined) {
  const path = normalizePath(file);
  const workspace = createWorkspace(diskHost);
  return fixFile(workspace, path, () => {
    const text = workspace.text(path);
    onPass();
    return [...text.matchAll(pattern)].map(({ 0: match, index: start }) => ({
      path,
      fix: [{ path, start, end: start + match.length, text: replacement }],
    }));
  });
}

function fileWith(content) {
  return join(projectOnDisk({ 'src/a.ts': content }), 'src/a.ts');
}

function captureWarnings() {
  const spy = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.join('');
}

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('a file in %s keeps its encoding and line ends', (_, encode) => {
  const file = fileWith(encode('// é 🎮\r\nold;\r\n'));
  expect(fix(file, /old/g, 'one;\ntwo')).toBe(true);
  expect(readFileSync(file)).toEqual(encode('// é 🎮\r\none;\r\ntwo;\r\n'));
  expect(readdirSync(join(file, '..'))).toEqual(['a.ts']);
});

test('fixes that touch, or that a fix brings up, take further passes', () => {
  const file = fileWith('((((x))))()()');
  fix(file, /\(x\)|\(\)/g, 'x');
  expect(readFileSync(file, 'utf8')).toBe('xxx');
});

test('fixes that never settle come to an end', () => {
  const file = fileWith('x');
  fix(file, /x/g, 'x!');
  expect(readFileSync(file, 'utf8')).toBe('x!!!!!!!!!!');
});

test('a file in a legacy code page is left alone', () => {
  const warnings = captureWarnings();
  const bytes = Buffer.from('// é\nold;', 'latin1');
  const file = fileWith(bytes);
  expect(fix(file, /old/g, 'new')).toBe(false);
  expect(readFileSync(file)).toEqual(bytes);
  expect(warnings()).toContain('neither UTF-8 nor UTF-16');
});

test('an edit made during the run is not overwritten', () => {
  const warnings = captureWarnings();
  const file = fileWith('old');
  expect(fix(file, /old/g, 'new', () => writeFileSync(file, 'mine'))).toBe(false);
  expect(readFileSync(file, 'utf8')).toBe('mine');
  expect(warnings()).toContain('changed in the meantime');
});

test.skipIf(process.platform === 'win32')('permissions and links stay', () => {
  const file = fileWith('old');
  const link = join(file, '../link.ts');
  chmodSync(file, 0o750);
  symlinkSync(file, link);
  fix(link, /old/g, 'new');
  expect(readFileSync(file, 'utf8')).toBe('new');
  expect([lstatSync(link).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, 0o750]);
});
