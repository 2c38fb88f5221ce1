// What the inspector costs a running page with 100,000 entities. Build first.
import { launchChromium, serveBuiltPackage } from '../tests/chromium.js';

const FRAMES = 300;

/** Runs in the page. Everything moves, and 100 entities die and are built each frame. */
async function startGame(options) {
  const tenet = await import('/tenet/index.js');
  const { component, descriptor, Engine, entityView, f32, Hierarchy, oneOf, World, write } = tenet;
  const Position = component('Position', { x: f32, y: f32 });
  const Kind = component('Kind', { kind: oneOf('dust', 'ember') });
  const [Mote, Anchor] = ['Mote', 'Anchor'].map((name) => descriptor(name, [Position, Kind]));
  const MoverView = entityView({ position: write(Position) });
  class MovementEngine extends Engine {
    #movers = this.query(MoverView);
    update(dt) {
      for (const { position } of this.#movers) position.x += dt;
    }
  }
  const world = new World({ engines: [new MovementEngine()] });
  const hierarchy = world.use(Hierarchy);
  const anchors = Array.from({ length: 1000 }, () => world.entities.build(Anchor));
  const build = (k) => {
    const id = world.entities.build(Mote);
    if (options?.families && k % 2) hierarchy.setParent(id, anchors[k % anchors.length]);
    return id;
  };
  const motes = Array.from({ length: 99_000 }, (_, k) => build(k));
  if (options) (await import('/tenet/inspector.js')).mountInspector(world, options);

  let next = 0;
  window.play = async (frames) => {
    const tree = document.querySelector('tenet-inspector')?.shadowRoot.querySelector('[role=tree]');
    const times = [];
    while (times.length <= frames) {
      times.push(await new Promise(requestAnimationFrame));
      for (let k = 0; k < 100; k++) {
        next = (next + 7919) % motes.length;
        world.entities.destroy(motes[next]);
        motes[next] = build(next);
      }
      world.update(1 / 60);
      tree?.scrollBy(0, 500);
    }
    return times.slice(1).map((time, k) => time - times[k]);
  };
}

const search = (page, text) => page.getByLabel('Search entities').fill(text);
const openMotes = (page) => page.getByRole('treeitem', { name: 'Mote' }).click();
const scenarios = [
  ['No inspector', undefined],
  ['Collapsed', { collapsed: true }],
  ['Engines tab', {}, (page) => page.getByRole('tab', { name: 'Engines' }).click()],
  ['Scrolling 99,000 lines', {}, openMotes],
  ['The same, with no history', { historyMegabytes: 0 }, openMotes],
  ['Scrolling a search by value', {}, (page) => search(page, 'dust x>=0')],
  [
    'Scrolling a hierarchy of 50,000',
    { families: true },
    (page) =>
      page
        .getByLabel('Arrange by')
        .selectOption('hierarchy')
        .then(() => search(page, 'mote')),
  ],
];

const [browser, server] = await Promise.all([launchChromium(), serveBuiltPackage()]);
try {
  const rows = {};
  let baseline;
  for (const [name, options, prepare] of scenarios) {
    const page = await browser.newPage();
    const devtools = await page.context().newCDPSession(page);
    const busySeconds = async () =>
      (await devtools.send('Performance.getMetrics')).metrics.find((metric) => metric.name === 'TaskDuration')
        .value;
    await devtools.send('Performance.enable');
    await page.goto(server.url);
    await page.evaluate(startGame, options);
    await prepare?.(page);
    await page.evaluate('play(60)');
    const before = await busySeconds();
    const gaps = await page.evaluate(`play(${FRAMES})`);
    const busy = (((await busySeconds()) - before) * 1000) / FRAMES;
    baseline ??= busy;
    rows[name] = {
      'main thread, ms a frame': +busy.toFixed(1),
      'against none': +(busy / baseline).toFixed(1),
      [`late frames of ${FRAMES}`]: gaps.filter((gap) => gap > 25).length,
      'longest gap, ms': Math.round(Math.max(...gaps)),
    };
    await page.close();
  }
  console.log(`Chromium ${browser.version()}`);
  console.table(rows);
} finally {
  await browser.close();
  server.close();
}
