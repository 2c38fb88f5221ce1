import { Hierarchy, Tasks, wait, World } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { expectError, Placed, Puppet, Rock, watch } from './game.ts';

const rocks = (world: World, count: number) =>
  Array.from({ length: count }, () => world.entities.build(Rock));

test('children are ordered, and traversal puts parents first', () => {
  const world = new World();
  const tree = world.use(Hierarchy);
  const [leaf, b, a, root] = rocks(world, 5);
  tree.setParent(leaf, a);
  tree.setParent(b, root);
  tree.setParent(a, root, 0);
  expect([tree.childrenOf(root), tree.parentOf(a), tree.parentOf(root)]).toEqual([[a, b], root, undefined]);
  expect([tree.descendantsOf(root), tree.parentsFirst()]).toEqual([
    [a, leaf, b],
    [root, a, leaf, b],
  ]);
  tree.setParent(a, undefined);
  expect(tree.parentsFirst()).toEqual([a, leaf, root, b]);
});

test("a subtree's destruction reaches removed and stops its tasks", () => {
  const { world, next } = watch(Placed);
  const [root, child, grandchild, spared] = rocks(world, 4);
  const tree = world.use(Hierarchy);
  tree.setParent(child, root);
  tree.setParent(grandchild, child);
  const tasks = [grandchild, spared].map((entity) => world.use(Tasks).run(wait.seconds(9), { entity }));
  next();
  world.entities.destroy(root);
  expect(next().removed.map(({ id }) => id)).toEqual([root, child, grandchild]);
  expect(tasks.map(({ state }) => state)).toEqual(['stopped', 'running']);
  expect(tree.parentsFirst()).toEqual([]);
});

test('a cycle is refused, and the changes around it are applied', () => {
  const engine = new Puppet();
  const tree = engine.use(Hierarchy);
  const world = new World({ engines: [engine] });
  const [a, b] = rocks(world, 2);
  let c;
  engine.once = () => {
    tree.setParent(b, a);
    tree.setParent(a, b);
    tree.setParent((c = engine.entities.build(Rock)), b);
  };
  expectError(() => world.update(0), 'hierarchy-cycle', 'Puppet', `${a} in ${b} in ${a}`);
  expect(tree.parentsFirst()).toEqual([a, b, c]);
  expectError(() => tree.setParent(c, c), 'hierarchy-cycle', c);
  world.entities.destroy(c);
  expectError(() => tree.setParent(a, c), 'dead-entity', c);
  expectError(() => tree.setParent(b, a, -1), 'invalid-argument', 'position');
});
