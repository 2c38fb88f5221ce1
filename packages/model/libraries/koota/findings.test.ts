import { describe, test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { expectSilence } from '../../tests/library-use.ts';

const access = checkerOf('no-unguaranteed-access');
const leaks = checkerOf('no-query-leak');

const GAME = `
import { createActions, createAdded, createChanged, createQuery, createRemoved, createWorld, getStore, IsExcluded, Not, Or, ordered, relation, trait, type Entity, type World } from 'koota';
import { useActions, useHas, useQuery, useQueryFirst, useTag, useTarget, useTargets, useTrait, useTraitEffect, useWorld } from 'koota/react';
const Heat = trait({ degrees: 0 });
const Smoke = trait({ density: 0 });
const Lit = trait();
const Feeds = relation({ store: { rate: 0 } });
const Logs = ordered(Feeds);
const [Added, Changed, Removed] = [createAdded(), createChanged(), createRemoved()];
`;

describe('an entity is followed', () => {
  test.each([
    'Logs',
    'Feeds(stove)',
    "Feeds('*')",
    'Feeds(Lit)',
    'Added(Feeds)',
    'Changed(Heat), Feeds(stove)',
    'Heat, IsExcluded',
    'Or(Added(Heat), Changed(Lit))',
    'Or(Removed(Heat), Removed(Lit))',
    'Or(Heat, Not(Lit))',
    'Or(Heat, Or(Lit, Logs))',
  ])('out of a query of %s', (terms) => {
    access(
      `${GAME} export const run = (world: World, stove: Entity) => { for (const e of world.query(${terms})) «e.get(Smoke)»!.density; };`,
    );
  });

  test.each([
    'world.query(Heat).useStores((_, all) => all.forEach((e) => «e.get(Smoke)»!.density))',
    'world.query(Heat).updateEach(() => {}).readEach((_, e) => «e.get(Smoke)»!.density)',
    'world.query(Heat).sort((a, b) => a.id() - «b.get(Smoke)»!.density)',
    'world.onQueryAdd([Heat], (e) => e.get(Heat)!.degrees + «e.get(Smoke)»!.density)',
    'world.onQueryRemove(createQuery(Heat), (e) => «e.get(Smoke)»!.density)',
    'world.onQueryRemove([Heat, Lit], (e) => «e.get(Heat)»!.degrees)',
    'world.query(Logs).forEach((e) => «e.get(Feeds(stove))»!.rate)',
  ])('in %s', (code) => void access(`${GAME} export const run = (world: World, stove: Entity) => ${code};`));

  test('into an action', () => {
    access(`${GAME}
      const actions = createActions((world) => ({ clear: (e: Entity) => «e.get(Smoke)»!.density }));
      export function Fan() { const { clear } = useActions(actions); useQuery(Heat).forEach((e) => clear(e)); }`);
  });
});

test('a modifier inside Or takes no place in the tuple', () => {
  access(
    `${GAME} export const run = (world: World) => world.query(Or(Changed(Heat), Added(Lit)), Smoke).readEach(([smoke]) => smoke.density);`,
  );
});

test('a world is known by its query, whatever its name', () => {
  access(
    `${GAME} export function run(ecs) { ecs.query(Heat); ecs.onAdd(Heat, (e) => «e.get(Smoke)»!.density); }`,
  );
});

describe('a subscription in a frame', () => {
  const inFrame = (code: string) =>
    leaks(
      `${GAME} const report = () => {}; export function fireSystem(world: World, stove: Entity) { world.query(Heat).readEach(() => {}); ${code} }`,
    );

  test.each([
    'world.«onAdd(Heat, () => {})»;',
    'void world.«onRemove(Heat, () => {})»;',
    'const stop = world.«onChange(Heat, () => {})»;',
    'stove && world.«onQueryAdd([Heat], report.bind(null))»;',
    'const local = () => {}; world.«onQueryRemove([Heat], local)»;',
    'world.«onAdd(Feeds(stove), report)»;',
  ])('piles up: %s', (code) => void inFrame(code));

  test.each([
    'const stop = world.onAdd(Heat, () => {}); stop();',
    'return world.onAdd(Heat, () => {});',
    'world.onAdd(Heat, report);',
    'const trial = createWorld(); trial.onAdd(Heat, () => {}); trial.destroy();',
  ])('does not: %s', (code) => void inFrame(code));
});

describe('recommended is silent on', () => {
  test('relations', () => {
    expectSilence(`${GAME}
      export function feedSystem(world: World) {
        for (const log of world.query(Heat)) {
          for (const stove of log.targetsFor(Feeds)) log.set(Feeds(stove), { rate: log.get(Feeds(stove))!.rate + 1 });
          const first = log.targetFor(Feeds);
          if (first) console.log(log.get(Feeds(first))!.rate);
        }
        world.query(Logs).updateEach(([logs]) => logs.reverse());
        for (const stove of world.query(Logs)) stove.get(Logs)!.push(world.spawn(Heat({ degrees: 9 }), [Smoke, { density: 1 }]));
        world.query(Changed(Feeds), Feeds('*')).forEach((log) => log.remove(Feeds('*')));
      }
      export const watch = (world: World) => world.onChange(Feeds, (log, stove) => log.get(Feeds(stove))!.rate);`);
  });

  test('stores, selections and traits of the world', () => {
    expectSilence(`${GAME}
      const burning = createQuery(Heat, Smoke, Lit);
      export function burnSystem(world: World) {
        if (!world.has(Heat)) world.add(Heat);
        world.set(Heat, (before) => ({ degrees: before.degrees + 1 }));
        world.query(burning).select(Smoke).updateEach(([smoke], e) => { smoke.density++; e.changed(Smoke); }, { changeDetection: 'never' });
        world.query(Heat).useStores(([heat], all) => {
          for (let i = 0; i < all.length; i++) heat.degrees[all[i].id()] += all[i].has(Smoke) ? getStore(world, Smoke).density[all[i].id()] : 0;
        });
        for (const e of world.entities) if (e.has(Lit)) e.destroy();
        world.remove(Smoke);
      }`);
  });

  test('hooks and actions', () => {
    expectSilence(`// file: src/view.tsx
      ${GAME}
      import { useEffect } from 'react';
      const actions = createActions((world) => ({ light: () => world.spawn(Heat, Lit), douse: () => world.query(Lit).forEach((e) => e.destroy()) }));
      export function Stove() {
        const world = useWorld();
        const { light, douse } = useActions(actions);
        const stove = useQueryFirst(Heat);
        const [smokes, smoke, isLit] = [useHas(stove, Smoke), useTrait(stove, Smoke), useTag(stove, Lit)];
        const rate = useTrait(stove, Feeds(useTarget(stove, Feeds)!))!.rate;
        useTraitEffect(world, Heat, (heat) => console.log(heat?.degrees));
        useEffect(() => world.onAdd(Lit, () => light()), [world]);
        return <button onClick={douse}>{smokes && isLit && smoke?.density} {rate} {useTargets(stove, Feeds).map((e) => e.id())}</button>;
      }`);
  });
});
