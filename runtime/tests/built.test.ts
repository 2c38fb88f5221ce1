import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, test } from 'vitest';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** Runs a program against the built package, which it imports by name. */
const run = (program: string, ...flags: string[]) =>
  execFileSync(process.execPath, [...flags, path(`programs/${program}`)], { encoding: 'utf8' }).trim();

async function minify(program: string) {
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    resolve: { alias: { 'tenet-ecs': path('../../dist/runtime/index.js') } },
    build: { write: false, minify: true, rolldownOptions: { input: path(`programs/${program}`) } },
  });
  return output[0].code;
}

const runCode = (input: string) =>
  execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' }).trim();

const story = `2 has 3
1 has 2
1 has 1
1 fell at 1,3 hurt true undefined
2 fell at 2,0 calm false squire
3 has 2
score 2, hurt 3, reds 1`;

test('the built package tells the story', () => {
  expect(run('skirmish.js')).toBe(story);
});

test('the story is the same where code generation is forbidden', () => {
  expect(run('skirmish.js', '--disallow-code-generation-from-strings')).toBe(story);
});

test('the story is the same when minified', async () => {
  const code = await minify('skirmish.js');
  expect(code).not.toContain('LinkedEntities');
  expect(runCode(code)).toBe(story);
});

test('a bundle holds only the mechanisms that it uses', async () => {
  const [minimal, full] = [await minify('minimal.js'), await minify('skirmish.js')];
  expect(runCode(minimal)).toBe('1');
  for (const trace of [
    'hierarchy-cycle',
    'duplicate-key',
    'endless-chain',
    'task-failed',
    'timeScale',
    'oneOf',
    'wait.',
  ]) {
    expect([trace, full.includes(trace), minimal.includes(trace)]).toEqual([trace, true, false]);
  }
  for (const trace of ['Profiler', 'Atomics', 'SharedArrayBuffer', 'not-parallel'])
    expect(minimal).not.toContain(trace);
});

test('1,000 worlds that share components are independent, and their memory returns', () => {
  const { wrong, kept, megabytes } = JSON.parse(run('many-worlds.js', '--expose-gc'));
  expect(wrong).toBe(0);
  // The optimising compiler may hold on to the last few. Alive, their columns take over 16 MB.
  expect(kept).toBeLessThan(10);
  expect(megabytes).toBeLessThan(1);
});
