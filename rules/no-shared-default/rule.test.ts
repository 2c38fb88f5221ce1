import { describe, expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BITECS, ECSY, ELICS, EXCALIBUR, KOOTA, MINIPLEX, TENET } from '../tests/preludes.ts';

const check = checkerOf('no-shared-default');

describe('koota', () => {
  const SPAWN = 'export const spawn = (world: World) => world.spawn(Bag);';
  const FILL = 'export const fill = (e: Entity) => { e.get(Bag)!.items.push(1); };';
  const game = (schema: string, more = SPAWN + FILL, version = '0.4.0') => `${KOOTA}
const EMPTY = [];
const DEFAULTS = { gold: 0, items: [] };
export const Bag = trait(${schema});
${more}
// file: package.json
{"dependencies": {"koota": "${version}"}}`;

  test.each([
    '{ «items»: [] as number[] }',
    '{ «items»: new Stack() }',
    '{ items: «EMPTY» }',
    '{ items: () => «EMPTY» }',
    '() => «DEFAULTS»',
    '() => ({ ...«DEFAULTS» })',
    '() => ({ items: «DEFAULTS.items» })',
  ])('reports %s', (schema) => void check(game(schema)));

  test.each([
    '{ items: () => [] }',
    '() => ({ items: [] })',
    '() => ({ items: [...EMPTY] })',
    '() => ({ ...DEFAULTS, items: [] })',
    '() => structuredClone(DEFAULTS)',
    '{ items: null }',
    '{ items: Object.freeze([]) }',
  ])('leaves alone %s', (schema) => void check(game(schema)));

  test.each([
    'world.query(Bag).updateEach(([{ items }]) => { items.length = 0; });',
    'world.query(Bag).readEach(([bag]) => fill(bag.items)); function fill(list) { list[0] = 1; }',
    'for (const e of world.query(Bag)) Object.assign(e.get(Bag)!.items, more);',
  ])(
    'changed by %s',
    (body) => void check(game('{ «items»: [] }', `${SPAWN} export function f(world: World) { ${body} }`)),
  );

  test.each([
    `${SPAWN} export const f = (e: Entity) => e.set(Bag, { items: [...e.get(Bag)!.items, 1] });`,
    `${SPAWN} export const f = (world: World) => world.query(Bag).updateEach(([bag]) => { bag.items = []; bag.items.push(1); });`,
    `${FILL} export const spawn = (world: World) => world.spawn(Bag({ items: [] }));`,
    `${FILL} export function spawn(world: World) { const e = world.spawn(Bag); e.set(Bag, { items: [] }); }`,
    `${FILL} export const start = (world: World) => world.add(Bag);`,
    `${FILL} declare const world: World; world.spawn(Bag);`,
  ])('harmless with %s', (more) => void check(game('{ items: [] }', more)));

  test('a value that is given, or changed in the callback of a set', () => {
    const gives = (values: string) =>
      `${FILL} export const spawn = (world: World) => world.spawn(Bag(${values}));`;
    check(game('{ items: () => [] }', gives('{ items: «EMPTY» }')));
    check(game('{ items: () => [] }', gives('«DEFAULTS»')));
    check(game('() => ({ items: [] })', gives('«DEFAULTS»')));
    check(game('{ items: () => [] }', gives('{ items: [...EMPTY] }')));
    check(
      game('{ items: () => [] }', `${FILL} export const f = (e: Entity) => e.set(Bag, { items: «EMPTY» });`),
    );
    check(
      game(
        '{ «items»: [] }',
        `${SPAWN} export const f = (e: Entity) => e.set(Bag, (bag) => (bag.items.push(1), bag));`,
      ),
    );
  });

  test('columns copy the fields of what they are given', () => {
    check(
      game(
        '{ gold: 0 }',
        `export const spawn = (world: World) => world.spawn(Bag(START));
      const START = { gold: 1 }; export const f = (world: World) => world.query(Bag).updateEach(([bag]) => { bag.gold++; });`,
      ),
    );
  });

  test('a constant that other code uses may be the one of its kind', () => {
    check(
      game(
        '() => stash',
        `const stash = { items: [] }; export const show = () => draw(stash); ${SPAWN}${FILL}`,
      ),
    );
  });

  test('from 0.5 on it throws, whatever code does', () => {
    expect(check(game('{ «items»: [] }', '', '^0.6.0')).messages).toEqual([
      'All entities would share this one object as `Bag.items`, so koota throws when it is defined. Give a function that makes it.',
    ]);
    check(game('{ items: () => EMPTY, none: null }', '', '^0.6.0'));
  });
});

test('ecsy shares a Ref', () => {
  const game = (
    field: string,
    values = '{}',
  ) => `${ECSY} class Bag extends Component {} Bag.schema = { items: ${field} };
    const EMPTY = []; export const spawn = (world) => world.createEntity().addComponent(Bag, ${values});
    export const fill = (e) => { e.getMutableComponent(Bag).items.push(1); };`;
  check(game('{ type: Types.Ref, «default»: [] }'));
  check(game('{ type: Types.Array, default: [] }'));
  check(game('{ type: Types.JSON, default: [] }'));
  check(game('{ type: Types.Ref }', '{ items: «EMPTY» }'));
  check(game('{ type: Types.Array }', '{ items: EMPTY }'));
});

