import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BITECS, BITECS_3, KOOTA } from '../tests/preludes.ts';

const check = checkerOf('no-broken-pipe');

const GAME = `${BITECS_3} import { pipe } from 'bitecs';
export function drift(world) { for (const id of movers(world)) Position.x[id]++; return world; }
export function mute(world) { movers(world); }
`;

test.each([
  ['no return', 'pipe(drift, «mute», drift);'],
  ['each of several', 'pipe(«mute», «mute», drift);'],
  [
    'an early return',
    'function heal(world) { if (world.isPaused) return; return world; } pipe(«heal», drift);',
  ],
  [
    'a return in one branch',
    'const heal = (world) => { if (world.isOn) { return world; } }; pipe(«heal», drift);',
  ],
  [
    'a return inside a callback',
    'const heal = (world) => { movers(world).forEach(() => { return world; }); }; pipe(«heal», drift);',
  ],
  [
    'a catch',
    'function heal(world) { try { work(); return world; } catch { warn(); } } pipe(«heal», drift);',
  ],
  ['the result of forEach', 'pipe(«(world) =>» movers(world).forEach(show), drift);'],
  ['the result of a helper', 'pipe(«(world) =>» mute(world), drift);'],
  ['a wrapper among stages that name no world', 'pipe(«(game) =>» mute(game), ({ time }) => show(time));'],
  ['a list of entities', 'pipe(«(world) =>» movers(world), drift);'],
  ['an async stage', 'async function load(world) { await fetch(); return world; } pipe(«load», drift);'],
  [
    "a factory's function",
    'const createHeal = (rate) => (world) => { show(rate); }; pipe(«createHeal»(2), drift);',
  ],
  ['a method', 'class Game { heal(world) {} tick = pipe(«this.heal.bind»(this), drift); }'],
  ['a spread list', 'const all = [drift, mute, drift]; pipe(«...all»);'],
  ['the end of an inner pipe', 'const early = pipe(drift, mute); pipe(«early», drift);'],
  ['the middle of an inner pipe, once', 'const early = pipe(«mute», drift); pipe(early, drift);'],
  ['a stage that only hands it on', 'pipe(«mute», (world) => { show(); return world; }, drift);'],
  ['a query as the next stage', 'pipe(«mute», movers);'],
  ['a wrapped next stage', 'pipe(«mute», defineSystem((world) => { movers(world); }));'],
  ['a next stage that destructures', 'pipe(«mute», ({ time }) => show(time));'],
  ['a next stage that calls a helper', 'pipe(«mute», (game) => { drift(game); });'],
  ['another name for pipe', "import { pipe as inTurn } from 'bitecs'; inTurn(«mute», drift);"],
  ['a namespace', "import * as ecs from 'bitecs'; ecs.pipe(«mute», drift);"],
])('reports %s', (_, code) => void check(GAME + code));

test.each([
  ['the last stage', 'pipe(drift, mute);'],
  ['a next stage with no parameter', 'pipe(mute, () => show());'],
  [
    'a next stage that ignores it',
    'const paint = (world) => show(); pipe(mute, (world) => { paint(world); return world; });',
  ],
  ['a stage that brings the world back', 'pipe(mute, () => game, drift);'],
  ['a default', 'pipe(mute, (world = game) => drift(world));'],
  ['a next stage that checks', 'pipe(mute, (world) => { if (world) drift(world); });'],
  ['a next stage that waits', 'pipe(async (world) => world, async (world) => drift(await world));'],
  ['defineSystem', 'pipe(defineSystem((world) => { movers(world); }), drift);'],
  [
    'defineSystem around a name',
    'const heal = defineSystem(mute); pipe(heal, (world) => heal(world), drift);',
  ],
  [
    'defineSystem in a factory',
    'function create() { return defineSystem((world) => {}); } pipe(create(), drift);',
  ],
  [
    "the project's own wrapper",
    'const tap = (run) => (world) => { run(world); return world; }; pipe(tap(mute), drift);',
  ],
  [
    'a wrapper that hands its argument back',
    'const named = (run) => run; pipe(named(drift), drift); named(mute);',
  ],
  ['a path that throws', 'pipe((world) => { if (world.isOn) return world; throw new Error(); }, drift);'],
  [
    'a switch over all cases',
    "pipe((world) => { switch (world.mode) { case 'a': return world; case 'b': return drift(world); } }, drift);",
  ],
  [
    'a return from a callback',
    'pipe((world) => { movers(world).forEach((id) => { if (id) return; }); return world; }, drift);',
  ],
  ['entities that are handed on', 'pipe((world) => movers(world), (ids) => ids.forEach(show));'],
  ['unknown stages', "import { paint } from 'painter'; pipe(paint, drift, mute, paint);"],
  ['a stream', 'stream.pipe(mute, drift);'],
])('leaves alone %s', (_, code) => void check(GAME + code));

test('follows stages into other files, and names both', () => {
  const { messages } = check(`${BITECS} export default function heal(world) { query(world, [Health]); }
    export const count = (world) => show(query(world, [Health]));
    // file: src/loop.js
    import { pipe } from 'bitecs';
    import heal, * as systems from './main';
    export const tick = pipe(«heal», systems.count);`);
  expect(messages[0]).toMatch(/^`heal` returns nothing.* So `count` gets `undefined`/);
});

test.each([
  'const pipe = (...all) => (start) => all.reduce((last, next) => next(last), start); pipe(«heal», heal);',
  'const all = [heal, heal]; export const tick = (world) => «all».reduce((last, next) => next(last), world);',
  "import { flow } from 'lodash'; flow(«heal», heal);",
  'const pipe = (...all) => (world) => all.forEach((next) => next(world)); pipe(heal, heal);',
  "import { pipe } from 'ramda'; pipe((text) => { show(text); }, (text) => text.length);",
])('on any library: %s', (code) => {
  check(`${KOOTA} function heal(world: World) { world.query(Health); } ${code}`);
});
