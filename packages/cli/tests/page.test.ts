import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium, skipWithoutChromium } from '../../inspector/tests/chromium.js';
import { projectOnDisk } from '../../model/tests/project.ts';
import { crowd, GAME, HOSTILE_NAME, HOSTILE_PROJECT } from './games.ts';
import { tenet } from './run.ts';

describe.skipIf(skipWithoutChromium('the graph page'))('the graph page', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  /** Opens a project's page, which must fetch nothing and log nothing. */
  async function open(files) {
    const root = projectOnDisk(files);
    await tenet(root, 'graph', '--output', 'graph.html');
    const url = pathToFileURL(join(root, 'graph.html')).href;
    const page = await browser.newPage();
    const events = [];
    for (const type of ['pageerror', 'console', 'dialog'])
      page.on(type, (event) => events.push(String(event)));
    page.on('request', (request) => events.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(events).toEqual([url]);
    });
    await page.goto(url);
    const sees = (selector) =>
      expect.poll(() => page.locator(selector).allTextContents(), { timeout: 10_000 });
    return { page, sees };
  }

  test('draws a small project from left to right, with violations marked', async () => {
    const { page, sees } = await open(GAME);
    await sees('.node.violated .name').toEqual(['AlarmEngine']);
    const lefts = [];
    for (const name of ['Velocity', 'MoveEngine', 'Arrived', 'AlarmEngine']) {
      lefts.push((await page.locator('.node', { hasText: name }).boundingBox()).x);
    }
    expect(lefts).toEqual([...new Set(lefts)].sort((a, b) => a - b));
    await page.getByRole('link', { name: 'Violations' }).first().click();
    await sees('.sheet h2').toEqual(['AlarmEngine1', 'In other code']);
  });

  test('lists a large project, draws its clusters, and finds a component', async () => {
    const { page, sees } = await open(crowd(20));
    await sees('.card').toHaveLength(20);
    await page.getByRole('link', { name: 'Diagram' }).click();
    await sees('figure').toHaveLength(20);
    await page.keyboard.press('/');
    await page.keyboard.type('data17');
    await sees('nav .link').toEqual(['Data17']);
    await page.keyboard.press('Enter');
    await sees('.node .name').toEqual(['Job17Engine', 'Data17']);
    await sees('aside h3').toEqual(['Written by']);
  });

  test('shows names as text', async () => {
    const { page, sees } = await open(HOSTILE_PROJECT);
    await page.locator('.node.component').click();
    await sees('h1, aside h2, .node.focus .name').toEqual([HOSTILE_NAME, HOSTILE_NAME, HOSTILE_NAME]);
    expect(await page.locator('img').count()).toBe(0);
  });
});