test('elics shares an Object', () => {
  const game = (
    field: string,
    values = '{}',
  ) => `${ELICS} const Bag = createComponent('Bag', { items: ${field} });
    export const give = (e: Entity) => e.addComponent(Bag, ${values});
    export const fill = (e: Entity) => { const items = e.getValue(Bag, 'items') as number[]; items[0] = 1; };`;
  check(game('{ type: Types.Object, «default»: [] }'));
  check(game('{ type: Types.Object, default: [] }', '{ items: [] }'));
  check(`${game('{ type: Types.Object }', '{ items: «EMPTY» }')} const EMPTY = [];`);
  check(game('{ type: Types.Vec2, default: [0, 0] }'));
});

test('bitECS shares what fills a column', () => {
  const game = (column: string) => `${BITECS} const Bag = { items: ${column} };
    export const give = (world, id) => addComponent(world, id, Bag);
    export const fill = (id) => { Bag.items[id].push(1); };`;
  check(game('new Array(99).fill(«[]»)'));
  check(game('Array.from({ length: 99 }, () => [])'));
  check(game('new Array(99).fill(null)'));
  check(`${game('[]')} const EMPTY = []; export function reset(id) { Bag.items[id] = «EMPTY»; }`);
});

test('miniplex shares the parts of a template', () => {
  const game = (
    entity: string,
  ) => `${MINIPLEX} const ORC = { health: { points: 9 } }; const ORIGIN = { x: 0 };
    export const spawn = () => world.add(${entity});
    export function run() { for (const e of world.with('health', 'position')) { e.health.points--; e.position.x++; } }`;
  check(game('{ ...«ORC», position: { x: 0 } }'));
  check(game('{ position: «ORIGIN», health: { points: 1 } }'));
  check(`${game('{ position: anchor, health: { points: 1 } }')} const anchor = { x: 0 };`);
  check(game('{ ...ORC, health: { ...ORC.health }, position: { ...ORIGIN } }'));
});

describe('miniplex shares what a function gives', () => {
  const game = (body: string, more = '') => `${MINIPLEX}
    const ORC = { health: { points: 9 } }; const KINDS = { orc: { health: { points: 9 } } }; const START = { points: 9 };
    export function spawn(e: Entity, kind: string) { ${body} }
    export function burn() { for (const one of world.with('health', 'position')) one.health.points--; }
    ${more}`;
  const AT = 'position: { x: 0 }';

  test.each([
    `world.add({ ...«KINDS[kind]», ${AT} });`,
    `const row = KINDS[kind]; world.add({ health: «row.health», ${AT} });`,
    `world.add(Object.assign({}, «ORC», { ${AT} }));`,
    `const make = () => ({ ...«ORC», ${AT} }); world.add(make()); world.add(make());`,
    `const make = (health = «START») => world.add({ health, ${AT} }); make(); make();`,
    'world.addComponent(e, "health", «START»);',
    'e.health = «START»;',
  ])('reports %s', (body) => void check(game(body)));

  test.each([
    `const make = (health = START) => world.add({ health, ${AT} }); make({ points: 1 }); make({ points: 2 });`,
    `const made = world.add({ ...ORC, ${AT} }); made.health = { ...made.health };`,
    `for (const key in KINDS) world.add({ ...KINDS[key], ${AT} });`,
    `Object.keys(KINDS).forEach((key) => world.add({ ...KINDS[key], ${AT} }));`,
    // Nothing burns without a position.
    'world.add({ ...ORC });',
  ])('leaves alone %s', (body) => void check(game(body)));

  test('a factory in another file is reported at the add', () => {
    check(
      game(
        '«world.add(make())»;',
        `import { make } from './make';
// file: src/make.ts
const ORC = { health: { points: 9 } }; export const make = () => ({ ...ORC, ${AT} });`,
      ),
    );
  });
});

test('a class shares a constant', () => {
  const game = (
    members: string,
  ) => `${EXCALIBUR} const NO_ITEMS = []; class Bag extends ex.Component { ${members} }
    export const give = (e: ex.Entity) => e.addComponent(new Bag());
    export const fill = (e: ex.Entity) => { e.get(Bag).items.push(1); };`;
  check(game('items = «NO_ITEMS»;'));
  check(game('constructor(public items = «NO_ITEMS») { super(); }'));
  check(game('constructor(items = «NO_ITEMS») { super(); this.items = items; }'));
  check(game('items = [];'));
  check(game('constructor(items = NO_ITEMS) { super(); this.items = [...items]; }'));
});

test('Tenet shares only what a factory does', () => {
  const game = (
    factory: string,
  ) => `${TENET} const NO_ITEMS = []; const Bag = component('Bag', { items: object(${factory}) });
    export class Fill extends Engine {
      #bags = this.query(entityView({ bag: write(Bag) }));
      step() { for (const { bag } of this.#bags) bag.items.push(1); }
    }`;
  check(game('() => «NO_ITEMS»'));
  check(game('() => []'));
});
