import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BITECS_3, ECSY, KOOTA } from '../tests/preludes.ts';

const check = checkerOf('no-dead-ecs-code');
const TENET =
  "import { component, descriptor, Engine, entityView, event, sequencer, singleton, step, World, write } from 'tenet-ecs';";
const idle = (name: string) =>
  `\n// file: src/engines/idle.ts\n${TENET} export class ${name} extends Engine {}`;

test.each([
  '',
  "import type { Idle } from './engines/idle'; let idle: Idle;",
  "export * from './engines/idle';",
  "import { Idle } from './engines/idle'; const idle = new Idle();",
  "// file: src/idle.test.ts\nimport { Idle } from './engines/idle'; new World({ engines: [new Idle()] });",
  '// file: package.json\n{ "main": "index.js" }',
])('reports an engine that is never registered: %s', (user) => {
  expect(check(user + idle('«Idle»')).messages[0]).toMatch(/^The engine `Idle` is never registered/);
});

test.each([
  "import { Idle as Lazy } from './engines/idle'; new World({ engines: [new Lazy()] });",
  "import * as all from './engines/idle'; Object.values(all).map((Type) => new Type());",
  "const { Idle } = await import('./engines/idle');",
  "import { Idle } from '@game/engines'; new World({ engines: [new Idle()] });",
  "import * as all from '@game/engines'; new World({ engines: [new all.Idle()] });",
  '// file: index.html\n<script type="module">import { Idle } from "./src/engines/idle.ts"</script>',
  "const all = import.meta.glob('./engines/*.ts');",
  'export * as engines from "./engines/idle";\n// file: package.json\n{ "exports": { ".": { "import": "./dist/main.js" } } }',
  '// file: package.json\n{ "exports": { "./*": "./dist/*.js" } }',
])('leaves an engine alone after %s', (user) => void check(user + idle('Idle')));

test('reports what a library keeps to itself', () => {
  check(
    `${TENET} export const Shared = component('Shared');${idle('«Idle»')}\n// file: package.json\n{ "main": "dist/main.js" }`,
  );
});

test('reports a component, singleton or event that nothing mentions', () => {
  const { messages } = check(
    `${TENET} export const «A» = component('A'); const «B» = singleton('B', {}); export const «C» = event('C');`,
  );
  expect(messages[1]).toMatch(/^The singleton `B` is never used/);
});

const wired = (members: string, rest = '') =>
  `class E extends Engine { ${members} } new World({ engines: [new E()] }); ${rest}`;

test('reports an event with one end', () => {
  const { messages } =
    check(`${TENET} const «Hit» = event('Hit'); const «Won» = event('Won'); const Lost = event('Lost'); const Paused = event('Paused');
${wired('a = this.sender(Hit); b = this.on(Won, f); c = this.on(Lost, f); d = this.sender(Paused);', 'new World().use(Lost); log(Paused);')}`);
  expect(messages).toEqual([
    expect.stringContaining('sent but never handled'),
    expect.stringContaining('handled but never sent'),
  ]);
});

test('follows a sequence', () => {
  check(`${TENET} const A = step('A'); const B = step('B'); const «C» = step('C'); const «D» = step('D');
${wired('a = this.sender(A); b = this.on(B, f); d = this.on(D, f);', "sequencer('S').after(A, { hit: [B, C] }).after(D, B);")}`);
});

const parts = `${TENET} const A = component('A'); const B = component('B');`;

test('reports the first view that waits for a component that nothing adds', () => {
  const { messages } =
    check(`${parts} descriptor('One', [A]); const First = entityView({ a: A, b: write(«B») }); const Second = entityView({}, { with: [B] });
${wired('update() { if (this.entities.has(id, B)) this.entities.remove(id, B); }')}`);
  expect(messages[0]).toMatch(/^`First` needs `B`, which nothing ever puts on an entity/);
});

test('reports a view whose components never meet', () => {
  check(
    `${parts} descriptor('One', [A]); descriptor('Two', [B]); new World().query(entityView({ a: A, b: «B» }));`,
  );
});

test.each([
  "descriptor('Both', [A, B]);",
  "descriptor('Both', [View]);",
  "descriptor('One', [A]); world.entities.add(id, B);",
  "descriptor('One', [A]); world.entities.build(One, B());",
  "const parts = [A, B]; descriptor('Both', [...parts]);",
  "descriptor('One', [A]); const Part = entityView({ b: B }); descriptor('Both', [Part, A]);",
])(
  'leaves a view alone after %s',
  (code) => void check(`${parts} const View = entityView({ a: A, b: B }); ${code}`),
);

test.each([
  [
    'bitECS',
    `${BITECS_3.replace('[Position]', '[«Position»]').replace('Health', '«Health»')} export function «moveSystem»(world) { for (const id of movers(world)) Position.x[id]++; }`,
  ],
  ['koota', `${KOOTA.replace('Frozen', '«Frozen»')} world.spawn(Position); world.query(Position, «Health»);`],
  [
    'ecsy',
    `${ECSY.replace('Frozen', '«Frozen»')} class «Move» extends System {} Move.queries = { all: { components: [Position, «Health»] } };
    world.registerComponent(Health); entity.addComponent(Position);`,
  ],
  [
    'miniplex',
    `import { World } from 'miniplex'; type Entity = { position?: number; health?: number; «frozen»?: true };
    const world = new World<Entity>(); world.add({ position: 1 }); for (const one of world.with('position', «'health'»)) show(one.health);`,
  ],
  [
    'becsy',
    "import { system, System } from '@lastolivegames/becsy'; @system class Move extends System {} class «Idle» extends System {}",
  ],
])('works on %s', (_, code) => void check(code));

test('leaves alone components that are reached through an object or a wrapper', () => {
  check(`${TENET} const All = { A: component('A') }; const keep = (one) => (list.push(one), one); const B = keep(component('B'));
    const View = entityView({ a: All.A, b: B }); descriptor('Any', [...Object.values(All), ...list]);`);
});

test('a component that hundreds of files name is taken to be in use', () => {
  const game = (term: string, files: number) =>
    `import { createQuery, trait } from 'koota'; export const Fuel = trait(); export const All = createQuery(${term});\n` +
    Array.from(
      { length: files },
      (_, k) => `// file: src/z${k}.ts\nimport type { Fuel } from './main';\n`,
    ).join('');
  const checkQueries = (fixture: string) => checkerOf('no-dead-ecs-code')(fixture, { kinds: ['queries'] });
  checkQueries(game('«Fuel»', 3));
  checkQueries(game('Fuel', 200));
});
