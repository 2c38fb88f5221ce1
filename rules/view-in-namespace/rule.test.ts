import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BITECS_3, ECSY, KOOTA, MINIPLEX, TENET } from '../tests/preludes.ts';

const check = checkerOf('view-in-namespace');
const views = `\n// file: src/player/views/index.ts\n${TENET}`;
const engineAt = (path: string, imports: string, members: string) => `
  // file: ${path}
  import { descriptor, Engine, index } from 'tenet-ecs';
  ${imports}
  export class HudEngine extends Engine { ${members} }`;
const direct = "import { MoverView } from '@/player/views';";

test.each([
  [
    'an import',
    direct,
    'a = this.query(«MoverView»); b = this.query(MoverView); update() { for (const row of this.a); }',
  ],
  ['a reaction', direct, 'a = this.added(«MoverView»);'],
  [
    'a namespace import',
    "import * as player from '../player/views/index.js';",
    'a = this.query(«player.MoverView»);',
  ],
  ['a local alias', `${direct} const Mine = MoverView;`, 'a = this.query(«Mine»);'],
  [
    'an index',
    `${direct} const ByCell = index(MoverView, (row) => row.position.x);`,
    'a = this.use(«ByCell»);',
  ],
])(
  'reports a view that came by %s, once',
  (_, imports, members) => void check(engineAt('src/hud/hud.ts', imports, members) + views),
);

test("sees through a re-export from the engine's own namespace", () => {
  const { messages } =
    check(`${engineAt('src/hud/hud.ts', "import { BarView } from './views';", 'a = this.query(«BarView»);')}
    // file: src/hud/views.ts
    export { MoverView as BarView } from '../player/views';${views}`);
  expect(messages[0]).toMatch(/^`HudEngine`, in `hud`, uses `MoverView`, which belongs to `player`\./);
});

test('reports a view that the composition root passes in', () => {
  check(`${direct} import { HudEngine } from './hud/hud'; new HudEngine(MoverView); world.query(MoverView);
    ${engineAt('src/hud/hud.ts', '', 'constructor(shown) { super(); this.rows = this.query(«shown»); }')}${views}`);
});

test.each([
  'src/player/hud.ts',
  'src/player/engines/hud.ts',
  'src/player/bars/systems/hud.ts',
  'src/hud/hud.test.ts',
])(
  'leaves an engine at %s alone',
  (path) => void check(engineAt(path, direct, 'a = this.query(MoverView);') + views),
);

test('does not take a longer name or a parent for the same namespace', () => {
  const use = 'a = this.query(«MoverView»);';
  check(engineAt('src/players/hud.ts', direct, use) + engineAt('src/hud.ts', direct, use) + views);
});

test('leaves descriptors alone', () => {
  check(
    engineAt(
      'src/hud/hud.ts',
      `${direct} const Dummy = descriptor('Dummy', [MoverView]);`,
      "update() { this.entities.build(Dummy); this.entities.build(descriptor('Other', [MoverView])); }",
    ) + views,
  );
});

test('counts namespace blocks', () => {
  check(`${TENET}
    namespace Player { export const View = entityView({ health: Health }); class A extends Engine { a = this.query(View); } }
    namespace Hud { class B extends Engine { a = this.query(«Player.View»); b = this.query(MoverView); } }`);
});

test("follows the config's namespaces", () => {
  check(`${engineAt('src/hud/hud.ts', direct, 'a = this.query(MoverView);')}${views}
    // file: tenet.config.json
    { "namespaces": { "hero": ["src/player", "src/hud"] } }`);
});

test.each([
  ['bitECS', BITECS_3, 'export function barSystem(world) { for (const id of «movers»(world)); }'],
  ['miniplex', MINIPLEX, "export function barSystem() { for (const e of «movers».with('health')); }"],
  [
    'koota',
    `${KOOTA} import { createQuery } from 'koota'; export const movers = createQuery(Position);`,
    'export function barSystem(world) { world.query(«movers»); }',
  ],
  [
    'ecsy',
    `${ECSY} export const movers = { components: [Position] };`,
    "import { System } from 'ecsy'; class Bars extends System { static queries = { movers }; execute() { «this.queries.movers».results; } }",
  ],
])('works on %s', (_, declarations, engine) => {
  check(`
    // file: src/hud/bars.ts
    import { movers } from '../player/queries';
    ${engine}
    // file: src/player/queries.ts
    ${declarations}`);
});

test('reports a view that a function of another namespace makes', () => {
  check(`${engineAt('src/hud/hud.ts', "import { makeView } from '@/player/views';", 'a = this.query(«makeView()»);')}${views}
    export const makeView = () => entityView({ health: Health });`);
});

test("a view that comes with the base class is the base's affair", () => {
  check(`
    // file: src/kit/bases.ts
    import { component, Engine, entityView } from 'tenet-ecs';
    import { Component, System } from 'ecsy';
    export const FingerView = entityView({ finger: component('Finger') });
    export abstract class TouchEngine extends Engine { protected readonly fingers = this.query(FingerView); }
    class Pen extends Component {}
    export class PenSystem extends System { static queries = { pens: { components: [Pen] } }; }
    // file: src/paint/engines.ts
    import { FingerView, PenSystem, TouchEngine } from '../kit/bases';
    export class SmearEngine extends TouchEngine { update() { const { fingers } = this; fingers.count; } }
    export class InkSystem extends PenSystem { execute() { this.queries.pens.results.length; } }
    export class TapEngine extends TouchEngine { readonly #taps = this.added(«FingerView»); }`);
});
