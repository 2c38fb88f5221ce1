import { describe, expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  BECSY,
  becsyEngine,
  ecsyEngine,
  elicsEngine,
  EXCALIBUR,
  excaliburEngine,
  KOOTA,
  MINIPLEX,
  tenetEngine,
} from '../tests/preludes.ts';

const check = checkerOf('no-ignored-add');

describe('koota', () => {
  const game = (body: string, more = '') => `${KOOTA}${more}
    export function run(world: World, e: Entity, other: Entity, flag: boolean) { ${body} }`;
  const ADD = 'add(«Health»({ points: 1 }))';
  const FINE = 'add(Health({ points: 1 }))';
  const STRIP = 'function strip(one: Entity) { one.remove(Health); }';

  test.each([
    [`for (const one of world.query(Health)) one.${ADD};`],
    [`world.query(Position, Health).updateEach((_, one) => { if (flag) one.${ADD}; });`],
    [`const all = world.query(Health); for (let k = 0; k < all.length; k++) all[k].${ADD};`],
    [`world.queryFirst(Health)?.${ADD};`],
    [`for (const one of world.query(Health)) { one.${ADD}; if (flag) one.remove(Health); }`],
    [`if (e.has(Health)) e.${ADD};`],
    [`if (!e.has(Health)) return; e.add(Frozen, «Health»({ points: 1 }));`],
    [`const health = e.get(Health); if (health && flag) e.${ADD};`],
    [`e.add(Health); const same = e; same.${ADD};`],
    [`if (!e.has(Health)) e.add(Health); e.${ADD};`],
    [`const made = world.spawn(Position, Health); made.${ADD};`],
    [`const made = make(world); made.${ADD};`, 'const make = (world: World) => world.spawn(Health);'],
    [
      `make(world).${ADD};`,
      'function make(world: World) { const one = world.spawn(); one.add(Health); return one; }',
    ],
    [`equip(e); e.${ADD};`, 'function equip(one: Entity) { one.add(Health); }'],
    ['for (const one of world.query(Health)) heal(one);', `function heal(one: Entity) { one.${ADD}; }`],
    [`e.add(Health); show(e); e.${ADD};`, `${STRIP} function show(one: Entity) { console.log(one); }`],
    [`e.add(Health); setTimeout(() => {}); notify(e); e.${ADD};`],
  ])('reports: %s', (body, more) => void check(game(body, more)));

  test.each([
    ['for (const one of world.query(Health)) one.add(Health, Frozen);'],
    [`for (const one of world.query(Position, Not(Health))) one.${FINE};`],
    [`for (const one of world.query(Or(Position, Health))) one.${FINE};`],
    [`for (const one of world.query(Health)) other.${FINE};`],
    [`for (const one of world.query(Health)) { one.remove(Health); one.${FINE}; }`],
    [`for (const one of world.query(Health)) { if (!one.has(Health)) one.${FINE}; }`],
    [`for (const one of world.query(Health)) { strip(one); one.${FINE}; }`, STRIP],
    [`for (const one of world.query(Health)) { notify(one); one.${FINE}; }`, STRIP],
    [`for (const one of world.query(Health)) setTimeout(() => one.${FINE});`, STRIP],
    [`const all = world.query(Health); all.forEach(strip); all.forEach((one) => one.${FINE});`, STRIP],
    [
      `const all = world.query(Health); for (const a of all) a.remove(Health); for (const b of all) b.${FINE};`,
    ],
    [`const had = e.has(Health); e.remove(Health); if (had) e.${FINE};`],
    [`if (e.has(Health) || flag) e.${FINE};`],
    [`if (e.get(Health) !== null) e.${FINE};`],
    [`if (flag) e.add(Health); e.${FINE};`],
    [`if (flag) e.${FINE}; else e.${FINE};`],
    [`e.add(Health); e = other; e.${FINE};`],
    [`e.add(Health); e.remove(...kinds); e.${FINE};`],
    [`for (let k = 0; k < 3; k++) { const made = world.spawn(); made.${FINE}; }`],
    [`let made = world.spawn(Health); made = world.spawn(); made.${FINE};`],
    [`let k = 0; list[k].add(Health); k++; list[k].${FINE};`, 'const list: Entity[] = [];'],
    [`list.pop().add(Health); list.pop().${FINE};`, 'const list: Entity[] = [];'],
    [
      `make(world, flag).${FINE};`,
      'function make(world: World, big) { if (big) return world.spawn(Health); return world.spawn(); }',
    ],
    [
      `make(world, flag).${FINE};`,
      'const make = (world: World, big) => (big ? world.spawn(Health) : world.spawn());',
    ],
    [`equip(e); e.${FINE};`, 'function equip(one: Entity) { if (Math.random() > 0.5) one.add(Health); }'],
    [
      'for (const one of world.query(Health)) heal(one); heal(e);',
      `function heal(one: Entity) { one.${FINE}; }`,
    ],
    [
      'e.add(Owes(other, { sum: 1 })); e.add(Owes(bank, { sum: 1 }));',
      "import { relation } from 'koota'; const Owes = relation({ store: { sum: 0 } });",
    ],
  ])('leaves alone: %s', (body, more) => void check(game(body, more)));

  test('a pause lets other code remove it', () => {
    const waits = (add: string) =>
      `export async function wait(e: Entity) { e.add(Health); await 0; e.${add}; }`;
    check(game('', waits(ADD)));
    check(game('', waits(FINE) + STRIP));
  });

  test('says why, and leaves tests alone', () => {
    const { messages, related } = check(game(`for (const one of world.query(Health)) one.${ADD};`));
    expect(messages).toEqual([
      '`one` has `Health` already: its query requires it. koota ignores a second add, so these values are lost. Write them with `set`.',
    ]);
    expect(related).toEqual([['src/main.ts', 'Health', 'Here `Health` is known to be there.']]);
    check(`// file: src/add.test.ts\n${game(`e.add(Health); e.${FINE};`)}`);
  });
});

