import { Layers, World } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, Puppet } from './game.ts';

function layer(log: string[], name: string, during = () => {}) {
  const update = (dt) => (log.push(`${name} ${dt}`), during());
  return new World({
    engines: [Object.assign(new Puppet(), { update, stop: () => log.push(`${name} stop`) })],
  });
}

test('each world has its own time, and dispose reaches them all', () => {
  const log = [];
  const layers = new Layers();
  const game = layers.add(layer(log, 'game'), { timeScale: 0.5 });
  layers.add(layer(log, 'hud'));
  layers.update(1);
  game.paused = true;
  layers.update(1);
  layers.dispose();
  expect(log).toEqual(['game 0.5', 'hud 1', 'hud 1', 'hud stop', 'game stop']);
  expectError(() => layers.update(1), 'disposed-world');
});

test('worlds come and go while running', () => {
  const log = [];
  const layers = new Layers();
  const [menu, level] = [layer(log, 'menu'), layer(log, 'level')];
  const loader = layer(log, 'loader', () => (layers.remove(loader), layers.remove(menu), layers.add(level)));
  layers.add(loader);
  layers.add(menu);
  layers.update(1);
  layers.update(2);
  level.dispose();
  layers.update(3);
  expect([log, menu.disposed]).toEqual([['loader 1', 'level 2', 'level stop'], false]);
});

test('one failing world does not hold up the rest', () => {
  const log = [];
  const layers = new Layers();
  layers.add(layer(log, 'bad', () => JSON.parse('{')));
  const good = layers.add(layer(log, 'good'));
  expectError(() => layers.update(1), 'engine-failed');
  expect(log).toEqual(['bad 1', 'good 1']);
  expectError(() => (good.timeScale = -1), 'invalid-argument', 'timeScale');
  expectError(() => layers.add(good.world), 'invalid-argument', 'already');
});
