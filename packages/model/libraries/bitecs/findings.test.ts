import { describe, expect, test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { catalogOfFile } from '../../project/catalog.ts';
import { mayGuaranteeUnread } from '../../ecs/terms.ts';
import { expectSilence } from '../../tests/library-use.ts';
import { projectOf, ROOT } from '../../tests/project.ts';

const access = checkerOf('no-unguaranteed-access');
const leaks = checkerOf('no-query-leak');
const loops = checkerOf('no-structural-change-in-loop');

const GAME = `
import { addComponent, addComponents, addEntity, addPrefab, And, aos, asBuffer, Cascade, commitRemovals, createRelation, createWorld, getComponent, getRelationTargets, hasComponent, Hierarchy, IsA, isNested, makeExclusive, noCommit as later, Not, Not as Without, observe, onAdd, onGet, onSet, Or, Pair, Prefab, query, registerQuery, removeEntity, removeQuery, set, setComponent, soa, Wildcard, withStore, type World } from 'bitecs';
const Heat = { degrees: [] as number[] };
const Smoke = { density: [] as number[] };
const Feeds = createRelation(withStore(() => ({ rate: [] as number[] })));
export const spawn = (world: World) => addEntity(world, Heat, Smoke);
`;

const OLD_GAME = `
import { addComponent, Changed, commitRemovals, defineComponent, defineQuery, defineSerializer, defineSystem, enterQuery, exitQuery, hasComponent, Not, pipe, removeEntity, removeQuery, Types } from 'bitecs';
const Heat = defineComponent({ degrees: Types.f32 });
const Smoke = defineComponent({ density: Types.f32 });
const hot = defineQuery([Heat]);
`;

const inFrame = (code: string, game = GAME) => `${game} export function fireSystem(world, stove) { ${code} }`;

describe('the other terms stay readable', () => {
  test.each([
    'Feeds(stove)',
    "Feeds('*')",
    'Feeds(Wildcard)',
    'Wildcard(stove)',
    'Wildcard(Feeds)',
    'Pair(Feeds, stove)',
    'Pair(Wildcard, stove)',
    'Hierarchy(Feeds)',
    'Cascade(Feeds, 2)',
    'Not(IsA(stove))',
    'Or(Feeds(stove), Wildcard(stove))',
    'And(Prefab)',
    'makeExclusive(Feeds)(stove)',
    'withStore(() => ({}))(Feeds)(stove)',
  ])('beside %s', (term) => {
    access(inFrame(`for (const e of query(world, [Heat, ${term}])) Heat.degrees[e] += «Smoke.density[e]»;`));
  });

  test('beside a change to one field', () => {
    access(
      inFrame(
        'for (const e of defineQuery([Changed(Heat.degrees)])(world)) Heat.degrees[e] += «Smoke.density[e]»;',
        OLD_GAME,
      ),
    );
  });
});

test("a pair's store needs the pair", () => {
  access(inFrame('for (const e of query(world, [Heat])) «Feeds(stove).rate[e]»++;'));
});

test('a hook guarantees its own component only', () => {
  access(inFrame('observe(world, onSet(Heat), (e) => { Heat.degrees[e] = «Smoke.density[e]»; });'));
});

test('IsA may guarantee what the prefab and its own prefabs were given', () => {
  const { workspace } = projectOf({
    'main.ts': `${GAME}
      const Ash = {};
      const world = createWorld();
      const Fire = addPrefab(world), Bonfire = addPrefab(world), Mystery = addPrefab(world);
      addComponent(world, Fire, set(Heat, { degrees: 1 }));
      addComponents(world, Bonfire, IsA(Fire), Smoke);
      Smoke.density[Bonfire] = 2;
      dress(Mystery);
      query(world, [IsA(Fire)]), query(world, [IsA(Bonfire)]), query(world, [IsA(Mystery), Not(Ash)]);`,
  });
  const { views, components } = catalogOfFile(workspace, `${ROOT}/main.ts`);
  expect(
    views.map((view) => components.filter((one) => mayGuaranteeUnread(view, one)).map(({ name }) => name)),
  ).toEqual([['Heat'], ['Heat', 'Smoke'], ['Heat', 'Smoke', 'Feeds', 'Ash']]);
});

describe('a component is whatever is used as one', () => {
  test.each([
    'const fuel = new Float32Array(9); addComponent(world, stove, fuel);',
    'const fuel = aos<number>(); query(world, [Without(fuel)]);',
    'const fuel: number[] = []; const cold = [Heat, Not(fuel)]; query(world, [...cold]);',
    'const fuel = soa({}); addComponent(world, stove, set(fuel, 1));',
  ])('%s', (code) => void access(inFrame(`${code} for (const e of query(world, [Heat])) «fuel[e]»++;`)));

  test.each([
    'const Fuel = listed(); query(world, [...Fuel]);',
    'const Fuel = []; Fuel.push(Heat); addComponents(world, stove, Fuel);',
    'const Fuel = {}; addComponent(world, stove, set(Heat, Fuel));',
    'const Fuel = {}; const Any = (one) => Heat; query(world, [Any(Fuel)]);',
  ])(
    'and not: %s',
    (code) => void access(inFrame(`${code} for (const e of query(world, [Heat])) Fuel[e]++;`)),
  );

  test('in 0.3 too', () => {
    const fixture = (read: string) => `${OLD_GAME}
      const names = new Map<number, string>(), Colour = new Map<number, string>();
      const named = defineQuery([names, Not(Colour)]);
      export function labelSystem(world) {
        for (const e of named(world)) { names.set(e, \`\${names.get(e)} \${${read}}\`); Colour.delete(e); }
      }`;
    expectSilence(fixture('1'));
    access(fixture('«Smoke.density[e]»'));
  });
});

describe('components on the world', () => {
  const system = (parameter: string, world = 'world') => `
    // file: src/fire.ts
    import { query, type World } from 'bitecs';
    export function burn(${parameter}) {
      const { Heat, Smoke } = ${world}.components;
      for (const e of query(${world}, [Heat])) Heat.degrees[e] += «Smoke.density[e]»;
      query(${world}, [Smoke]);
    }
    // file: src/main.ts
    import { createWorld, createWorld as makeWorld } from 'bitecs';`;
  const listed = '{ Heat: { degrees: [] }, Smoke: { density: [] } }';

  test.each([
    `${system('world')} createWorld({ components: ${listed} });`,
    `${system('w', 'w')} makeWorld({ components: ${listed} });`,
    `${system('world: World<{ components: any }>')} const components = ${listed}; createWorld({ components });`,
    `${system('world')} const world = createWorld(); world.components = ${listed};`,
    `${system('world')} const Heat = { degrees: [] }, Smoke = { density: [] }; createWorld({ components: { Heat, Smoke } });`,
    `${system('world')} import * as components from './all'; createWorld({ components });
      // file: src/all.ts
      export const Heat = { degrees: [] }, Smoke = { density: [] };`,
  ])('are found from a file that is not told the world: %#', (fixture) => void access(fixture));

  test('are unknown when worlds differ', () => {
    access(
      `${system('world').replace(/[«»]/g, '')} createWorld({ components: ${listed} }); createWorld({ components: ${listed} });`,
    );
  });
});

test('each call has the order of the entry that it comes from', () => {
  access(`
    import { hasComponent, query } from 'bitecs';
    import * as legacy from 'bitecs/legacy';
    import { defineComponent, hasComponent as had } from 'bitecs/legacy';
    const Heat = defineComponent({ degrees: 'f32' }), Smoke = defineComponent({ density: 'f32' });
    export function fireSystem(world) {
      for (const e of query(world, [Heat])) if (hasComponent(world, e, Smoke)) Smoke.density[e]++;
      for (const e of query(world, [Heat])) if (had(world, Smoke, e)) Smoke.density[e]++;
      for (const e of query(world, [Heat])) if (legacy.hasComponent(world, Smoke, e)) Smoke.density[e]++;
      for (const e of query(world, [Heat])) if (hasComponent(world, e, Heat)) «Smoke.density[e]»++;
    }`);
});

describe('a removal in a loop', () => {
  const removing = (inner: string, removal: string) =>
    loops(
      inFrame(
        `const safely = { commit: false }, commit = { commit: true }; for (const e of query(world, [Heat])) { ${removal}; ${inner}; }`,
      ),
    );

  test.each([
    'query(world, [Smoke], commit)',
    'query(world, [Smoke], asBuffer /* not isNested */)',
    'query(world, [Smoke], { buffered: true })',
    'commitRemovals(world)',
  ])('is committed by %s', (inner) => void removing(inner, '«removeEntity(world, e)»'));

  test.each([
    'query(world, [Smoke], later)',
    'query(world, [Smoke], safely)',
    'query(world, [Smoke], stove.Options)',
    'query(world, [Smoke, Hierarchy(Feeds)])',
  ])('is not by %s', (inner) => void removing(inner, 'removeEntity(world, e)'));

  test('disturbs a result that is not buffered', () => {
    loops(
      inFrame(
        'for (const e of query(world, [Heat], { buffered: false })) { «removeEntity(world, e)»; query(world, [Smoke]); }',
      ),
    );
  });

  test('leaves a list of changes alone', () => {
    loops(
      inFrame(
        'for (const e of changed(world)) { removeEntity(world, e); hot(world); }',
        `${OLD_GAME} const changed = defineQuery([Changed(Heat)]);`,
      ),
    );
  });
});

describe('in a frame, the library keeps', () => {
  test('a query, unless that query is removed', () => {
    const code = `const kept = «defineQuery([Heat])», brief = defineQuery([Smoke]); kept(world); removeQuery(world, brief); // bitecs/legacy\n`;
    leaks(inFrame(code, OLD_GAME));
    leaks(inFrame('query(world, [Heat]); registerQuery(world, [Heat]); removeQuery(world, [Heat]);'));
  });

  test('a new observer, and the same one only once', () => {
    const code =
      'query(world, [Heat]); void «observe(world, onAdd(Heat), () => {})»; observe(world, onAdd(Heat), spawn);';
    leaks(inFrame(code));
  });

  test('a list of changes from bitecs/legacy, and not its query', () => {
    const game = OLD_GAME.replace("'bitecs'", "'bitecs/legacy'");
    leaks(inFrame('defineQuery([Smoke])(world); «enterQuery(hot)»(world); «exitQuery(hot)»(world);', game));
    leaks(inFrame('hot(world); enterQuery(hot)(world);', OLD_GAME));
  });
});

describe('recommended is silent on', () => {
  test('relations', () => {
    expectSilence(
      inFrame(`
        const [other] = getRelationTargets(world, stove, Feeds);
        const first = Feeds(stove), second = Feeds(world.spare);
        for (const e of query(world, [first, Not(second)])) first.rate[e]++;
        for (const e of query(world, [Pair(Feeds, stove), Not(Pair(Feeds, other))])) Pair(Feeds, stove).rate[e]++;
        for (const e of query(world, [Or(Heat, Wildcard(stove)), Not(Heat)], isNested)) removeEntity(world, e);
        for (const e of query(world, [Heat, Hierarchy(Feeds)])) {
          for (const target of getRelationTargets(world, e, Feeds)) Feeds(target).rate[e]++;
          if (hasComponent(world, e, Feeds(stove))) Feeds(stove).rate[e]++;
        }
        for (const e of query(world, [Heat])) { addComponent(world, e, Feeds(stove)); Feeds(stove).rate[e] = 1; }`),
    );
  });

  test('prefabs, hooks and serializers', () => {
    expectSilence(`${GAME}
      import { createObserverSerializer, createSoASerializer, f32 } from 'bitecs/serialization';
      const Wind = { speed: f32([]) };
      const world = createWorld();
      const Fire = addPrefab(world);
      observe(world, onSet(Heat), (e, values) => { Heat.degrees[e] = values.degrees; });
      observe(world, onGet(Heat), (e) => ({ degrees: Heat.degrees[e] }));
      addComponent(world, Fire, set(Heat, { degrees: 9 }));
      const serialize = createSoASerializer([Wind, Heat]);
      server.on('connection', (socket) => socket.keep(createObserverSerializer(world, Wind, [Heat])));
      export function fireSystem(world: World) {
        for (const e of query(world, [IsA(Fire)])) Heat.degrees[e]++;
        for (const e of query(world, [IsA(Fire), Not(Heat)])) removeEntity(world, e);
        for (const e of query(world, [Wind])) { addComponent(world, e, IsA(Fire)); Heat.degrees[e] = Wind.speed[e]; }
        for (const e of query(world, [Wind])) { setComponent(world, e, Heat, { degrees: 1 }); getComponent(world, e, Heat).degrees; }
        serialize(query(world, [Wind], asBuffer));
      }`);
  });

  test('a pipeline of 0.3', () => {
    expectSilence(`${OLD_GAME}
      const changed = defineQuery([Changed(Heat), Not(Smoke)]), entered = enterQuery(hot), left = exitQuery(hot);
      const serialize = defineSerializer([Changed(Heat.degrees)]);
      const smokeSystem = defineSystem((w) => {
        for (const e of changed(w)) { addComponent(w, Smoke, e); Smoke.density[e] = Heat.degrees[e]; }
        for (const e of entered(w)) if (hasComponent(w, Smoke, e)) Smoke.density[e] = 0;
        for (const e of left(w)) removeEntity(w, e);
        commitRemovals(w);
        serialize(hot(w));
        return w;
      });
      export const frame = pipe(smokeSystem);`);
  });
});

test('a comment chooses neither the version nor the order of arguments', () => {
  access(`// Ported from defineQuery
    ${GAME} export function run(world) { for (const id of query(world, [Heat])) if (hasComponent(world, id, Smoke)) Smoke.density[id]++; }`);
  access(`${OLD_GAME} /* Later: 'bitecs/legacy' */
    export function run(world) { for (const id of hot(world)) if (hasComponent(world, Smoke, id)) Smoke.density[id]++; }`);
});
