/* eslint-disable @typescript-eslint/no-extraneous-class -- a becsy component is a class with only a schema */
// The package's main file is UMD, whose exports Node cannot see.
import * as checked from '@lastolivegames/becsy/lib/index.js';
import * as unchecked from '@lastolivegames/becsy/lib/perf.js';
import { describe, expect, test } from 'vitest';

/** Runs one system over an entity with `Hull` and `Flag`. Gives what it throws, or `ok`. */
async function outcomeOf(declare, act, { library = checked, hook = 'execute' } = {}) {
  const { System, World } = library;
  const [Hull, Flag, Rust, Stray, Port, Starboard] = [
    class Hull {},
    class Flag {},
    class Rust {},
    class Stray {},
    class Port {},
    class Starboard {},
  ];
  const types = { Hull, Flag, Rust, Stray, Port, Starboard, Side: World.defineEnum(Port, Starboard) };
  let entity, other;
  class Other extends System {
    all = this.query((q) => q.usingAll.write);
    first = this.schedule((s) => s.before(Probe));
    initialize() {
      entity = this.createEntity(Hull, Flag).hold();
      other = { add: (type) => this.give(type) };
    }
    give(type) {
      entity.add(type);
    }
  }
  class Probe extends System {
    declared = this.query((q) => declare(q, types));
    [hook]() {
      return act(entity, types, this, other);
    }
  }
  try {
    const world = await World.create({
      defs: [Hull, Flag, Rust, types.Side, Other, Probe],
      maxEntities: 8,
      maxLimboComponents: 8,
    });
    await world.execute();
    if (hook === 'initialize') await world.execute();
    await world.terminate();
    return 'ok';
  } catch (error) {
    return error.message;
  }
}

const REFUSED = /didn't mark component/;
const nothing = (q) => q;

describe('entitlements', () => {
  const WORDS = ['and', 'read', 'create', 'update', 'write'];
  test.each([
    ['read', 'read write', (e, { Flag }) => e.read(Flag)],
    ['has', 'read write', (e, { Flag }) => e.has(Flag)],
    ['hasAllOf', 'read write', (e, { Flag }) => e.hasAllOf(Flag)],
    ['hasSomeOf', 'read write', (e, { Flag }) => e.hasSomeOf(Flag)],
    ['countHas', 'read write', (e, { Flag }) => e.countHas(Flag)],
    ['hasWhich', 'read write', (e, { Side }) => e.hasWhich(Side)],
    ['write', 'write', (e, { Flag }) => e.write(Flag)],
    ['add', 'write', (e, { Rust }) => e.add(Rust)],
    ['addAll', 'write', (e, { Rust }) => e.addAll(Rust)],
    ['remove', 'write', (e, { Flag }) => e.remove(Flag)],
    ['removeAll', 'write', (e, { Flag }) => e.removeAll(Flag)],
    ['delete', 'write', (e) => e.delete()],
    ['createEntity', 'create write', (_, { Flag }, system) => system.createEntity(Flag)],
  ])('%s works with: %s', async (_, enough, act) => {
    for (const word of WORDS) {
      const outcome = await outcomeOf(
        (q, { Hull, Flag, Rust, Side }) => q.using(Hull, Flag, Rust, Side)[word],
        act,
      );
      expect(outcome, word).toMatch(enough.includes(word) ? /^ok$/ : REFUSED);
    }
  });

  test.each(['with', 'without', 'withAny'])('`%s` entitles to read only', async (clause) => {
    const declare = (q, { Flag }) => q.current[clause](Flag);
    expect(await outcomeOf(declare, (e, { Flag }) => e.read(Flag))).toBe('ok');
    expect(await outcomeOf(declare, (e, { Flag }) => e.write(Flag))).toMatch(REFUSED);
  });

  test('a word covers only the clause before it, be that `usingAll`', async () => {
    const write = (e, { Hull }) => e.write(Hull);
    expect(await outcomeOf((q, { Hull, Flag }) => q.with(Hull).with(Flag).write, write)).toMatch(REFUSED);
    expect(await outcomeOf((q) => q.usingAll.read, write)).toMatch(REFUSED);
    expect(await outcomeOf((q) => q.usingAll.write, write)).toBe('ok');
  });

  test('`delete` needs each component that the entity has', async () => {
    expect(
      await outcomeOf(
        (q, { Hull }) => q.using(Hull).write,
        (e) => e.delete(),
      ),
    ).toMatch(/Flag as writ/);
  });

  test('one member of an enum entitles to all', async () => {
    expect(
      await outcomeOf(
        (q, { Port }) => q.using(Port).write,
        (e, { Starboard }) => e.add(Starboard),
      ),
    ).toBe('ok');
  });

  test('`create` cannot be combined with `read`', async () => {
    expect(
      await outcomeOf(
        (q, { Flag }) => q.with(Flag).create,
        () => {},
      ),
    ).toMatch(/Cannot combine/);
  });

  test.each([
    ['read', REFUSED],
    ['update', /^ok$/],
    ['write', /^ok$/],
  ])('setting a ref, with `%s` for the backrefs of its target', async (word, wanted) => {
    class Moored {
      static schema = { dock: checked.Type.ref };
    }
    class Dock {
      static schema = { boats: checked.Type.backrefs(Moored, 'dock') };
    }
    class Probe extends checked.System {
      docks = this.query((q) => q.current.with(Dock)[word].using(Moored).write);
      execute() {
        this.createEntity(Moored, { dock: this.docks.current[0] });
      }
    }
    const world = await checked.World.create({ defs: [Moored, Dock, Probe] });
    world.createEntity(Dock);
    expect(await world.execute().then(() => 'ok', String)).toMatch(wanted);
  });

  test('a singleton that is declared entitles, and one that is asked for in a turn is checked', async () => {
    class Tide {
      static schema = { level: checked.Type.int8 };
    }
    const outcomes = [];
    class Probe extends checked.System {
      tide = this.singleton.read(Tide);
      execute() {
        this.singleton.read(Tide);
        outcomes.push('read');
        this.singleton.write(Tide);
      }
    }
    const world = await checked.World.create({ defs: [Tide, Probe] });
    await expect(world.execute()).rejects.toThrow(REFUSED);
    expect(outcomes).toEqual(['read']);
  });
});

