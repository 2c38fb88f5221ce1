import * as tenet from 'tenet-ecs';
import { expect, test } from 'vitest';
import { WorldData } from '../../../runtime/inspection/index.ts';
import { type Arrangement, Outline } from '../state/outline.ts';
import { sortIds } from '../state/sort-ids.ts';
import { fleet } from './fleet.js';

function outlineOf(arrangement: Arrangement, search = '') {
  const game = fleet(tenet);
  const outline = new Outline(new WorldData(game.world));
  outline.arrange(arrangement, search);
  const lines = () => Array.from({ length: outline.length }, (_, k) => outline.line(k)!);
  const text = () =>
    lines().map(({ depth, label, note }) => `${'  '.repeat(depth)}${label} ${note}`.trimEnd());
  return { ...game, outline, lines, text };
}

test('by descriptor, entities stay in the order of their ids as they come and go', () => {
  const { world, outline, text, flagship, rock, Rock } = outlineOf('descriptor');
  expect(text()).toEqual(['Rock 1', 'Ship 2']);
  outline.reveal(flagship);
  world.entities.disable(flagship);
  world.entities.destroy(rock);
  outline.refresh();
  expect(text()).toEqual(['Ship 2', '  Ship #1 disabled Argo', '  Ship #2 Tender']);
  world.entities.build(Rock);
  outline.refresh();
  expect(text()[0]).toBe('Rock 1');
});

test('by group', () => {
  const { outline, text, rock } = outlineOf('group');
  outline.reveal(rock);
  expect(text()).toEqual(['No group 1', 'Red 2', '  Ship #1 Argo', '  Rock #3']);
});

test('by hierarchy, where a search keeps the ancestors', () => {
  const { outline, text, rock } = outlineOf('hierarchy');
  expect(text()).toEqual(['Ship #1 Argo']);
  outline.reveal(rock);
  expect(text()).toEqual(['Ship #1 Argo', '  Ship #2 Tender', '    Rock #3']);
  expect(outline.parentOf(2)).toBe(1);
  outline.arrange('hierarchy', 'tender');
  expect(text()).toEqual(['Ship #1 Argo', '  Ship #2 Tender']);
  outline.toggle(1);
  expect(text()).toEqual(['Ship #1 Argo']);
  outline.arrange('hierarchy', 'nothing');
  expect(text()).toEqual([]);
});

test.each([[[]], [[7, 3, 5, 4]], [[2 ** 40, 1, 9]], [[2 ** 40 + 2, 2 ** 40]]])('ids %j are sorted', (ids) => {
  const sorted = Float64Array.from(ids);
  sortIds(sorted);
  expect([...sorted]).toEqual(ids.toSorted((a, b) => a - b));
});

test('a chain of 20,000 opens', () => {
  const { world, outline, rock, Rock } = outlineOf('hierarchy');
  let last = rock;
  for (let k = 0; k < 20_000; k++) {
    const child = world.entities.build(Rock);
    world.use(tenet.Hierarchy).setParent(child, last);
    last = child;
  }
  outline.reveal(last);
  expect(outline.line(outline.length - 1)).toMatchObject({ key: last, depth: 20_002 });
});

test.each([
  ['sHiP', [1, 2]],
  ['hull', [1, 2]],
  ['red', [1, 3]],
  ['red ship', [1]],
  ['#2', [2]],
  ['3', [3]],
  ['tend', [2]],
  ['angry', [2]],
  ['armour < 10', [2]],
  ['Hull.armour>=50', [1]],
  ['Position.armour>0', []],
  ['y=0.1', [3]],
  ['docked=false mood!=calm', [2]],
  ['escort=1', [2]],
  ['armour>', []],
  ['armour<=5', [2]],
  ['armour!=5', [1]],
  ['name=ARGO', [1]],
  ['armour=many', []],
  ['.*', []],
  ['([\\', []],
])('the search %s finds %j', (search, ids) => {
  const keys = outlineOf('descriptor', search)
    .lines()
    .map(({ key }) => key);
  expect(keys.filter((key) => key > 0).sort()).toEqual(ids);
});

test('a search by value follows the values', () => {
  const { outline, play } = outlineOf('descriptor', 'x>5');
  expect(outline.matches).toBe(0);
  play(6);
  outline.refresh();
  expect(outline.matches).toBe(2);
});
