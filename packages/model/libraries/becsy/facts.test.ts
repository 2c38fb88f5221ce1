/* eslint-disable @typescript-eslint/no-extraneous-class -- a becsy component is a class with only a schema */
// The package's main file is UMD, whose exports Node cannot see.
import * as checked from '@lastolivegames/becsy/lib/index.js';
import * as unchecked from '@lastolivegames/becsy/lib/perf.js';
import { afterEach, describe, expect, test } from 'vitest';
import { arrayLoops, loops, six, snapshot, survey } from '../../tests/loops.ts';

let world, Health, Target, Frozen, frame;
afterEach(async () => {
  await world?.terminate();
  world = undefined;
});

/** Starts a world with one system. `frame(step)` runs `step` inside that system's next `execute`. */
async function start({ System, Type, World } = checked) {
  Health = class Health {
    static schema = { points: { type: Type.float32, default: 7 } };
  };
  Target = class Target {
    static schema = { entity: Type.ref };
  };
  Frozen = class Frozen {
    static schema = {};
  };
  let run;
  class Probe extends System {
    active = this.query((q) => q.current.added.removed.with(Health).without(Frozen).usingAll.write);
    execute() {
      run(this);
    }
  }
  world = await World.create({
    defs: [Health, Target, Frozen, Probe],
    maxEntities: 64,
    maxLimboComponents: 64,
  });
  frame = async (step = () => {}) => {
    let result;
    run = (system) => (result = step(system));
    await world.execute();
    return result;
  };
}

const spawn = (points = 7) => world.createEntity(Health, { points });

describe.each(
  Object.entries({
    delete: (entity) => entity.delete(),
    'removing a queried component': (entity) => entity.remove(Health),
    'adding an excluded component': (entity) => entity.add(Frozen),
  }),
)('%s in a loop', (_name, change) => {
  test.each(['current', 'added'].flatMap((list) => arrayLoops.map((loop) => [list, loop])))(
    'leaves the list alone until the system runs again: .%s, %s',
    async (list, loop) => {
      await start();
      six(spawn);
      await frame((system) => {
        const members = [...system.active[list]];
        // The list stands still, so the three runs can share it, as long as nobody leaves twice.
        const gone = new Set();
        const leave = (entity) => gone.has(entity) || [gone.add(entity), change(entity)];
        const setUp = () => ({ members, source: () => system.active[list], leave });
        expect(survey(setUp, loops[loop])).toEqual(snapshot);
      });
      expect(await frame((system) => system.active.current.length)).toBe(0);
    },
  );
});

test('a query cannot be made once the world runs', async () => {
  await start();
  await frame((system) => expect(() => system.query((q) => q.current.with(Health))).toThrow('after world'));
});

test('a deleted entity is not alive, and throws when read, changed or deleted again', async () => {
  await start();
  await frame((system) => {
    const entity = system.createEntity(Health);
    entity.delete();
    expect([entity.alive, entity.has(Health)]).toEqual([false, false]);
    expect(() => entity.read(Health)).toThrow("doesn't have");
    expect(() => entity.add(Frozen)).toThrow('has been deleted');
    expect(() => entity.delete()).toThrow('already deleted');
  });
});

test('an entity object expires with the frame, even for alive, unless held or in some .current', async () => {
  await start();
  spawn();
  const { listed, plain, held } = await frame((system) => {
    const plain = system.createEntity(Frozen);
    return { listed: system.active.current[0], plain, held: plain.hold() };
  });
  await frame(() => {
    expect(() => plain.alive).toThrow('no longer valid');
    expect([listed.alive, held.alive]).toEqual([true, true]);
    listed.add(Frozen);
  });
  await frame();
  await frame(() => expect(() => listed.alive).toThrow('no longer valid'));
});

test('a held entity reports its deletion for one more frame, and then expires too', async () => {
  await start();
  const held = await frame((system) => system.createEntity(Health).hold());
  await frame(() => held.delete());
  await frame(() => expect(held.alive).toBe(false));
  await frame(() => expect(() => held.alive).toThrow('no longer valid'));
});

