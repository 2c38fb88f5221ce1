import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, skipWithoutChromium } from '../../packages/inspector/tests/chromium.js';
import * as trials from './programs/parallel/trials.js';

function testWorkers(run: (trial: string, argument?: unknown) => Promise<never>, isNode: boolean) {
  test.each([false, true])('the result is that of one thread (development: %s)', async (development) => {
    const { alone, helped, sizes } = await run('compare', development);
    expect(sizes).toEqual([2, 0]);
    expect(new Set(alone.changes).size).toBeGreaterThan(10);
    expect(helped).toEqual(alone);
  });

  test('workers join a running world, write rows, and end with it', async () => {
    expect(await run('share')).toBeGreaterThan(0);
  });

  test('what a worker throws is thrown by update, and the pool lives on', async () => {
    const { error, size, next } = await run('suffer', 'throw');
    expect(error).toMatchObject({
      name: 'TenetError',
      code: 'engine-failed',
      message: 'StampEngine (update) failed: out of range',
      stack: expect.stringMatching(/RangeError[^]*engines\.js/),
    });
    expect([size, next]).toEqual([2, undefined]);
  });

  test('a TenetError keeps its code on the way from a worker', async () => {
    expect((await run('suffer', 'misuse')).error.code).toBe('not-parallel');
  });

  test.each([
    ['hang', 'did not finish its rows in 500 ms'],
    ['terminate', isNode ? 'exited with code' : 'has stopped answering'],
    ...(isNode ? [['exit', 'exited in the middle']] : []),
  ])('after a worker is lost (%s), one thread goes on', async (fault, words) => {
    const { error, size, next, strayWrites } = await run('suffer', fault);
    expect(error).toMatchObject({ code: 'worker-failed', message: expect.stringContaining(words) });
    expect([size, next, strayWrites]).toEqual([0, undefined, 0]);
  });

  test.each([
    ['missing', isNode ? 'Cannot find module' : 'could not load its script'],
    ['broken', 'no start'],
    ['reversed', 'the same list'],
    ['idle', 'did not call serveEngines'],
  ])('ready says why a worker did not start (%s)', async (mode, words) => {
    const { error, next, size } = await run('failToStart', mode);
    expect(error).toMatchObject({ code: 'worker-failed', message: expect.stringContaining(words) });
    expect([size, next]).toEqual([0, undefined]);
  });
}

describe('in Node', () => {
  testWorkers((trial, argument) => trials[trial](argument), true);

  test('a pool that is not disposed lets the program end', () => {
    const input = `const { Worker } = require('node:worker_threads');
      import('tenet-ecs').then(async ({ WorkerPool }) => {
        const { engines } = await import('./engines.js');
        const pool = new WorkerPool({ engines, size: 1, spawn: () => new Worker('./worker.js') });
        await pool.ready();
        console.log(pool.size);
      });`;
    const cwd = new URL('programs/parallel', import.meta.url);
    expect(execFileSync(process.execPath, { input, cwd, encoding: 'utf8', timeout: 60_000 })).toBe('1\n');
  });
});

describe.skipIf(skipWithoutChromium('parallel engines in a page'))('in Chromium', () => {
  const server = createServer(async ({ url }, response) => {
    const [, folder, file] = /^\/(\w+)\/([\w-]+\.js)?/.exec(url) ?? [];
    const headers = {
      'content-type': file ? 'text/javascript' : 'text/html',
      'cross-origin-opener-policy': folder === 'plain' ? 'unsafe-none' : 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    };
    const path = `${folder === 'tenet' ? '../../dist/runtime' : 'programs/parallel'}/${file}`;
    const text = file
      ? await readFile(new URL(path, import.meta.url), 'utf8').catch(() => '')
      : '<!doctype html>';
    response
      .writeHead(text ? 200 : 404, headers)
      .end(text.replace("from 'tenet-ecs'", "from '/tenet/index.js'"));
  });
  let browser;
  let isolated;

  async function open(folder: string) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/${folder}/`);
    return (trial: string, argument?: unknown) =>
      page.evaluate(`import('./trials.js').then((trials) => trials.${trial}(${JSON.stringify(argument)}))`);
  }

  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await launchChromium();
    isolated = await open('isolated');
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  testWorkers((trial, argument) => isolated(trial, argument), false);

  test('a page without shared memory gets the same result on one thread', async () => {
    const { helped, spawned } = await (await open('plain'))('compare', true);
    expect(spawned).toBe(0);
    expect(helped).toEqual((await isolated('compare', true)).helped);
  });
});
