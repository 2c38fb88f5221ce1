import { describe, expect, test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { catalogOf, plain, world } from '../../tests/own-world.ts';

const unguaranteed = checkerOf('no-unguaranteed-access');
const dataOnly = checkerOf('component-data-only');

describe.each([
  [
    'tuples',
    '*rows(...keys: string[]): Generator<[Entity, ...any[]]> { this.having(...keys); }',
    "for (const [e, fuel] of sim.rows('fuel')) { BODY }",
  ],
  [
    'records',
    'rows(...keys: string[]) { return this.having(...keys).map((entity) => ({ entity })); }',
    "for (const { entity: e } of sim.rows('fuel')) { BODY }",
  ],
  [
    'a callback',
    'each(keys: string[], visit: (e: Entity) => void) { this.having(...keys).forEach(visit); }',
    "sim.each(['fuel'], (e) => { BODY });",
  ],
  ['a chain', '', "for (const e of sim.having('oil').with('fuel').without('ice').execute()) { BODY }"],
  [
    'a builder',
    '',
    "class FamilyBuilder {} for (const e of new FamilyBuilder(sim).include('fuel').build()) { BODY }",
  ],
  [
    'one entity',
    'one(...keys: string[]): Entity | undefined { return this.having(...keys)[0]; }',
    "const e = sim.one('fuel')!; BODY",
  ],
])('a query that gives %s', (_, method, loop) => {
  test('guarantees its terms and no more', () => {
    const body = "sim.read(e, 'fuel')!.litres; «sim.read(e, 'burner')»!.rate;";
    unguaranteed(
      `${world('string', method)} export function burnSystem(sim: Sim, dt) { ${loop.replace('BODY', body)} }`,
    );
  });
});

test('a loop is disturbed only by a change to a live list that does not wait', () => {
  const check = checkerOf('no-structural-change-in-loop');
  const CLOSE_UP = 'this.all.splice(this.all.indexOf(e), 1);';
  const game = (
    list: string,
    kill: string,
  ) => `${world('string', `allEntities(): Entity[] { return ${list}; } ${kill}`)}
    export function reapSystem(sim: Sim, dt) { for (const e of sim.allEntities()) «sim.reap(e)»; }`;
  check(game('this.all', `reap(e: Entity) { ${CLOSE_UP} }`));
  check(plain(game('[...this.all]', `reap(e: Entity) { ${CLOSE_UP} }`)));
  check(plain(game('this.all', 'reap(e: Entity) { this.all = this.all.filter((one) => one !== e); }')));
  check(
    plain(
      game(
        'this.all',
        `dead = []; reap(e: Entity) { this.dead.push(e); } flush() { for (const e of this.dead) ${CLOSE_UP} }`,
      ),
    ),
  );
});

test('a read after a pause is stale only where ids are reused', () => {
  const check = checkerOf('no-stale-entity');
  const game = (members: string) => `${world('string', members)} export function burnSystem(sim: Sim, dt) {}
    export async function show(sim: Sim, e: Entity) { await load(); draw(sim.read(«e», 'fuel')!.litres); }`;
  check(game('free = []; create(): Entity { return this.free.pop() ?? this.next++; }'));
  check(plain(game('')));
});

test('a component may keep an id', () => {
  checkerOf('no-entity-reference')(`${world('string')} interface Hunter { target: Entity }
    export function huntSystem(sim: Sim, dt) { for (const e of sim.having('hunter')) sim.read<Hunter>(e, 'hunter')!.target = e; }`);
});

test('whatever the scheduler is handed is an engine', () => {
  const { engines } =
    catalogOf(`${world('string', 'jobs = []; use(job) { this.jobs.push(job); } tick(dt) { for (const job of this.jobs) job(dt); }')}
    class Gravity { update(dt) {} }
    function drift(dt) {}
    const spin = (rate) => (dt) => {};
    const fade = { update(dt) {} };
    function unused(dt) {}
    const world = new Sim();
    world.use(new Gravity()); world.use(drift); world.use(spin(2)); world.use(fade);
    export function boot() { world.use((dt) => { for (const e of world.having('fuel')); }); }`);
  expect(engines.map(({ name }) => name)).toEqual(['Gravity', 'drift', 'spin', 'fade', 'boot']);
});

test('a token that is made from a class stands for that class', () => {
  const { components } = catalogOf(`${world('object')} class Fuel { litres = 0; } const FuelKey = keyOf(Fuel);
    export function burnSystem(sim: Sim, dt) { for (const e of sim.having(FuelKey)) sim.read(e, Fuel); }`);
  expect(components.map(({ name }) => name)).toEqual(['Fuel']);
});

test('a bag stands for its entity', () => {
  unguaranteed(`type Entity = number; class Fuel { litres = 0; } class Burner { rate = 0; }
    class Pouch { items = new Map(); stow(part: object) { this.items.set(part.constructor, part); } take<T>(type: new () => T): T { return this.items.get(type); } }
    class ECS { pouches = new Map<Entity, Pouch>();
      pouchOf(e: Entity) { return this.pouches.get(e)!; }
      addComponent(e: Entity, part: object) { this.pouchOf(e).stow(part); } }
    export class BurnSystem extends System { ecs!: ECS; componentsRequired = new Set([Fuel]);
      update(entities: Set<Entity>) { for (const e of entities) { const pouch = this.ecs.pouchOf(e); pouch.take(Fuel).litres -= «pouch.take(Burner)».rate; } } }
    abstract class System {}`);
});

test('functions, and an object from a factory, are worlds too', () => {
  const body = {
    set: '(e, type, data) { world.stores[type][e] = data; }',
    get: '(e, type) { return world.stores[type][e]; }',
    query:
      '(...types) { return world.entities.filter((e) => types.every((type) => e in world.stores[type])); }',
  };
  const functions = Object.entries(body).map(
    ([name, rest]) => `export function ${name}(world, ${rest.slice(1)}`,
  );
  unguaranteed(`// file: src/ecs.js\n${functions.join('\n')}
    export function burnSystem(world, dt) { for (const e of query(world, 'fuel')) «get(world, e, 'burner')».rate; }`);
  const methods = Object.entries(body).map(([name, rest]) => name + rest);
  unguaranteed(`// file: src/ecs.js\nexport function createWorld() { const world = { stores: {}, entities: [] }; return { ${methods.join(',\n')} }; }
    export function burnSystem(world, dt) { for (const e of world.query('fuel')) «world.get(e, 'burner')».rate; }`);
});

test('optional properties are components', () => {
  const game = (
    rest: string,
  ) => `interface Entity { id: number; fuel?: { litres: number }; burner?: { rate: number } }
    class World<T> { entities: T[] = [];
      add(entity: T): T { this.entities.push(entity); return entity; }
      with(...keys: (keyof T)[]): T[] { return this.entities.filter((e) => keys.every((key) => e[key])); } }
    const world = new World<Entity>();
    export function burnSystem(dt) { for (const e of world.with('fuel')) e.fuel!.litres -= «e.burner»!.rate; }
    world.add({ id: 1, fuel: { litres: 1 }, burner: { rate: 1 } }); ${rest}`;
  expect(catalogOf(game('')).components.map(({ name }) => name)).toEqual(['fuel', 'burner']);
  unguaranteed(plain(game('')), {});
  unguaranteed(game('world.add({ id: 2, fuel: { litres: 1 } });'), {});
});

test('the config can say all of it for code that cannot be read', () => {
  const wrappers = {
    define: { does: 'component' },
    of: { does: 'get', entity: 0, component: 'this' },
    rows: { does: 'query', rows: { entity: '0', data: 1 } },
    everyFrame: { does: 'schedule' },
  };
  const game = `import { define, everyFrame, rows } from 'closed-source';
    const Fuel = define({ litres: 0 }); const Burner = define({ rate: 0 });
    function burn(dt) { for (const [e, fuel] of rows(Fuel)) Fuel.of(e).litres -= «Burner.of(e)».rate; }
    everyFrame(burn);
    // file: tenet.config.json\n${JSON.stringify({ entities: { are: 'ids' }, wrappers })}`;
  unguaranteed(game);
  expect(catalogOf(game).engines.map(({ name }) => name)).toEqual(['burn']);
});

test('tokens of one name are one component', () => {
  const token = "const Fuel = token<{ litres: number }>('Fuel');";
  checkerOf('no-dead-ecs-code')(`${world('object')} ${token}
    function burnSystem(sim: Sim, dt) { for (const e of sim.having(Fuel)) sim.read(e, Fuel); }
    burnSystem(new Sim(), 1);
    // file: src/stove.ts
    import { Sim } from './main'; ${token}
    const sim = new Sim(); sim.put(sim.spawn(), Fuel, { litres: 1 });`);
});

test("a component's type may describe a part of another", () => {
  checkerOf(
    'no-entity-reference',
  )(`${world('string')} interface Gun { range: number } interface Tank { spare?: Gun }
    export function aimSystem(sim: Sim, dt) { for (const e of sim.having('gun')) sim.read<Gun>(e, 'gun') ?? sim.read<Tank>(e, 'tank'); }`);
});

test('an untyped field that is given the world holds no entity', () => {
  checkerOf('stateless-engine')(`// file: src/systems/burn.js
    export class World { getComponent(id, name) { return this.all.get(id).get(name); } addComponent(id, one) { this.all.get(id).set(one.constructor.name, one); } }
    export class BurnSystem { constructor() { this.world = null; } update(dt) { this.world.getComponent(1, 'Fuel').litres -= dt; } }`);
});

test("what the base class's constructor asks of a component is no logic", () => {
  dataOnly(`export class Component { constructor() { Object.assign(this, this.defaults()); } }
    export class Fuel extends Component { defaults() { return { litres: 0 }; } «drain»() { this.litres = 0; } }
    export class BurnSystem { update(entities) { for (const e of entities) e.getComponent(Fuel); } }`);
});

test("Vite's bundles are not read", () => {
  const game = `${world('string')} export function burnSystem(sim: Sim, dt) { sim.having('fuel'); }`;
  expect(catalogOf(`// file: docs/assets/index-Dw93nkNk.js\n${game}`).engines).toEqual([]);
  expect(catalogOf(`// file: src/assets/burn-movement.js\n${game}`).engines).toHaveLength(1);
});

test('functions that the frame hands its time to are engines', () => {
  const { engines } = catalogOf(`${world('string')} export type Ctx = { sim: Sim };
    export function burn({ sim }: Ctx, dt) { for (const e of sim.having('fuel')) cool(sim, e, dt); }
    export function cool(sim: Sim, e: Entity, dt) { sim.read(e, 'fuel'); }
    export function count(ctx: Ctx) { return ctx.sim.having('fuel').length; }
    // file: src/game.ts
    import { burn, count } from './main';
    export class Game { update(dt) { this.ctx.sim.having('fuel'); burn(this.ctx, dt); count(this.ctx); } }`);
  expect(engines.map(({ name }) => name)).toEqual(['burn']);
});

test("an entity's class may take it in static methods", () => {
  unguaranteed(`export class Entity { parts = {};
      static getComponent(entity: Entity, name: string) { return entity.parts[name]; }
      static addComponent(entity: Entity, part) { entity.parts[part.id] = part; } }
    export class EntityManager { all: Entity[] = []; size() { return 0; }
      queryEntities(names: string[]): Entity[] { return this.all.filter((e) => names.every((name) => e.parts[name])); } }
    export function burnSystem(manager: EntityManager, dt) { for (const e of manager.queryEntities(['fuel'])) «Entity.getComponent(e, 'burner')».rate; }`);
});

test('a mask names its bits', () => {
  const { views, components } = catalogOf(`// file: src/ecs/world.ts
    export const FUEL = 1 << 0; export const BURNER = 1 << 1; export const ICE = bit(); const STOVE = FUEL | BURNER;
    export function hasComponents(world, eid: number, bits: number) { return (world.masks[eid] & bits) === bits; }
    export function* matching(world, mask: number): Generator<number> { for (const eid of world.all) if (hasComponents(world, eid, mask)) yield eid; }
    export function burnSystem(world, dt) { for (const eid of matching(world, STOVE | ICE)); }`);
  expect(views.map(({ terms }) => terms.map(({ component }) => component.name))).toEqual([
    ['FUEL', 'BURNER', 'ICE'],
  ]);
  expect(components).toHaveLength(3);
});

test("a base class's entities are those that each heir lists", () => {
  unguaranteed(`class Fuel {} class Burner {}
    export class Entity { parts = new Map(); addComponent(one) { this.parts.set(one.constructor, one); } getComponent(type) { return this.parts.get(type); } }
    export abstract class System { all: Entity[] = []; init() {} getEntities(): Entity[] { return this.all.filter((e) => this.fits(e)); } }
    export class BurnSystem extends System { requiredComponents() { return [Fuel]; }
      update(dt) { for (const e of this.getEntities()) e.getComponent(Fuel).litres -= «e.getComponent(Burner)».rate; } }`);
});

test('a key goes with the class that is marked as a component, and not with its namesake', () => {
  dataOnly(`${world('string')} export function drawSystem(sim: Sim, dt) { sim.having('TrailComponent'); }
    // file: src/components/a.js
    export class Trail { draw() { paint(); } }
    // file: src/components/b.js
    export class TrailComponent { «grow»() { this.length++; } }`);
});

test("a generator of the project's own may well end with its entity", () => {
  checkerOf('no-stale-entity')(`${world('string')} export function burnSystem(sim: Sim, dt) {}
    export function* flare(sim: Sim, e: Entity) { yield; sim.put(e, 'flame'); }`);
});

test('an entity that comes in a tuple from its maker is new', () => {
  checkerOf('no-stale-entity')(`${world('string')} export function burnSystem(sim: Sim, dt) {}
    export async function light(sim: Sim) { const [e, fuel] = sim.newEntity('fuel'); await load(); sim.put(e, 'flame'); }`);
});

test("a type map may name a component's class by its instances", () => {
  const { components } = catalogOf(`${world('keyof Parts')} class Component {} class Fuel extends Component {}
    type Parts = { fuel: InstanceType<typeof Fuel> }; export function burnSystem(sim: Sim, dt) { sim.having('fuel'); }`);
  expect(components.map(({ name }) => name)).toEqual(['Component', 'Fuel']);
});

test("a base class's table and its pool's hook are no logic", () => {
  dataOnly(`export abstract class Component { rows = new Map(); dataOf(entity) { return find(this.rows, entity); } abstract reset(): void; }
    export class Fuel extends Component { reset() { this.litres = 0; } «drain»() { this.litres = 0; } }
    export class BurnSystem { update(entities) { for (const e of entities) e.getComponent(Fuel); } }`);
});

test('the entities that the world hands an engine are its query', () => {
  const game = (field: string, setter: string) => `${world('string')}
    export class BurnSystem { ${field}: Entity[] = []; ${setter}(list: Entity[]) { this.entities = list; }
      update(sim: Sim) { for (const e of this.entities) sim.read(e, 'fuel'); } }`;
  checkerOf('stateless-engine')(game('entities', 'setEntities'));
  checkerOf('stateless-engine')(game('«entities»', 'remember'));
});
