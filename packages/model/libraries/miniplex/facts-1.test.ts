import { World } from 'miniplex-1';
import { beforeEach, describe, expect, test } from 'vitest';
import { liveForward, loops, overLiveArray, six, survey } from '../../tests/loops.ts';

let world;
beforeEach(() => void (world = new World()));

const spawn = () => world.createEntity({ health: { points: 7 } });
const healthy = () => world.archetype('health');

describe.each(
  Object.entries({
    destroyEntity: (target, entity) => target.destroyEntity(entity),
    'removing a queried component': (target, entity) => target.removeComponent(entity, 'health'),
  }),
)('%s in a loop', (_name, change) => {
  const over = (source) => () => {
    world = new World();
    return { members: six(spawn), source, leave: (entity) => change(world, entity) };
  };

  test('for…of on the archetype runs forward, and skips', () => {
    expect(survey(over(healthy), loops.forOf)).toEqual(liveForward);
  });

  test.each(overLiveArray)('changes .entities at once: %s', (loop, expected) => {
    const setUp = over(() => healthy().entities);
    expect(survey(setUp, loops[loop])).toEqual(expected);
  });

  test('is safe through world.queue', () => {
    six(spawn);
    for (const entity of healthy()) change(world.queue, entity);
    expect(healthy().entities).toHaveLength(6);
    world.queue.flush();
    expect(healthy().entities).toHaveLength(0);
  });
});

test('archetype is cached', () => {
  expect(world.archetype('health', 'frozen')).toBe(world.archetype('frozen', 'health'));
});

test('a destroyed entity keeps its data and can be destroyed again, but not changed', () => {
  const entity = spawn();
  world.destroyEntity(entity);
  world.destroyEntity(entity);
  expect(entity).toEqual({ health: { points: 7 } });
  expect(() => world.addComponent(entity, 'frozen', true)).toThrow('not managed');
  expect(() => world.removeComponent(entity, 'health')).toThrow('not managed');
});

test('adding a present component or removing an absent one throws', () => {
  expect(() => world.addComponent(spawn(), 'health', {})).toThrow('already present');
  expect(() => world.removeComponent(spawn(), 'frozen')).toThrow("doesn't have it");
});

test('onEntityRemoved can read after destroyEntity, but not after removeComponent', () => {
  const seen = [];
  healthy().onEntityRemoved.add(({ health }) => seen.push(health));
  world.destroyEntity(spawn());
  world.removeComponent(spawn(), 'health');
  expect(seen).toEqual([{ points: 7 }, undefined]);
});

test('each listener is kept, the same one too', () => {
  const heard = [];
  const listener = (entity) => heard.push(entity);
  six(() => healthy().onEntityAdded.add(listener));
  spawn();
  expect(heard).toHaveLength(6);
});

test('extendEntity adds components', () => {
  world.extendEntity(world.createEntity({}), { health: {} });
  expect(healthy().entities).toHaveLength(1);
});
