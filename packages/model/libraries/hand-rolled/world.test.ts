import { describe, expect, test } from 'vitest';
import { catalogOfProject, dialectsOfProject } from '../../index.ts';
import { filesOf, projectOf, ROOT } from '../../tests/project.ts';

const SYSTEM = 'export function burnSystem(world, dt) {}';

function worldOf(source: string, system = SYSTEM) {
  const { workspace } = projectOf(filesOf(`${source}\n${system}`));
  return dialectsOfProject(workspace, ROOT).find(({ world }) => world)?.world;
}

const realm = (members: string) => `type Entity = number;
  export class Realm {
    private last = 0;
    private souls = new Set<Entity>();
    private shelves = new Map<string, Map<Entity, unknown>>();
    beget(): Entity { this.souls.add(++this.last); return this.last; }
    bestow(who: Entity, gift: string, worth: unknown) { this.shelves.get(gift)!.set(who, worth); }
    peek(who: Entity, gift: string) { return this.shelves.get(gift)?.get(who); }
    ${members}
  }`;

describe('a method is told by its body, whatever its name', () => {
  const AT = { entity: 0, component: 1 };
  const LIST = '[...this.souls].filter((e) => gifts.every((one) => this.shelves.get(one)!.has(e)))';

  test('making, adding and getting', () => {
    expect(worldOf(realm(''))).toEqual({
      entities: { are: 'ids', reused: false },
      wrappers: {
        'Realm.beget': { does: 'make' },
        'Realm.bestow': { does: 'add', ...AT, values: 2 },
        'Realm.peek': { does: 'get', ...AT },
      },
    });
  });

  test.each([
    ['f(who: Entity, gift: string) { return !!this.shelves.get(gift)?.has(who); }', { does: 'has', ...AT }],
    [
      'f(gift: string, who: Entity) { return this.peek(who, gift) !== undefined; }',
      { does: 'has', entity: 1, component: 0 },
    ],
    [
      'f(who: Entity, ...gifts: string[]) { return gifts.every((one) => this.shelves.get(one)!.has(who)); }',
      { does: 'has', ...AT, variadic: true },
    ],
    ['f(who: Entity, gift: string) { this.shelves.get(gift)?.delete(who); }', { does: 'remove', ...AT }],
    [
      'f(who: Entity, gift: string) { const it = this.peek(who, gift); if (!it) throw new Error(); return it; }',
      { does: 'get', ...AT, throws: true },
    ],
    ['f(who: Entity) { this.souls.delete(who); }', { does: 'destroy', entity: 0 }],
    [
      'doomed = []; f(who: Entity) { this.doomed.push(who); } sweep() { for (const e of this.doomed) this.souls.delete(e); }',
      { does: 'destroy', entity: 0, waits: true },
    ],
    ['f(who: Entity) { return this.souls.has(who); }', { does: 'alive', entity: 0 }],
    [`f(...gifts: string[]) { return ${LIST}; }`, { does: 'query', component: 0, results: 'copy' }],
    [
      `f(gifts: string[], without: string[]): Entity[] { return ${LIST}; }`,
      { does: 'query', component: 0, excluded: 1, results: 'copy' },
    ],
    [
      `f(...gifts: string[]): Entity | undefined { return ${LIST}[0]; }`,
      { does: 'query', component: 0, results: 'first' },
    ],
    [
      '*f(gift: string) { for (const [e, data] of this.shelves.get(gift)!) yield [e, data]; }',
      { does: 'query', component: 0, results: 'copy', rows: { entity: '0', data: 1 } },
    ],
    [
      `f(...gifts: string[]) { return ${LIST}.map((entity) => ({ entity, components: [] })); }`,
      { does: 'query', component: 0, results: 'copy', rows: { entity: 'entity', data: 'components' } },
    ],
    [
      `f(gifts: string[], visit: (e: Entity, ...data: unknown[]) => void) { for (const e of ${LIST}) visit(e); }`,
      { does: 'query', component: 0, results: 'callback', rows: { entity: '0', data: 1 } },
    ],
    [
      'lists = new Map<string, Entity[]>(); f(gift: string): Entity[] { return this.lists.get(gift)!; } g(e: Entity) { for (const list of this.lists.values()) list.splice(list.indexOf(e), 1); }',
      { does: 'query', component: 0, results: 'live' },
    ],
    [
      'jobs = []; f(job) { this.jobs.push(job); } tick(dt) { for (const job of this.jobs) job(this, dt); }',
      { does: 'schedule' },
    ],
    [
      'f(who: Entity, gift: string): Option<unknown> { return some(this.peek(who, gift)); }',
      { does: 'nothing', ...AT },
    ],
  ])('%s', (method, wrapper) => expect(worldOf(realm(method))!.wrappers!['Realm.f']).toEqual(wrapper));

  test.each([
    'f(gift: string): unknown[] { return [...this.shelves.get(gift)!.values()]; }',
    'f(gift: string) { return this.shelves.get(gift)!.size; }',
    'parents = new Map(); f(child: Entity, parent: Entity) { this.parents.set(child, parent); }',
    'meshes = new Map(); f(who: Entity, mesh: object) { this.meshes.set(who, mesh); }',
    'meshes = new Map(); f(who: Entity) { this.meshes.delete(who); }',
    'tags = new Map(); f(who: Entity, tag: string) { this.tags.get(tag).add(who); }',
    'f() { return Math.random(); }',
    "f(): Entity { const e = this.beget(); this.bestow(e, 'fuel', {}); return e; }",
  ])('nothing is made of %s', (method) =>
    expect(worldOf(realm(method))!.wrappers).not.toHaveProperty(['Realm.f']),
  );

  test('ids that come back from a list are reused, unless they have a generation', () => {
    const maker = (id: string) =>
      realm(`free = []; spawn(): Entity { const id = this.free.pop() ?? this.last++; return ${id}; }`);
    expect(worldOf(maker('id'))!.entities!.reused).toBe(true);
    expect(worldOf(maker('id | (this.generations[id] << 20)'))!.entities!.reused).toBe(false);
  });
});

