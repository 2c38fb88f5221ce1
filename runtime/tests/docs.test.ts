import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { compile } from './compile.ts';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const captures = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), (match) => match[1]);

const pages = ['entities', 'queries', 'engines', 'structure', 'events', 'tasks', 'parallel', 'saving'];
const programOf = (page: string) =>
  captures(read(`docs/runtime/${page}.md`), /^```ts\n(.*?)^```/gms).join('\n');

test("the guide's examples compile", () => {
  const sources = Object.fromEntries(pages.map((page) => [`/${page}.ts`, programOf(page)]));
  expect(
    compile({ ...sources, '/console.d.ts': 'declare const console: { log(value: unknown): void };' }).errors,
  ).toEqual([]);
});

test.each(pages)('the examples in %s print what they say', async (page) => {
  // Each page is a program of its own, whose definitions must not meet another's.
  vi.resetModules();
  const runtime = await import('tenet-ecs');
  const source = programOf(page);
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  const printed = [];
  const console = { log: (value) => printed.push(String(value)) };
  new Function('require', 'exports', 'console', outputText)(() => runtime, {}, console);
  expect(printed).not.toEqual([]);
  expect(printed).toEqual(captures(source, /console\.log.*\/\/ (.*)/g));
});

test('docs/errors.md has every error code, and no other', () => {
  const codes = captures(read('runtime/errors.ts'), /^ {2}\| '(.+)'/gm);
  expect(codes).toContain('dead-entity');
  expect(captures(read('docs/errors.md'), /^\| `(.+?)`/gm)).toEqual(codes);
});