describe('turns', () => {
  const create = (_, { Rust }, system) => void system.createEntity(Rust);

  test.each(['initialize', 'execute', 'finalize'])('`%s` is checked', async (hook) => {
    expect(await outcomeOf(nothing, create, { hook })).toMatch(REFUSED);
  });

  test('`prepare`, and what follows an `await`, are not', async () => {
    expect(await outcomeOf(nothing, create, { hook: 'prepare' })).toBe('ok');
    let late;
    await outcomeOf(nothing, (e, { Flag }) => void (late ??= Promise.resolve().then(() => e.has(Flag))));
    expect(await late).toBe(true);
  });

  test("another system's method has the entitlements of its caller", async () => {
    expect(await outcomeOf(nothing, (_, { Rust }, __, other) => other.add(Rust))).toMatch(
      /Probe didn't mark/,
    );
  });

  test.each(
    Object.entries({
      body: (e, { Flag }) => void e.has(Flag),
      cancelIf: (e, { Flag }) => void checked.co.cancelIf(() => e.has(Flag)),
      cancelIfComponentMissing: (e, { Flag }) => void checked.co.scope(e).cancelIfComponentMissing(Flag),
      waitUntil: (e, { Flag }) => checked.co.waitUntil(() => e.has(Flag)),
    }),
  )('a coroutine is checked: %s', async (_, step) => {
    function* task(e, types) {
      yield step(e, types);
    }
    const start = (e, types, system) => void system.start(task, e, types);
    expect(await outcomeOf(nothing, start, { hook: 'initialize' })).toMatch(REFUSED);
  });

  test('`orderBy` is checked', async () => {
    const declare = (q, { Hull, Flag }) => q.current.with(Hull).orderBy((e) => Number(e.has(Flag)));
    expect(await outcomeOf(declare, () => {})).toMatch(REFUSED);
  });

  test('the build for speed checks nothing', async () => {
    expect(await outcomeOf(nothing, create, { library: unchecked })).toBe('ok');
  });
});

describe("a component that is not in the world's definitions", () => {
  test.each(['with', 'without', 'withAny', 'using'])('throws in `%s`', async (clause) => {
    expect(
      await outcomeOf(
        (q, { Stray }) => q[clause](Stray).read,
        () => {},
      ),
    ).toMatch(/Failed to build query/);
  });

  test.each(['read', 'write', 'has', 'add', 'remove', 'createEntity'])('throws in `%s`', async (method) => {
    const act = (e, { Stray }, system) => (method in e ? e : system)[method](Stray);
    expect(await outcomeOf((q) => q.usingAll.write, act)).toMatch(/Stray not defined/);
  });

  test('throws in `backrefs`', async () => {
    class Stray {
      static schema = { dock: checked.Type.ref };
    }
    class Dock {
      static schema = { boats: checked.Type.backrefs(Stray) };
    }
    await expect(checked.World.create({ defs: [Dock] })).rejects.toThrow();
  });

  test('does no harm in a bare `using`', async () => {
    expect(
      await outcomeOf(
        (q, { Stray }) => q.using(Stray),
        () => {},
      ),
    ).toBe('ok');
  });
});
