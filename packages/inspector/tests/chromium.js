import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const executablePath = ['chromium', 'chromium-browser']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

/** Whether to skip a test that needs the browser, which it then says. In CI nothing is skipped. */
export function skipWithoutChromium(what) {
  if (executablePath || process.env.CI) return false;
  process.stderr.write(`Skipped, because chromium is not on PATH: ${what}.\n`);
  return true;
}

export function launchChromium() {
  if (!executablePath) throw new Error('chromium is not on PATH.');
  // Without a graphics card, WebGL needs the software renderer.
  return chromium.launch({ executablePath, args: ['--disable-quic', '--enable-unsafe-swiftshader'] });
}

/** Serves the built package under /tenet/, and a blank page that forbids inline styles, `eval` and HTML strings. */
export async function serveBuiltPackage() {
  const policy = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };
  const server = createServer(({ url }, response) => {
    const file = /^\/tenet\/([\w-]+\.js)$/.exec(url)?.[1];
    if (!file) {
      response.writeHead(200, { 'content-type': 'text/html', ...policy });
      return response.end('<!doctype html><title>Game</title><button id="game">Game</button>');
    }
    readFile(new URL(`../../../dist/runtime/${file}`, import.meta.url)).then(
      (code) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(code),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
