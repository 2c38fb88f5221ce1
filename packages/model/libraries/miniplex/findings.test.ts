import { describe, test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { expectSilence } from '../../tests/library-use.ts';

const access = checkerOf('no-unguaranteed-access');
const dataOnly = checkerOf('component-data-only');
const leaks = checkerOf('no-query-leak');
const loops = checkerOf('no-structural-change-in-loop');

const ENTITY = 'type Entity = { heat?: { degrees: number }; smoke?: { density: number }; wet?: true };';

const GAME = `// file: src/main.tsx
import { Bucket, queue, World, type With } from 'miniplex';
import createReactAPI, { useEntities, useOnEntityAdded, useOnEntityRemoved } from 'miniplex-react';
${ENTITY}
const world = new World<Entity>();
const ECS = createReactAPI(world);
const { Entities: Each } = ECS;
const hot = world.with('heat');
`;

const OLD_GAME = `// file: package.json
{ "dependencies": { "miniplex": "^1.0.0" } }
// file: src/main.tsx
import { createECS } from 'miniplex-react';
${ENTITY}
const ECS = createECS<Entity>();
const { world } = ECS;
const hot = world.archetype('heat');
`;

const READ = '(e) => e.heat.degrees + «e.smoke»!.density';

describe('an entity is followed', () => {
  test.each([
    `<ECS.Entities in={hot}>{${READ}}</ECS.Entities>`,
    `<Each in={hot.without('wet').entities} children={${READ}} />`,
    `{ const Flame = ${READ}; return <Each in={useEntities(hot)}>{Flame}</Each>; }`,
    `<ECS.Archetype with="heat" without={['wet']}>{${READ}}</ECS.Archetype>`,
    `useOnEntityAdded(hot, ${READ})`,
    `useOnEntityRemoved(hot, (e) => «e.smoke»!.density)`,
    `hot.world.query({ with: ['heat'], without: [], predicates: [] }).entities.map(${READ})`,
  ])('in %s', (code) => void access(`${GAME} export const View = () => ${code};`));

  test.each([
    `<ECS.Entities entities={hot.entities}>{${READ}}</ECS.Entities>`,
    `<ECS.ArchetypeEntities archetype="heat">{${READ}}</ECS.ArchetypeEntities>`,
    `<ECS.ArchetypeEntities archetype={['heat', 'wet']} children={${READ}} />`,
    `ECS.useArchetype('heat').entities.map(${READ})`,
  ])('in miniplex 1, in %s', (code) => void access(`${OLD_GAME} export const View = () => ${code};`));

  test("out of a world of the project's own class", () => {
    access(`import { World } from 'miniplex';
      class Forest extends World<{ name: { text: string }; heat?: { degrees: number }; smoke?: { density: number } }> {}
      for (const e of new Forest().with('heat')) console.log(e.name.text, «e.smoke»!.density);`);
  });
});

describe('the type of the entities is known', () => {
  test.each([
    "import { World as Stage } from 'miniplex'; new Stage<Actor>();",
    "import * as ecs from 'miniplex'; new ecs.World<Readonly<(Actor & { z?: 1 })>>();",
    "import { Stage } from './library'; new Stage<Actor>();",
    "import type { World as Stage } from 'miniplex'; let stage: Stage<Actor>;",
    "import { createECS as bind } from 'miniplex-react'; bind<Actor>();",
  ])('from %s', (code) => {
    dataOnly(`import type { Actor } from './actor'; ${code}
      // file: src/library.ts
      export { World as Stage } from 'miniplex';
      // file: src/actor.ts
      export type Actor = { «onCue»?: () => void };`);
  });

  test('and is not what another generic is given', () => {
    dataOnly(
      `import { Bucket as World } from 'miniplex'; type Actor = { onCue?: () => void }; new World<Actor>();`,
    );
  });
});

describe('in a frame', () => {
  const inFrame = (code: string, game = GAME) =>
    leaks(
      `${game} const report = () => true; export function fireSystem() { for (const e of hot) e.heat.degrees++; ${code} }`,
    );

  test.each([
    'hot.onEntityAdded.«subscribe(() => {})»;',
    'world.onEntityRemoved.«subscribe(() => {})»;',
    'const above = (limit) => (e) => e.heat.degrees > limit; hot.«where(above(9))»;',
    'world.«query({ with: [], without: [], predicates: [(e) => e.wet] })»;',
  ])('piles up: %s', (code) => void inFrame(code));

  test.each([
    'hot.onEntityAdded.subscribe(report);',
    'const stop = hot.onEntityAdded.subscribe(() => {}); stop();',
    'const hear = () => {}; hot.onEntityAdded.subscribe(hear); hot.onEntityAdded.unsubscribe(hear);',
    "const trial = new World(); trial.with('heat').onEntityAdded.subscribe(() => {});",
    'world.query({ with: [], without: [], predicates: [report] });',
  ])('does not: %s', (code) => void inFrame(code));

  test('a listener of miniplex 1 piles up', () => void inFrame('hot.onEntityAdded.«add(report)»;', OLD_GAME));
});

test('update adds and removes', () => {
  loops(`${GAME}
    for (const e of hot.without('wet').entities) «world.update(e, 'wet', true)»;
    for (const e of hot.entities) «world.update(e, 'heat', undefined)»;
    for (const e of hot.entities) world.update(e, 'heat', { degrees: 1 });`);
});

describe('recommended is silent on', () => {
  test('updates, queues, ids and buckets', () => {
    expectSilence(`${GAME}
      const chosen = new Bucket<With<Entity, 'smoke'>>();
      export function fireSystem() {
        for (const e of hot) { world.update(e, { smoke: { density: 1 } }); e.smoke!.density++; }
        for (const e of hot.entities) queue(() => world.remove(e));
        queue.flush();
        for (const e of world) console.log(world.entity(world.id(e)!)?.heat?.degrees, world.first?.wet);
        for (const e of chosen) e.smoke.density++;
        for (const e of world.query({ with: ['heat'], without: [], predicates: [smokes] })) e.smoke!.density++;
      }
      function smokes(e: Entity) { return e.smoke !== undefined; }`);
  });

  test('elements that give their entities components', () => {
    expectSilence(`${GAME}
      export const Fires = () => (
        <ECS.Entities in={hot}>
          {(e) => (
            <ECS.Entity entity={e}>
              <ECS.Component name="smoke" data={{ density: 1 }} />
              <button onClick={() => console.log(e.smoke!.density)} />
            </ECS.Entity>
          )}
        </ECS.Entities>
      );
      export const Gauge = () => <b>{ECS.useCurrentEntity().smoke!.density}</b>;
      export const Spark = () => <ECS.Entity>{(e) => <b onClick={() => console.log(e.heat!.degrees)} />}</ECS.Entity>;`);
  });

  test('the queue of miniplex 1', () => {
    expectSilence(`${OLD_GAME}
      export function fireSystem() {
        for (const e of hot) { world.queue.removeComponent(e, 'heat'); world.queue.destroyEntity(e); }
        for (const e of hot) { world.extendEntity(e, { smoke: { density: 1 } }); e.smoke!.density++; }
        world.queue.flush();
      }`);
  });
});