describe('ecsy', () => {
  const each = (body: string, more = '') =>
    ecsyEngine(`execute(dt) { this.queries.movers.results.forEach((e) => { ${body} }); } ${more}`);
  const COUNT = 'if (e.hasComponent(Health)) e.getMutableComponent(Health).points -= dt;';

  test.each([
    'e.addComponent(«Position», { x: 1 });',
    'e.addComponent(Health).addComponent(«Health», { points: 1 });',
    'const made = this.world.createEntity().addComponent(Health).addComponent(Frozen); made.addComponent(«Health», { points: 1 });',
    `${COUNT} const health = e.getComponent(Health); if (!health || health.points <= 0) e.addComponent(«Health», { points: 5 });`,
    `${COUNT} if (e.getComponent(Health)?.points > 0) return; e.addComponent(«Health», { points: 5 });`,
  ])('reports: %s', (body) => void check(each(body)));

  test.each([
    'e.addComponent(Position); e.addComponent(Position, {});',
    'e.removeComponent(Position).addComponent(Position, { x: 1 });',
    'e.removeAllComponents(); e.addComponent(Position, { x: 1 });',
    'if (e.hasComponent(Health, true)) e.addComponent(Health, { points: 1 });',
    'this.world.createEntity().addComponent(Health, { points: 1 }); this.world.createEntity().addComponent(Health, { points: 2 });',
    'if (e.getComponent(Health)?.points > 0) return; e.addComponent(Health, { points: 5 });',
    `${COUNT} if (e.getComponent(Health)?.points > 0) return; e.removeComponent(Health); e.addComponent(Health, { points: 5 });`,
  ])('leaves alone: %s', (body) => void check(each(body)));

  test('a method that only the loop calls', () =>
    void check(each('this.place(e);', 'place(one) { one.addComponent(«Position», { x: 1 }); }')));

  test('a list of removals', () =>
    void check(
      ecsyEngine(
        'execute() { for (const e of this.queries.movers.removed) e.addComponent(Position, { x: 1 }); }',
      ),
    ));
});

describe('miniplex', () => {
  const game = (body: string) => `${MINIPLEX.replace('frozen?: true', 'frozen?: boolean; rest?: number')}
    export function run(dt: number, maybe?: { points: number }) { for (const e of movers) { ${body} } }`;
  const COUNT = 'if (e.rest) e.rest = Math.max(0, e.rest - dt);';

  test.each([
    "world.addComponent(e, «'position'», { x: 1 });",
    "if (e.health) world.addComponent(e, «'health'», { points: 1 });",
    "if ('health' in e) world.addComponent(e, «'health'», { points: 1 });",
    "const { health } = e; if (health !== undefined) world.addComponent(e, «'health'», { points: 1 });",
    "e.health = { points: 1 }; world.addComponent(e, «'health'», e.health);",
    "const made = world.add({ rest: 0 }); world.addComponent(made, «'rest'», 2);",
    `${COUNT} else world.addComponent(e, «'rest'», 2);`,
    `${COUNT} if (e.rest === undefined || e.rest <= 0) world.addComponent(e, «'rest'», 2);`,
    `${COUNT} const isReady = (e.rest ?? 0) <= 0; if (isReady) world.addComponent(e, «'rest'», 2);`,
    "if (dt > 1) e.frozen = false; if (!e.frozen) world.addComponent(e, «'frozen'», true);",
  ])('reports: %s', (body) => void check(game(body)));

  test.each([
    "world.update(e, 'position', { x: 1 });",
    "if (e.frozen) world.addComponent(e, 'frozen', true);",
    "delete e.position; world.addComponent(e, 'position', { x: 1 });",
    "e.position = undefined; world.addComponent(e, 'position', { x: 1 });",
    "world.update(e, { position: undefined }); world.addComponent(e, 'position', { x: 1 });",
    "const made = world.add({ health: maybe }); world.addComponent(made, 'health', { points: 1 });",
    "if (!e.rest) world.addComponent(e, 'rest', 2);",
    `${COUNT} if (e.rest === undefined) world.addComponent(e, 'rest', 2);`,
    `${COUNT} else world.addComponent(e, 'rest', 2); if (e.rest === 0) world.removeComponent(e, 'rest');`,
    `${COUNT} else world.addComponent(e, 'rest', 2); for (const key of expired) delete e[key];`,
  ])('leaves alone: %s', (body) => void check(game(body)));

  test('version 1 throws, for a tag too', () => {
    const { messages } = check(`import { World } from 'miniplex';
      const world = new World();
      export const run = () => { for (const e of world.archetype('hot').entities) { world.addComponent(e, «'hot'», true); world.queue.addComponent(e, 'hot', true); } };`);
    expect(messages[0]).toContain('throws');
  });
});

