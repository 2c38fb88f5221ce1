import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium, serveBuiltPackage, skipWithoutChromium } from './chromium.js';
import { fleet } from './fleet.js';

describe.skipIf(skipWithoutChromium('the built inspector in a page'))('the built inspector in a page', () => {
  let browser: Browser;
  let server: { url: string; close(): void };
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchChromium(), serveBuiltPackage()]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function open({ name = 'Argo', options = {} } = {}) {
    const page = await browser.newPage();
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(server.url);
    await page.evaluate(`(async () => {
      window.tenet = await import('/tenet/index.js');
      Object.assign(window, (${fleet})(tenet, ${JSON.stringify(name)}), await import('/tenet/inspector.js'));
      window.inspector = mountInspector(world, ${JSON.stringify(options)});
      window.heard = [];
      addEventListener('keydown', ({ key }) => heard.push(key));
    })()`);
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const field = (label: string) => page.getByLabel(label, { exact: true });
    const sees = (selector: string) =>
      expect.poll(() => page.locator(selector).allInnerTexts(), { timeout: 10_000 });
    return { page, press, field, sees };
  }

  test('the keyboard alone finds an entity, edits it, steps and switches an engine off', async () => {
    const { page, press, sees } = await open({ options: { collapsed: true } });
    await page.focus('#game');
    await press('Backquote', '/');
    await page.keyboard.type('tender');
    await press('Enter');
    await sees('.details h2').toEqual(['Ship #2']);
    await press('Enter', 'Shift+ArrowUp', 'Tab');
    await page.keyboard.type('7.5');
    await press('Enter');
    expect(await page.evaluate('ship(tender).position.toJSON()')).toEqual({ x: 10, y: 7.5 });

    await press('Escape');
    expect(await page.evaluate('document.activeElement.id')).toBe('game');
    await press('Backquote', 'p', '.', '.');
    expect(await page.evaluate('play(5), ship(tender).position.x')).toBe(12);
    await press('ArrowRight', 'ArrowRight', 'Tab', 'Tab', 'Space', '.', 'w', 'Backquote');
    expect(await page.evaluate('[world.isEnabled(drift), ship(tender).position.x]')).toEqual([false, 12]);
    await sees('.opener:visible').toEqual(['Inspector (paused)']);
    expect(await page.evaluate('heard')).toEqual(['`', '`', 'w', '`']);
  });

  test('values are live, hold still while typed in, and every type can be edited', async () => {
    const { page, press, field, sees } = await open();
    await field('Arrange by').selectOption('hierarchy');
    await page.getByRole('treeitem').click();
    await field('Position.y').fill('3');
    await page.evaluate('play(4), ship(flagship).position.y = 9, world.entities.disable(flagship)');
    await expect.poll(() => field('Position.x').inputValue(), { timeout: 10_000 }).toBe('4');
    expect(await field('Position.y').inputValue()).toBe('3');
    await press('Escape');
    expect(await field('Position.y').inputValue()).toBe('9');
    await page.getByRole('button', { name: 'Enable' }).click();

    await field('Hull.armour').fill('300');
    await press('Enter');
    await sees('.notice').toEqual(['armour needs a whole number from 0 to 255.']);
    await field('Hull.armour').fill('200');
    await field('Hull.trim').fill('1, 2');
    await field('Hull.cargo').fill('{"gold":2}');
    await field('Hull.escort').fill('#3');
    await field('Hull.docked').check();
    await field('Hull.mood').selectOption('angry');
    expect(JSON.parse(await page.evaluate('JSON.stringify(ship(flagship).hull)'))).toEqual({
      ...{ name: 'Argo', armour: 200, docked: true, mood: 'angry' },
      ...{ escort: 3, trim: { 0: 1, 1: 2 }, cargo: { gold: 2 } },
    });

    // What was typed goes to its own entity when another is picked, and nowhere when its entity dies.
    await page.getByRole('tree').press('ArrowRight');
    await field('Position.y').fill('21');
    await page.getByRole('treeitem', { name: 'Tender' }).click();
    await sees('.details h2').toEqual(['Ship #2']);
    expect(await page.evaluate('[ship(flagship).position.y, ship(tender).position.y]')).toEqual([21, 0]);
    await field('Position.y').fill('22');
    await page.evaluate('window.bytes = world.save(), world.entities.destroy(tender)');
    await sees('.details h2').toEqual(['#2 is not alive']);
    await sees('.notice').toEqual(['']);
    await page.evaluate('world.load(bytes)');
    await page.getByRole('treeitem', { name: 'Argo' }).click();

    await field('Show Hull.escort').click();
    await sees('[role=treeitem][aria-selected=true]').toEqual(['Rock #3']);
    await page.getByRole('button', { name: 'Destroy' }).click();
    await sees('.details h2').toEqual(['#3 is not alive']);
    await page.getByRole('tab', { name: 'Singletons' }).click();
    expect(await field('Red.morale').inputValue()).toBe('1');
  });

  test("users' strings stay text", async () => {
    const name = '<img src=x onerror="window.ran=1">';
    const { page, field, sees } = await open({ name });
    await page.evaluate(
      `play(1), world.entities.build(tenet.descriptor(${JSON.stringify(name)}, [tenet.component(${JSON.stringify(name)})]))`,
    );
    await field('Search entities').fill('<img');
    await sees('[role=treeitem]:visible .label').toEqual([name, `${name} #4`, 'Ship', 'Ship #1']);
    await page.getByRole('treeitem').nth(1).click();
    await sees('.part h3').toEqual([name]);
    await page.getByRole('tab', { name: 'Engines' }).click();
    await sees('.engine b').toEqual([`${name} physics`]);
    await page.getByRole('tab', { name: 'Events' }).click();
    await sees('.event code').toEqual([`{who: ${JSON.stringify(name)}}`]);
    expect(await page.locator('img').count()).toBe(0);
  });

  test.each([100_000, 500_000])(
    '%i entities take a screenful of elements, and the last can be reached',
    async (count) => {
      const { page, press, sees } = await open();
      await page.evaluate(`for (let k = 0; k < ${count}; k++) world.entities.build(Rock)`);
      await sees('[role=treeitem]:visible .note').toEqual([(count + 1).toLocaleString('en'), '2']);
      await page.getByRole('tree').focus();
      await press('Home', 'ArrowRight', 'End', 'ArrowUp');
      await sees('[role=treeitem][aria-selected=true]').toEqual([`Rock #${count + 3}`]);
      const tree = (await page.getByRole('tree').boundingBox())!;
      const last = (await page.getByRole('treeitem', { name: 'Ship' }).boundingBox())!;
      expect(Math.abs(last.y + last.height - tree.y - tree.height)).toBeLessThan(3);
      expect(await page.locator('[role=treeitem]').count()).toBeLessThan(30);
      await press('ArrowLeft', 'ArrowLeft');
      await sees('[role=treeitem]:visible .label').toEqual(['Rock', 'Ship']);
    },
  );

  test('a save goes to a file and back, and a damaged file is refused', async () => {
    const { page, field, sees } = await open();
    await page.evaluate('play(30)');
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await page.getByRole('tab', { name: 'Saves' }).click();
    const [download] = await Promise.all([page.waitForEvent('download'), field('Download frame 30').click()]);
    const buffer = readFileSync(await download.path());
    const pick = (bytes: Buffer) =>
      page.locator('[type=file]').setInputFiles({ name: 'a', mimeType: '', buffer: bytes });
    await page.evaluate('play(30)');
    await pick(buffer.subarray(0, -9));
    await sees('.notice[data-failed=true]').toEqual([expect.stringContaining('save')]);
    await sees('.frame').toEqual(['Frame 60']);
    await pick(buffer);
    await sees('.frame').toEqual(['Frame 30']);
    expect(await page.evaluate('ship(flagship).position.x')).toBe(30);
  });

  test('unmounting lets a paused world go on, and disposing unmounts', async () => {
    const { page, sees } = await open();
    await page.getByRole('button', { name: 'Pause' }).click();
    expect(
      await page.evaluate('inspector.unmount(), inspector.unmount(), play(2), ship(flagship).position.x'),
    ).toBe(2);
    await sees('tenet-inspector').toHaveLength(0);
    await page.evaluate('void mountInspector(world)');
    await sees('tenet-inspector').toHaveLength(1);
    await page.evaluate('world.dispose()');
    await sees('tenet-inspector').toHaveLength(0);
  });
});