test('a missing component throws, and so does adding a present one', async () => {
  await start();
  await frame((system) => {
    const entity = system.createEntity(Health);
    for (const use of ['read', 'write', 'remove']) expect(() => entity[use](Target)).toThrow("doesn't have");
    expect(() => entity.add(Health)).toThrow('already has');
  });
});

test('.removed is readable only after accessRecentlyDeletedData', async () => {
  await start();
  spawn();
  await frame((system) => system.active.current[0].delete());
  await frame((system) => {
    const [entity] = system.active.removed;
    expect(() => entity.read(Health)).toThrow("doesn't have");
    system.accessRecentlyDeletedData();
    expect(entity.read(Health).points).toBe(7);
  });
});

test('each turn begins without access to deleted data, and cannot delete an entity again', async () => {
  await start();
  spawn();
  await frame((system) => {
    system.active.current[0].delete();
    system.accessRecentlyDeletedData();
  });
  await frame((system) => {
    const [entity] = system.active.removed;
    expect(() => entity.read(Health)).toThrow("doesn't have");
    expect(() => entity.delete()).toThrow('already deleted');
  });
});

test('a component expires at the next access of the same type and mode; add counts as a write', async () => {
  await start();
  await frame((system) => {
    const [first, second] = [system.createEntity(Health, Target), system.createEntity(Health)];
    const read = first.read(Health);
    const written = second.write(Health);
    first.write(Target);
    expect([read.points, written.points]).toEqual([7, 7]);
    second.read(Health);
    expect(() => read.points).toThrow('already bound');
    system.createEntity(Health);
    expect(() => written.points).toThrow('already bound');
  });
});

test('the perf build checks nothing: a kept component shows the last entity read', async () => {
  await start(unchecked);
  await frame((system) => {
    const [first, second] = [1, 2].map((points) => system.createEntity(Health, { points }));
    const kept = first.read(Health);
    second.read(Health);
    expect(kept.points).toBe(2);
    expect(() => first.read(Target)).not.toThrow();
  });
});

test('a ref is cleared when its target is deleted', async () => {
  await start();
  await frame((system) => {
    const target = system.createEntity();
    const holder = system.createEntity(Target, { entity: target });
    expect(holder.read(Target).entity.isSame(target)).toBe(true);
    target.delete();
    expect(holder.read(Target).entity).toBeFalsy();
  });
});

test.each(['with', 'withAny'])(
  'a type in both %s and without stops the world from starting',
  async (clause) => {
    class Left {
      static schema = {};
    }
    class Right {
      static schema = {};
    }
    class Impossible extends checked.System {
      none = this.query((q) => q.current[clause](Left, Right).without(Left));
    }
    const failure = await checked.World.create({ defs: [Left, Right, Impossible] }).catch((error) => error);
    expect(failure.message).toContain('must not list a component type in both');
  },
);

test('a singleton is good for as long as its system, whatever else is read or written', async () => {
  class Weather {
    static schema = { wind: checked.Type.float32 };
  }
  const seen = [];
  class Blow extends checked.System {
    weather = this.singleton.write(Weather);
    execute() {
      seen.push(++this.weather.wind);
    }
  }
  world = await checked.World.create({ defs: [Weather, Blow] });
  for (let k = 0; k < 3; k++) await world.execute();
  expect(seen).toEqual([1, 2, 3]);
});

test('an enum in a query stands for its members, and hasWhich gives the one that is there', async () => {
  class Walk {}
  class Run {}
  const Gait = checked.World.defineEnum('Gait', Walk);
  checked.component(Gait)(Run);
  let found;
  class Probe extends checked.System {
    moving = this.query((q) => q.current.withAny(Gait));
    execute() {
      found = this.moving.current.map((entity) => entity.hasWhich(Gait));
    }
  }
  world = await checked.World.create({ defs: [Gait, Probe] });
  for (const types of [[Walk], [], [Run]]) world.createEntity(...types);
  await world.execute();
  expect(found).toEqual([Walk, Run]);
});
