import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BITECS, BITECS_3, KOOTA, MINIPLEX } from '../tests/preludes.ts';

const check = checkerOf('no-query-leak');

test.each([
  ['an engine', 'export function healSystem(world) { «defineQuery([Health])»(world); }'],
  [
    'what a factory returns',
    'export const create = () => defineSystem((world) => «defineQuery([Health])»(world));',
  ],
  ['a listener', "store.addEventListener('change', () => «defineQuery([Health])»(world));"],
  ["a scene's update", 'export class Level { update() { «defineQuery([Health])»(this.world); } }'],
  [
    'a React component',
    'export function Hud() { const world = useWorld(); «defineQuery([Health])»(world); }',
  ],
  ['an animation loop', 'function draw() { «defineQuery([Health])»(world); requestAnimationFrame(draw); }'],
  [
    'a field that is set anew',
    'export class HealSystem { update(entities) { this.hurt = «defineQuery([Health])»; } }',
  ],
])('reports a query made in %s', (_, code) => void check(BITECS_3 + code));

test.each([
  [
    'a factory',
    'export function createHealSystem() { const hurt = defineQuery([Health]); return (world) => hurt(world); }',
  ],
  [
    'a function that runs at once',
    'export const healSystem = (() => { const hurt = defineQuery([Health]); return (world) => hurt(world); })();',
  ],
  [
    'a lazy variable',
    'let hurt; export function healSystem(world) { hurt ??= defineQuery([Health]); hurt(world); }',
  ],
  [
    'a cache',
    'const all = new Map(); function of(type) { if (all.has(type)) return all.get(type); const made = defineQuery([type]); all.set(type, made); return made; } export function healSystem(world) { of(Health)(world); }',
  ],
  ['enter and exit queries', 'export function healSystem(world) { exitQuery(movers)(world); }'],
  [
    'set-up code',
    "export function load(world) { defineQuery([Health])(world); } addEventListener('load', () => defineQuery([Health]));",
  ],
])('leaves %s alone', (_, code) => void check(BITECS_3 + code));

test('follows calls from another file', () => {
  const { messages } = check(`${BITECS_3}
    export const countHurt = (world) => «defineQuery([Health])»(world).length;
    // file: src/hud.ts
    import { countHurt, movers } from './main';
    export function hudSystem(world) { show(movers(world).length, countHurt(world)); }`);
  expect(messages[0]).toMatch(/^`defineQuery` runs every frame here/);
});

test.each([
  [
    'bitECS 0.4',
    `${BITECS} export function healSystem(world) { query(world, [Health]); «observe(world, onAdd(Health), greet)»; }`,
  ],
  [
    'koota',
    `${KOOTA} const Gone = createRemoved(); export function sweepSystem(world: World) { world.query(Gone(Health)); world.query(«createRemoved()»(Health)); }`,
  ],
  [
    'miniplex',
    `${MINIPLEX} const isFar = (e) => e.position.x > 9; export function cullSystem() { for (const e of movers.where(isFar).with('health')); for (const e of movers.«where((e) => e.frozen)»); }`,
  ],
])('works on %s', (_, fixture) => void check(fixture));

test('tells a flag that lets code run once from any other condition', () => {
  const system = (body: string) =>
    `${BITECS} let isReady = false; const known = new WeakSet(); export function healSystem(world) { query(world, [Health]); ${body} }`;
  check(system('if (!isReady) { observe(world, onAdd(Health), greet); isReady = true; }'));
  check(system('if (known.has(world)) return; known.add(world); observe(world, onAdd(Health), greet);'));
  check(system('if (!isReady) «observe(world, onAdd(Health), greet)»;'));
});

test('takes an engine that only subscribes for set-up', () => {
  const engine = (body: string) =>
    `${MINIPLEX} abstract class System {} export class SpinSystem extends System { execute() { ${body} } }`;
  check(engine('movers.onEntityAdded.subscribe((e) => spin(e));'));
  check(engine('for (const e of movers) spin(e); movers.onEntityAdded.«subscribe((e) => spin(e))»;'));
});

test('knows a render by its markup, and a restart by its new world', () => {
  check(
    `// file: src/list.tsx\n${MINIPLEX} export const List = () => <Rows of={movers.«where((e) => e.frozen)»} />;`,
  );
  const restart = (reset: string, call: string) =>
    `${KOOTA} function wire(world: World) { world.${call}; } export const start = (world: World) => button.addEventListener('click', () => { ${reset} wire(world); });`;
  check(restart('world.reset();', 'onAdd(Health, () => greet())'));
  check(restart('', '«onAdd(Health, () => greet())»'));
});

test('leaves alone a cache that is filled in one expression', () => {
  check(
    `${BITECS_3} const all = new Map(); export function healSystem(world) { let found = all.get(Health); if (!found) all.set(Health, (found = defineQuery([Health]))); found(world); }`,
  );
});
