import { array, entityId, event, f32, feature, sequencer, step, u32, World } from 'tenet-ecs';
import { describe, expect, test } from 'vitest';
import { expectError, Health, Living, Placed, Puppet, Rock, Ship } from './game.ts';

describe('events', () => {
  const Ping = event('Ping', { n: u32(1) });
  const Pong = event('Pong', { at: array(f32, 2) });

  test('are handled in order after all updates, with those that handlers send', () => {
    const log = [];
    const [listener, talker] = [new Puppet(), new Puppet()];
    const [pings, pongs] = [talker.sender(Ping), listener.sender(Pong)];
    listener.on(Ping, ({ n }) => (log.push(`ping ${n}`), pongs.send({ at: [n, 0] })));
    talker.on(Pong, ({ at }) => log.push(`pong ${at[0]}`));
    talker.once = () => (pings.send(), pings.send({ n: 2 }), log.push('update'));
    listener.lateUpdate = () => (log.push('late'), pongs.send());
    new World({ engines: [listener, talker] }).update(0);
    expect(log).toEqual(['update', 'ping 1', 'ping 2', 'pong 1', 'pong 2', 'late', 'pong 0']);
  });

  test("a handler's changes are applied before the next runs, and an engine that is off gets nothing", () => {
    const counts = [];
    const [engine, off] = [new Puppet(), new Puppet()];
    const placed = engine.query(Placed);
    engine.on(Ping, () => (engine.entities.build(Rock), counts.push(placed.count)));
    off.on(Ping, () => counts.push('off'));
    const world = new World({ engines: [engine, off] });
    world.disable(off);
    world.use(Ping).send();
    world.use(Ping).send();
    world.update(0);
    expect(counts).toEqual([0, 1]);
  });

  test('a handler that throws loses no event', () => {
    const log = [];
    const engine = new Puppet();
    engine.on(Ping, ({ n }) => n === 1 && JSON.parse('{'));
    engine.on(Ping, ({ n }) => log.push(n));
    const world = new World({ engines: [engine] });
    for (const n of [1, 2]) world.use(Ping).send({ n });
    expectError(() => world.update(0), 'engine-failed', 'Puppet', 'on Ping');
    world.update(0);
    expect(log).toEqual([1, 2]);
  });

  test.each([1, 3])('an endless chain that fans out by %i is named and dropped', (fanOut) => {
    class Left extends Puppet {}
    class Right extends Puppet {}
    const [left, right] = [new Left(), new Right()];
    const [pongs, pings] = [left.sender(Pong), right.sender(Ping)];
    left.on(Ping, () => Array.from({ length: fanOut }, () => pongs.send()));
    right.on(Pong, () => pings.send());
    const world = new World({ engines: [left, right] });
    world.use(Ping).send();
    expectError(() => world.update(0), 'endless-chain', 'Ping (from Right) → Pong (from Left)');
    world.update(0);
  });

  test('a long chain that ends is not an error', () => {
    const engine = new Puppet();
    const pings = engine.sender(Ping);
    let last;
    engine.on(Ping, ({ n }) => (last = n) && pings.send({ n: n - 1 }));
    const world = new World({ engines: [engine] });
    pings.send({ n: 20_000 });
    world.update(0);
    expect(last).toBe(0);
  });

  test('a wide chain without a loop is not an error', () => {
    const engine = new Puppet();
    const pings = engine.sender(Ping);
    let handled = 0;
    engine.on(Pong, () => Array.from({ length: 150_000 }, () => pings.send()));
    engine.on(Ping, () => handled++);
    const world = new World({ engines: [engine] });
    world.use(Pong).send();
    world.update(0);
    expect(handled).toBe(150_000);
  });

  test('misuse', () => {
    expectError(() => new World().use(Ping).send({ n: 'one' }), 'invalid-value', 'Ping.n');
    expectError(() => new Puppet().on(Health, () => {}), 'invalid-argument', 'Health');
    expectError(() => new Puppet().on(Ping), 'invalid-argument', 'handler');
    expectError(() => new Puppet().sender(Ping).send(), 'no-world');
  });
});

describe('sequencers', () => {
  const hit = { target: entityId, amount: f32 };
  const Absorb = step('Absorb', hit);
  const Damage = step('Damage', hit, ['alive', 'dead']);
  const Die = step('Die', { target: entityId });
  const Reward = step('Reward');

  function combat(wiring) {
    const log = [];
    const engine = new Puppet();
    const living = engine.query(Living);
    engine.on(Absorb, (token) => (token.amount /= 2));
    engine.on(Damage, ({ target, amount }) => {
      const row = living.get(target);
      log.push(row ? amount : 'missed');
      return row && ((row.health.points -= amount) > 0 ? 'alive' : 'dead');
    });
    engine.on(Die, (token) => (log.push(Object.keys(token).join()), engine.entities.destroy(token.target)));
    engine.on(Reward, () => log.push('reward'));
    const world = new World({ engines: [engine, wiring] });
    const attack = (amount) => world.use(Absorb).send({ target, amount });
    const target = world.entities.build(Ship);
    return { world, log, attack };
  }

  test('pass a token along branches, and end one sequence before the next begins', () => {
    const { world, log, attack } = combat(
      sequencer('Combat')
        .after(Absorb, Damage)
        .after(Damage, { dead: [Die, Reward] }),
    );
    [120, 120, 120].forEach(attack);
    world.update(0);
    expect(log).toEqual([60, 60, 'target', 'reward', 'missed']);
  });

  test('loop', () => {
    const { world, log, attack } = combat(
      sequencer('Combat').after(Absorb, Damage).after(Damage, { alive: Damage, dead: Reward }),
    );
    attack(80);
    world.update(0);
    expect(log).toEqual([40, 40, 40, 'reward']);
    expectError(
      () => {
        const endless = combat(sequencer('Poison').after(Absorb, Damage).after(Damage, { alive: Absorb }));
        endless.attack(0);
        endless.world.update(0);
      },
      'endless-chain',
      'Absorb (from Poison)',
      'Damage (from Poison)',
    );
  });

  test('are switched off with their feature', () => {
    const rules = feature('Rules', [sequencer('Combat').after(Absorb, Damage)]);
    const { world, log, attack } = combat(rules);
    world.disable(rules);
    attack(1);
    world.update(0);
    expect(log).toEqual([]);
  });

  test('refuse wrong wiring and unknown outcomes', () => {
    expectError(() => sequencer('S').after(Die, Damage), 'invalid-definition', 'Damage', 'Die', 'amount');
    expectError(() => sequencer('S').after(Damage, { hurt: Die }), 'invalid-definition', 'hurt');
    expectError(() => sequencer('S').after(Damage, event('Boom')), 'invalid-definition', 'a step', 'Boom');
    const engine = new Puppet();
    engine.on(Damage, () => 'hurt');
    const world = new World({ engines: [engine] });
    world.use(Damage).send();
    expectError(() => world.update(0), 'invalid-value', 'Puppet', 'alive, dead', 'hurt');
  });
});
