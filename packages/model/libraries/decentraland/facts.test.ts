import type { Entity } from '@dcl/ecs';
import { describe, expect, test } from 'vitest';
import { loadDecentraland } from '../../tests/decentraland.ts';
import { decentraland } from './dialect.ts';

function scene() {
  const library = loadDecentraland();
  const { engine, Schemas, Transform } = library;
  const Fuel = engine.defineComponent('Fuel', { litres: Schemas.Float });
  const entities = [1, 2, 3].map((litres) => {
    const entity = engine.addEntity();
    Fuel.create(entity, { litres });
    Transform.create(entity);
    return entity;
  });
  let bytes = 0;
  engine.addTransport({
    filter: () => true,
    send: async (data) => void (bytes += (data as Uint8Array).length),
  });
  /** Runs a frame, and tells whether it sent anything. */
  const sends = async () => {
    bytes = 0;
    await engine.update(1);
    return bytes > 0;
  };
  return { ...library, Fuel, entities, first: entities[0], sends };
}

describe('queries', () => {
  test('a row is the entity, then the data of each term', () => {
    const { engine, Fuel, Transform, first } = scene();
    const [row] = engine.getEntitiesWith(Fuel, Transform);
    expect(row).toEqual([first, { litres: 1 }, Transform.get(first)]);
  });

  test('each is empty after one pass, even an unfinished one', () => {
    const { engine, Fuel, Tags, Transform, first, getComponentEntityTree } = scene();
    Tags.add(first, 'red');
    const passes = {
      'world.getEntitiesWith': engine.getEntitiesWith(Fuel),
      'world.getEntitiesByTag': engine.getEntitiesByTag('red'),
      getComponentEntityTree: getComponentEntityTree(engine, first, Transform),
    };
    expect(Object.keys(passes)).toEqual(decentraland.turns!.singlePasses);
    for (const pass of Object.values<Iterable<unknown>>(passes)) {
      const [one] = pass;
      expect([one !== undefined, [...pass]]).toEqual([true, []]);
    }
  });

  test('a removal in a loop skips nobody', () => {
    const { engine, Fuel, entities } = scene();
    const seen: Entity[] = [];
    for (const [entity] of engine.getEntitiesWith(Fuel)) {
      seen.push(entity);
      engine.removeEntity(entity);
    }
    expect(seen).toEqual(entities);
  });
});

describe('access', () => {
  test('a missing component throws, or gives null where the name says so', () => {
    const { engine, Fuel, Animator, VideoEvent } = scene();
    const bare = engine.addEntity();
    expect(() => Fuel.get(bare)).toThrow();
    expect(() => Fuel.getMutable(bare)).toThrow();
    expect([Fuel.getOrNull(bare), Fuel.getMutableOrNull(bare)]).toEqual([null, null]);
    expect([VideoEvent.get(bare).size, Animator.playSingleAnimation(bare, 'walk')]).toEqual([0, false]);
  });

  test('only `create` throws on a second add', () => {
    const { Fuel, first } = scene();
    expect(() => Fuel.create(first)).toThrow();
    expect(Fuel.createOrReplace(first, { litres: 9 })).toBe(Fuel.getOrCreateMutable(first));
  });

  test('a write to a field of `get` or of a row throws', () => {
    const { engine, Fuel, first } = scene();
    const [[, row]] = engine.getEntitiesWith(Fuel);
    for (const data of [Fuel.get(first), Fuel.getOrNull(first)!, row])
      expect(() => Object.assign(data, { litres: 0 })).toThrow(TypeError);
  });

  test('a write further in is stored and never sent', async () => {
    const { engine, Transform, first, sends } = scene();
    await sends();
    const [[, row]] = engine.getEntitiesWith(Transform);
    Object.assign(Transform.get(first).position, { x: 5 });
    Object.assign(row.position, { y: 6 });
    expect([await sends(), Transform.get(first).position]).toEqual([false, { x: 5, y: 6, z: 0 }]);
    Transform.getMutable(first);
    expect(await sends()).toBe(true);
  });

  test('mutable data is sent for the frame in which it was taken, and watchers hear only of that', async () => {
    const { engine, Fuel, Animator, first, sends } = scene();
    Animator.create(first, { states: [{ clip: 'walk' }] });
    const [taken, made, clip] = [
      Fuel.getMutable(first),
      Fuel.create(engine.addEntity()),
      Animator.getClip(first, 'walk'),
    ];
    const heard: unknown[] = [];
    Fuel.onChange(first, (fuel) => heard.push(fuel?.litres));
    taken.litres = 7;
    expect(await sends()).toBe(true);
    taken.litres = made.litres = clip.speed = 8;
    expect([await sends(), heard, Fuel.get(first).litres]).toEqual([false, [7], 8]);
  });

  test('a default is one object for all entities', () => {
    const { engine, Schemas, entities } = scene();
    const Bag = engine.defineComponent('Bag', { items: Schemas.Array(Schemas.Int) }, { items: [] });
    expect(Bag.create(entities[0]).items).toBe(Bag.create(entities[1]).items);
  });

  test('each `onChange` adds a listener', async () => {
    const { Fuel, first, sends } = scene();
    let calls = 0;
    const listener = () => calls++;
    Fuel.onChange(first, listener);
    Fuel.onChange(first, listener);
    await sends();
    expect(calls).toBe(2);
  });
});

