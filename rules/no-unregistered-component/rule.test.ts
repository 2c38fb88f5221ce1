import { describe, expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';

const check = checkerOf('no-unregistered-component');
const each = (cases: Record<string, string>) =>
  test.each(Object.entries(cases))('%s', (_, fixture) => void check(fixture));
const manifest = (json: object) => `\n// file: package.json\n${JSON.stringify(json)}`;

describe('ecsy', () => {
  const game = (code: string, files = '') => `
    import { Not, System, TagComponent, World } from 'ecsy';
    import { Lamp, Lit } from './parts.js';
    const world = new World();
    const e = world.createEntity();
    ${code}
    ${files}
    // file: src/parts.js
    import { TagComponent } from 'ecsy';
    export class Lamp extends TagComponent {}
    export class Lit extends TagComponent {}`;
  const engine = (terms: string) =>
    `class Glow extends System { static queries = { all: { components: ${terms} } }; }`;
  const version = (ecsy: string) => manifest({ dependencies: { ecsy } });

  describe('reports', () => {
    each({
      'an add, once': game(
        'world.registerComponent(Lamp); e.addComponent(Lamp).addComponent(«Lit»); e.addComponent(Lit);',
      ),
      'a term': game(`${engine('[«Lamp», Not(«Lit»)]')} world.registerSystem(Glow);`),
      'a term that is assigned later': game(
        'class Glow extends System {} Glow.queries = { all: { components: [«Lit»] } }; world.registerSystem(Glow);',
      ),
      'a term that is listened to': game(
        `${engine('[«Lit»], listen: { changed: [Lit] }')} world.registerSystem(Glow);`,
      ),
      'a shared list of terms': game(
        `const LIT = [«Lit»]; ${engine('[...LIT]')} world.registerSystem(Glow);`,
      ),
      'one that a loop lacks': game(
        '[Lamp].forEach((one) => world.registerComponent(one)); e.addComponent(Lamp).addComponent(«Lit»);',
      ),
      'an add in a helper': game('function give(to, type) { to.addComponent(type); } give(e, «Lit»);'),
      'an add in a loop': game('for (const type of [«Lit»]) e.addComponent(type);'),
      'one that is also looked at': game(
        'if (!e.hasComponent(Lit)) e.addComponent(«Lit»); Lit.schema = {}; console.log(Lit.name);',
      ),
      'one by a namespace': game(
        "import * as parts from './parts.js'; world.registerComponent(parts.Lamp); e.addComponent(«parts.Lit»);",
      ),
      'one that a barrel lacks': game(
        "import * as all from './all.js'; Object.values(all).forEach((one) => world.registerComponent(one)); e.addComponent(Lamp).addComponent(«Lit»);",
        "// file: src/all.js\nexport { Lamp } from './parts.js';",
      ),
      'one that only a test registers': game(
        'e.addComponent(«Lit»);',
        "// file: src/a.test.js\nimport { Lit } from './parts.js'; world.registerComponent(Lit);",
      ),
      'one that comes after its engine': game(
        `${engine('[«Lit»]')} world.registerSystem(Glow).registerComponent(Lit);`,
      ),
      'one that comes after an add': game('e.addComponent(«Lit»); world.registerComponent(Lit);'),
      'one that comes after its engine, in other functions': game(
        `${engine('[«Lit»]')} const start = () => world.registerSystem(Glow); function name() { world.registerComponent(Lit); } start(); name();`,
      ),
      'one with static members of its own': game(
        'class Wick extends TagComponent { static MAX = 3; static fit(to) { to.addComponent(«Wick»); } } Wick.fit(e, Wick.MAX);',
      ),
      'an add in 0.3':
        game(`${engine('[Lamp]')} world.registerSystem(Glow); e.addComponent(«Lit»);`) + version('^0.3.1'),
    });
  });

  describe('leaves alone', () => {
    const ADD = 'e.addComponent(Lit);';
    each({
      'an earlier call that adds only sometimes, or after a pause': game(
        `function a() { if (ready) ${ADD} } async function b() { await load(); ${ADD} } a(); b(); world.registerComponent(Lit);`,
      ),
      'a later call of a function that is also called in time': game(
        `function name() { world.registerComponent(Lit); } name(); ${ADD} name();`,
      ),
      'a static method that registers': game(
        'class Wick extends TagComponent { static join(to) { to.registerComponent(this); } } Wick.join(world); e.addComponent(Wick);',
      ),
      'a registered one': game(`world.registerComponent(Lit); ${ADD}`),
      'a loop': game(`for (const one of [Lamp, Lit]) world.registerComponent(one); ${ADD}`),
      'a namespace': game(
        `import * as all from './parts.js'; for (const key in all) world.registerComponent(all[key]); ${ADD}`,
      ),
      'a helper': game(
        `const register = (...all) => all.map((one) => world.registerComponent(one)); register(Lit); ${ADD}`,
      ),
      'a helper that registers when it adds': game(
        'function give(type) { if (!world.hasRegisteredComponent(type)) world.registerComponent(type); e.addComponent(type); } give(Lit);',
      ),
      'a table': game(`export const table = { Lit }; ${ADD}`),
      'another package': game(`import { install } from 'lights'; install(world, Lit); ${ADD}`),
      'a decorator': game('@known class Wick extends TagComponent {} e.addComponent(Wick);'),
      'a static block': game(
        'class Wick extends TagComponent { static { world.registerComponent(this); } } e.addComponent(Wick);',
      ),
      'a subclass of a registered one': game(
        'class Torch extends Lamp {} world.registerComponent(Lamp); e.addComponent(Torch);',
      ),
      'terms that are registered by reflection': game(`${engine('[Lit]')}
        for (const query of Object.values(Glow.queries)) query.components.forEach((one) => world.registerComponent(one));
        world.registerSystem(Glow);`),
      'what only looks': game('e.hasComponent(Lit); e.getComponent(Lit); e.removeComponent(Lit);'),
      'code that nothing runs': game(`${engine('[Lit]')} export function light() { ${ADD} }`),
      'an add that may come later': game(`onclick = () => { ${ADD} }; world.registerComponent(Lit);`),
      'a version that registers by itself': game(ADD) + version('^0.2.6'),
      'a fork': game(ADD) + version('github:someone/ecsy'),
      'a published component': game(ADD) + manifest({ name: 'lamps', main: 'src/parts.js' }),
      'a project without a world': game(ADD).replace('new World()', 'globalThis.world'),
    });
  });
});

describe('becsy', () => {
  const game = (defs: string, clauses: string, body = '', parts = 'class Lamp {} class Lit {}') => `
    import { component, field, System, World } from '@lastolivegames/becsy';
    ${parts}
    class Glow extends System {
      lamps = this.query((q) => q.current.${clauses});
      execute() { for (const e of this.lamps.current) { ${body} } }
    }
    World.create({ defs: [Glow, ${defs}] });`;
  each({
    'a term': game('Lamp', 'with(Lamp).without(«Lit»)'),
    'an entitlement': game('Lamp', 'with(Lamp).using(«Lit»).write', 'e.add(Lit);'),
    'an add under `usingAll`': game('Lamp', 'with(Lamp).usingAll.write', 'e.add(«Lit»);'),
    'a new entity': game('Lamp', 'with(Lamp).usingAll.write', 'this.createEntity(Lamp, «Lit»);'),
    'fields without `@component`': game(
      '',
      'with(«Lamp»)',
      '',
      'class Lamp { @field.int8 declare watts: number; }',
    ),
    'listed ones': game('[Lamp, Lit]', 'with(Lamp, Lit)'),
    'a decorator': game('', 'with(Lamp)', '', '@component class Lamp {}'),
    'a decorator that is called': game('', 'with(Lamp)', '', 'class Lamp {} component(Lamp);'),
    'an enum': game('State', 'with(Lit)', '', 'class Lit {} const State = World.defineEnum(Lit);'),
    'a group': game('group', 'with(Lit)', '', 'class Lit {} const group = System.group(Lit);'),
    'a set': game('...all', 'with(Lit)', '', 'class Lit {} const all = make(); all.add(Lit);'),
  });
});

describe('elics', () => {
  const game = (code: string, from = 'elics') => `
    import { createComponent, createSystem, World } from '${from}';
    const Lit = createComponent('Lit', {});
    const world = new World();
    const e = world.createEntity();
    ${code}`;
  each({
    'a test': game('e.hasComponent(«Lit»);'),
    'a write, in IWSDK': game("e.setValue(«Lit», 'watts', 1);", '@iwsdk/core'),
    'a test before the only add': game('if (!e.hasComponent(«Lit»)) e.addComponent(Lit);'),
    'an add': game('e.addComponent(Lit); e.hasComponent(Lit);'),
    'an add elsewhere': game('onclick = () => e.hasComponent(Lit); e.addComponent(Lit);'),
    'a query': game('class Glow extends createSystem({ all: { required: [Lit] } }) {} e.hasComponent(Lit);'),
    'a registered one': game('world.registerComponent(Lit); if (!e.hasComponent(Lit)) e.addComponent(Lit);'),
    'a question to the world': game('world.hasComponent(Lit);'),
    'a level that may name it': game('World.create(canvas, { level }); e.hasComponent(Lit);', '@iwsdk/core'),
  });

  test('the message says what to do', () => {
    expect(check(game('e.hasComponent(«Lit»);')).messages).toEqual([
      '`Lit` is never registered, so `hasComponent` throws. Call `registerComponent(Lit)` on the world when it is made.',
    ]);
  });
});