describe('no ECS is seen in', () => {
  const BILLING = 'export class BillingSystem { private seen = new Map(); update() {} }';

  test.each([
    [
      'a database',
      `export class Database { private tables = new Map<string, Map<number, object>>(); private next = 0;
        create() { return this.next++; }
        add(id: number, table: string, row: object) { this.tables.get(table)!.set(id, row); }
        get(id: number, table: string) { return this.tables.get(table)?.get(id); }
        query(table: string) { return [...this.tables.get(table)!.keys()]; } }`,
    ],
    [
      'a database in a file that speaks of entities',
      `export type EntityId = string;
      export class Db { private tables = new Map<string, Map<number, object>>();
        add(id: number, table: string, row: object) { this.tables.get(table)!.set(id, row); }
        get(id: number, table: string) { return this.tables.get(table)?.get(id); }
        query(table: string): number[] { return [...this.tables.get(table)!.keys()]; } }`,
    ],
    [
      'a repository',
      `interface Entity { id: string; createdAt?: Date; updatedAt?: Date }
      export class EntityManager { private rows = new Map<string, Entity>();
        add(entity: Entity) { this.rows.set(entity.id, entity); }
        get(id: string) { return this.rows.get(id); }
        remove(entity: Entity) { this.rows.delete(entity.id); }
        query(test: (entity: Entity) => boolean): Entity[] { return [...this.rows.values()].filter(test); } }`,
    ],
    [
      'an event bus',
      `export class Bus { private handlers = new Map<string, Set<Function>>();
        add(type: string, component: Function) { this.handlers.get(type)!.add(component); }
        get(type: string) { return this.handlers.get(type); }
        query(...types: string[]) { return types.flatMap((type) => [...this.handlers.get(type)!]); } }`,
    ],
    [
      'a dependency container',
      `export class ComponentRegistry { private made = new Map<Function, object>();
        add(component: object) { this.made.set(component.constructor, component); }
        get<T>(type: new () => T) { return this.made.get(type) as T; }
        query(...types: Function[]) { return types.map((type) => this.made.get(type)); } }`,
    ],
  ])('%s', (_, source) => expect(worldOf(source, BILLING)).toBeUndefined());

  test('tables that no system runs on', () => expect(worldOf(realm(''), '')).toBeUndefined());
});

test('the config corrects a method, and leaves the others', () => {
  const config =
    '\n// file: tenet.config.json\n{ "entities": { "reused": true }, "wrappers": { "Realm.peek": { "does": "nothing" } } }';
  expect(worldOf(realm(''), SYSTEM + config)).toMatchObject({
    entities: { are: 'ids', reused: true },
    wrappers: { 'Realm.peek': { does: 'nothing' }, 'Realm.beget': { does: 'make' } },
  });
});

test('an edit that changes what the world does is followed, and any other keeps what is known', () => {
  const game =
    "import type { Realm } from './realm'; export function burnSystem(realm: Realm, dt) { realm.peek(1, 'fuel'); }";
  const { workspace } = projectOf({ 'realm.ts': realm(''), 'game.ts': game });
  const names = () => catalogOfProject(workspace, ROOT).components.map(({ name }) => name);
  const before = dialectsOfProject(workspace, ROOT);
  expect(names()).toEqual(['fuel']);

  workspace.open(`${ROOT}/realm.ts`, realm('size = 0;'));
  workspace.open(`${ROOT}/game.ts`, game.replace('fuel', 'oil'));
  expect(dialectsOfProject(workspace, ROOT)).toBe(before);
  expect(names()).toEqual(['oil']);

  workspace.open(`${ROOT}/realm.ts`, realm('').replace('peek', 'look'));
  expect(names()).toEqual([]);
});

test('a local that is given itself again and again is followed once', () => {
  const method = `f(x) { let node = make(); ${'node = node.next;'.repeat(60)} node.add(x); }`;
  expect(worldOf(realm(method))!.wrappers).not.toHaveProperty(['Realm.f']);
});