describe('dead entities', () => {
  test('lose their components at once, and an add puts them back in queries', () => {
    const { engine, Fuel, first } = scene();
    engine.removeEntity(first);
    expect(() => Fuel.get(first)).toThrow();
    Fuel.createOrReplace(first);
    expect([...engine.getEntitiesWith(Fuel)].map(([entity]) => entity)).toContain(first);
  });

  test('are unknown until the frame ends, and their number never stands for another', async () => {
    const { engine, first, EntityState } = scene();
    engine.removeEntity(first);
    expect(engine.getEntityState(first)).toBe(EntityState.Unknown);
    await engine.update(1);
    expect(engine.addEntity()).not.toBe(first);
    expect([first, engine.PlayerEntity].map(engine.getEntityState)).toEqual([
      EntityState.Removed,
      EntityState.Reserved,
    ]);
  });
});

describe('definitions', () => {
  test('a repeated name gives the first component', () => {
    const { engine, Schemas, Fuel } = scene();
    expect(engine.defineComponent('Fuel', { kind: Schemas.String })).toBe(Fuel);
  });

  test('a new name throws once the engine is sealed', () => {
    const { engine } = scene();
    engine.seal();
    expect(() => engine.defineComponent('Late', {})).toThrow();
    expect(() => engine.defineComponent('Fuel', {})).not.toThrow();
  });
});

describe('systems', () => {
  test('a higher priority runs first, and equal ones run in the order of adding', async () => {
    const { engine } = scene();
    const { usualPriority } = decentraland.facts.scheduler!;
    const order: string[] = [];
    const priorities = {
      low: usualPriority - 1,
      same: usualPriority,
      usual: undefined,
      too: usualPriority,
      high: usualPriority + 1,
    };
    for (const [name, priority] of Object.entries(priorities))
      engine.addSystem(() => order.push(name), priority);
    await engine.update(1);
    expect(order).toEqual(['high', 'same', 'usual', 'too', 'low']);
  });

  test('one that is added twice throws, unless it was removed', () => {
    const { engine } = scene();
    const system = () => undefined;
    engine.addSystem(system);
    expect(() => engine.addSystem(system, 1, 'other')).toThrow();
    engine.removeSystem(system);
    engine.addSystem(system);
  });

  test('an async one throws, and those after it never run', async () => {
    const { engine } = scene();
    let hasRun = false;
    engine.addSystem(async () => undefined);
    engine.addSystem(() => (hasRun = true));
    await expect(engine.update(1)).rejects.toThrow(/async/);
    expect(hasRun).toBe(false);
  });
});