describe('becsy', () => {
  const each = (body: string, more = '') =>
    becsyEngine(`execute() { for (const e of this.movers.current) { ${body} } } ${more}`);

  test.each([
    'e.add(«Position»);',
    'e.addAll(Health, { points: 1 }, «Position»);',
    'this.createEntity(Health).add(«Health»);',
    'try { e.add(«Position», { x: 1 }); } catch {}',
  ])('reports: %s', (body) => void check(each(body)));

  test.each([
    'e.add(Health);',
    'e.remove(Position); e.add(Position);',
    'try { e.add(Position); } catch {}',
    'this.accessRecentlyDeletedData(); if (e.has(Health)) e.add(Health);',
  ])('leaves alone: %s', (body) => void check(each(body)));

  test('a list that another method has outdated', () =>
    void check(
      each('e.add(Position);', 'strip() { for (const e of this.movers.current) e.remove(Position); }'),
    ));

  test('members of an enum displace each other', () =>
    void check(`${BECSY} import { World } from '@lastolivegames/becsy';
      const state = World.defineEnum(Position, Health);
      export function flip(e: Entity) { e.add(Position); e.add(Health); e.add(Position); }`));
});

describe('Excalibur', () => {
  const each = (body: string) =>
    excaliburEngine(`update(flag) { for (const e of this.movers.entities) { ${body} } }`);

  test.each([
    'e.addComponent(new «Position»(1));',
    'const fresh = new Position(); fresh.x = 1; e.addComponent(«fresh»);',
    'new ex.Entity([new Health()]).addComponent(new «Health»(1));',
    'const actor = new ex.Actor(); actor.addComponent(new «ex.BodyComponent»({}));',
    'e.addComponent(new ex.BodyComponent()); e.addComponent(new «ex.MotionComponent»(1));',
    'e.removeComponent(Position); e.addComponent(new «Position»());',
    'if (e.has(Health)) e.removeComponent(Health); e.addComponent(new «Health»(1), true);',
  ])('reports: %s', (body) => void check(each(body)));

  test.each([
    'e.addComponent(new Position());',
    'e.addComponent(new Position(1), true);',
    'e.addComponent(e.get(Position));',
    'e.removeComponent(Position, true); e.addComponent(new Position(1));',
    'e.removeComponent(Health, flag); e.addComponent(new Health(1));',
    'if (e.has(Health)) e.removeComponent(Health); else e.addComponent(new Health(1));',
    'if (flag) e.removeComponent(Health); if (!flag) e.addComponent(new Health(1));',
    'const plain = new ex.Entity(); plain.addComponent(new ex.BodyComponent({}));',
    'const actor = new ex.Actor(); actor.removeComponent(ex.BodyComponent, true); actor.addComponent(new ex.BodyComponent({}));',
  ])('leaves alone: %s', (body) => void check(each(body)));

  test('dependencies, and an actor of the project', () =>
    void check(`${EXCALIBUR}
      class Armour extends ex.Component { dependencies = [Health]; }
      class Shield extends Position {}
      export class Knight extends ex.Actor {
        onInitialize() {
          this.addComponent(new «ex.GraphicsComponent»({ opacity: 0.5 }));
          this.addComponent(new Armour());
          this.addComponent(new «Health»(50));
          this.addComponent(new Position(1));
          this.addComponent(new Shield(1));
        }
      }`));
});

test('libraries in which a second add applies its values', () => {
  check(
    elicsEngine(
      'update() { for (const e of this.queries.movers.entities) e.addComponent(Position, { x: 1 }); }',
    ),
  );
  check(
    tenetEngine('update() { for (const { id } of this.#movers) this.entities.add(id, Position({ x: 1 })); }'),
  );
});
