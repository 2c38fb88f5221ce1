import * as tenet from 'tenet-ecs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { mountInspector } from '../index.ts';
import { Session } from '../state/session.ts';
import { fleet } from './fleet.js';

// The wall clock stands still, so saving costs nothing and checkpoints come at their closest.
beforeEach(() => void vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => void vi.useRealTimers());

function inspect(options = {}) {
  const game = fleet(tenet);
  const session = new Session(game.world, options);
  const field = (id: number, name: string) =>
    session.data
      .partsOf(id)
      .flatMap(({ fields }) => fields)
      .find((candidate) => candidate.name === name)!;
  return { ...game, session, field, x: () => game.ship(game.flagship).position.x };
}

test('a pause holds the loop, in Layers too; a step runs one frame; closing lets go', () => {
  const { world, session, play, x } = inspect();
  const layers = new tenet.Layers();
  layers.add(world);
  play(2);
  session.pause();
  play(5);
  layers.update(1);
  expect(x()).toBe(2);
  session.step();
  expect([x(), session.frame]).toEqual([3, 3]);
  session.close();
  play(1);
  expect(x()).toBe(4);
});

test('rewinding keeps the future until the world runs again', () => {
  const { session, play, x } = inspect();
  play(200);
  session.rewind();
  expect([x(), session.frame, session.paused]).toEqual([139, 139, true]);
  expect(session.events.recent()[0].frame).toBe(139);
  session.seek(session.history.checkpoints.length - 1);
  expect(x()).toBe(200);
  session.seek(0);
  session.step();
  expect(session.history.checkpoints.map(({ frame }) => frame)).toEqual([1, 2]);
  expect(session.events.recent().map(({ frame }) => frame)).toEqual([2, 1]);
});

test('a save can be loaded, and the load undone; bad bytes change nothing', () => {
  const { session, play, x } = inspect();
  play(10);
  session.save();
  play(10);
  session.load(session.saves[0].bytes);
  expect(x()).toBe(10);
  session.rewind();
  expect(x()).toBe(20);
  expect(session.attempt(() => session.load(new Uint8Array(40)))).toBe(false);
  expect([x(), session.notice.failed]).toEqual([20, true]);
});

test('the history keeps to its memory', () => {
  const { session, play } = inspect({ historyMegabytes: 0.01 });
  play(600);
  const sizes = session.history.checkpoints.map(({ bytes }) => bytes.length);
  expect(sizes.length).toBeGreaterThan(1);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(0.01 * 2 ** 20);

  for (const [historyMegabytes, notice] of [
    [0, /^$/],
    [0.0001, /historyMegabytes/],
  ] as const) {
    const small = inspect({ historyMegabytes });
    small.play(20);
    expect(small.session.history.checkpoints).toEqual([]);
    expect(small.session.notice.text).toMatch(notice);
  }
});

test('a world that cannot be saved still runs, and the notice says why', () => {
  const { world, session, Hull, flagship, play, x } = inspect();
  world.entities.add(flagship, Hull({ cargo: { onLoad() {} } }));
  play(10);
  expect(x()).toBe(10);
  expect(session.notice.text).toContain('Hull.cargo');
});

test('a rewind that lacks an implementor says which option gives it, and changes nothing', () => {
  const Mesh = tenet.implemented('Mesh');
  const rewind = (options = {}) => {
    const { world, session, play, rock } = inspect(options);
    world.entities.add(rock, Mesh({}));
    play(10);
    world.entities.destroy(rock);
    session.attempt(() => session.rewind());
    return [world.entities.isAlive(rock), session.notice.text];
  };
  expect(rewind()).toEqual([false, expect.stringContaining('loadOptions')]);
  expect(rewind({ loadOptions: { implementor: () => ({}) } })).toEqual([true, '']);
});

test("the panel's saves carry the game's version", () => {
  const versions: number[] = [];
  const migrate = ({ version }: tenet.Migration) => void versions.push(version);
  const { session, play } = inspect({ saveOptions: { version: 3 }, loadOptions: { migrate } });
  play(10);
  session.rewind();
  expect(versions).toEqual([3]);
});

test('redrawing runs the engines, and moves neither the frame nor the timeline', () => {
  const { session, drift, field, flagship, play } = inspect({ redraw: true });
  play(100);
  session.rewind();
  const before = [session.frame, session.history.checkpoints.length];
  const update = vi.spyOn(drift, 'update');
  session.edit(() => field(flagship, 'y').set(1));
  expect(update.mock.calls).toEqual([[0]]);
  expect([session.frame, session.history.checkpoints.length]).toEqual(before);
});

test('an edit reaches indexes, and one that a unique index refuses is undone', () => {
  const { world, session, field, tender, flagship, ShipView } = inspect();
  const byName = world.use(tenet.uniqueIndex(ShipView, ({ hull }) => hull.name));
  expect(byName.id('Tender')).toBe(tender);
  field(tender, 'name').set('Skiff');
  expect([byName.id('Tender'), byName.id('Skiff')]).toEqual([undefined, tender]);
  expect(session.attempt(() => field(tender, 'name').set('Argo'))).toBe(false);
  expect([byName.id('Argo'), byName.id('Skiff')]).toEqual([flagship, tender]);
});

test("engines are timed, and the game's own profiler goes on", () => {
  const { world, session, drift, play } = inspect();
  vi.spyOn(drift, 'update').mockImplementation(() => vi.advanceTimersByTime(2));
  world.use(tenet.Profiler).start();
  play(5);
  expect(session.timings.mean(session.engines)).toBe(2);
  expect(world.use(tenet.Profiler).report().timings).toMatchObject([{ calls: 5, totalMs: 10 }]);
});

test('a frequent event does not crowd out a rare one', () => {
  const { world, session, play } = inspect();
  world.use(tenet.event('Rare')).send();
  play(1000);
  const names = session.events.recent().map(({ name }) => name);
  expect(names).toEqual([...Array(100).fill('Moved'), 'Rare']);
});

test('misuse names its cause', () => {
  const { world } = inspect();
  expect(() => new Session(world, {})).toThrow('has an inspector already');
  expect(() => mountInspector({} as never)).toThrow('needs a world');
  expect(() => mountInspector(world)).toThrow('needs a page');
});
