import { describe, expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  becsyEngine,
  BITECS_3,
  ecsyEngine,
  elicsEngine,
  excaliburEngine,
  KOOTA,
  MINIPLEX,
} from '../tests/preludes.ts';

const check = checkerOf('no-component-mixup');

describe('ecsy', () => {
  const each = (body: string, more = '') =>
    ecsyEngine(`execute(other) { for (const e of this.queries.movers.results) { ${body} } }`) + more;

  test.each([
    'const position = e.getComponent(Position); e.removeComponent(«position»);',
    'var position = e.getMutableComponent(Position), same = position; other.hasComponent(«same»);',
    'e.removeComponent(«e.getComponent(Position)»);',
    'e.addComponent(«new Health»({ points: 1 }));',
    'other.addComponent(«e.getComponent(Position)»);',
    'if (e.«x» > 0) e.x -= 1;',
    'const { «x» } = e;',
    'const position = e as unknown as Position; position.«x» = 1;',
    '(e as any as Health).«points» = 1;',
    'this.queries.movers.results.forEach((position: Position) => { position.«x» = 1; });',
    'show(this.queries.movers.results[0].«x»);',
  ])('reports: %s', (body) => void check(each(body)));

  test.each([
    'const position = e.getComponent(Position); e.removeComponent(position.constructor);',
    'other.addComponent(Position, e.getComponent(Position));',
    'let kind = e.getComponent(Position); kind = kind.constructor; e.removeComponent(kind);',
    'const drop = (kind: Position) => e.removeComponent(kind);',
    'e.removeComponent(e.getComponent(Health).kind);',
    'show(e.id, e.alive, e.points, e.getComponent(Position).x);',
    'e.x = 1; show(e.x);',
    'Object.assign(e, other); show(e.x);',
  ])('leaves alone: %s', (body) => void check(each(body)));

  test('entities that the game extends', () => {
    check(each('show(e.x);', 'new World({ entityClass: Sprite });'));
    check(each('show(e.x);', '\n// file: src/spawn.js\nexport function place(thing) { thing.x = 1; }'));
  });

  test('messages', () =>
    expect(
      check(each('e.«x» += 1; const p = e.getComponent(Position); e.removeComponent(«p»);')).messages,
    ).toEqual([
      '`x` is a field of `Position`, but this is the entity, which has no such property. Take the field from the component: `e.getMutableComponent(Position).x`.',
      'This is an instance of `Position`, but the type is needed here, so it is not removed. Pass `Position` itself.',
    ]));
});

test.each([
  'const position = e.read(Position); e.remove(«position»);',
  'e.add(«new Health»());',
  'this.createEntity(«new Health»());',
  'show(e.«x»);',
  'this.createEntity(Position, e.read(Position)); e.addAll(Health, e.read(Health)); show(e.ordinal);',
])(
  'becsy: %s',
  (body) => void check(becsyEngine(`execute() { for (const e of this.movers.current) { ${body} } }`)),
);

test.each([
  'e.addComponent(«Health»);',
  'new ex.Entity([«Health», new Position()]);',
  'const position = e.get(Position); e.has(«position»);',
  'e.get(«new Health»());',
  'e.removeComponent(e.get(Position)); e.removeComponent(Position); e.addComponent(new Health()); show(e.x);',
])(
  'Excalibur: %s',
  (body) => void check(excaliburEngine(`update() { for (const e of this.movers.entities) { ${body} } }`)),
);

test.each([
  'for (const e of world.query(Position)) { const position = e.get(Position); e.set(«position», { x: 1 }); }',
  'world.query(Position).updateEach(([position], e) => e.remove(«position»));',
  'world.query(Position).forEach((e) => show(e.«x»));',
  'for (const e of world.query(Position)) { e.set(Position, e.get(Position)); world.spawn(Position(e.get(Position))); }',
  'world.query(Position).updateEach(([position]) => show(position.x));',
])('koota: %s', (body) => void check(`${KOOTA} export function run(world: World) { ${body} }`));

test('other libraries', () => {
  check(
    elicsEngine(
      'update() { for (const e of this.queries.movers.entities) show(e.«x», e.object3D, e.index); }',
    ),
  );
  check(
    `${BITECS_3} export function run(world) { for (const id of movers(world)) show(id.«x», Position.x[id], id.toFixed()); }`,
  );
  check(`${MINIPLEX} export function run() { for (const e of movers) show(e.x); }`);
});

describe('an ECS of the project’s own', () => {
  const game = (methods: string, body: string) => `
    export class Component {}
    export class Entity { parts = new Map(); ${methods} }
    export class Health extends Component { points = 0; }
    export class HealSystem { update(e: Entity) { ${body} } }`;
  const PLAIN = `addComponent(part) { this.parts.set(part.constructor.name, part); }
    getComponent(type) { return this.parts.get(type.name); }
    removeComponent(type) { this.parts.delete(type.name); }`;

  test('its methods show which form they take', () => {
    check(
      game(
        PLAIN,
        'e.addComponent(«Health»); const health = e.getComponent(Health); e.removeComponent(«health»);',
      ),
    );
    check(
      game('addComponent(Type) { this.parts.set(Type, new Type()); }', 'e.addComponent(«new Health»());'),
    );
  });

  test('methods that take both, or do not show it', () => {
    check(game(PLAIN, 'e.addComponent(new Health()); e.removeComponent(Health);'));
    check(
      game(
        "addComponent(part) { if (typeof part === 'function') part = new part(); this.parts.set(part.constructor, part); }",
        'e.addComponent(Health);',
      ),
    );
    check(game('removeComponent(key) { this.parts.delete(key); }', 'e.removeComponent(new Health());'));
  });
});
