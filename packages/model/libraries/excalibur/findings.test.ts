import { test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { EXCALIBUR, excaliburEngine } from '../../../../rules/tests/preludes.ts';
import { expectSilence } from '../../tests/library-use.ts';

const access = checkerOf('no-unguaranteed-access');
const leak = checkerOf('no-query-leak');

test('the idioms of the guide get no finding', () => {
  expectSilence(`
    import * as ex from 'excalibur';
    class Search extends ex.Component {
      readonly dependencies = [ex.TransformComponent, ex.MotionComponent];
      declare owner: ex.Actor;
      constructor(public target: ex.Vector) { super(); }
      onAdd(owner: ex.Entity) { owner.addTag('searching'); }
      onRemove(previous: ex.Entity) { previous.removeTag('searching'); }
      clone() { return new Search(this.target.clone()); }
      serialize() { return { x: this.target.x }; }
      deserialize(data) { this.target = ex.vec(data.x, 0); }
    }
    class SearchSystem extends ex.System {
      static priority = ex.SystemPriority.Lower;
      systemType = ex.SystemType.Update;
      query!: ex.Query<typeof Search>;
      constructor(private world: ex.World) { super(); }
      onInitialize(world: ex.World, scene: ex.Scene) {
        this.query = world.query({ components: { all: [Search] }, tags: { not: ['asleep'] } });
        this.query.entityAdded$.subscribe((entity) => { entity.on('kill', () => console.log('gone')); });
        this.query.entityRemoved$.subscribe((entity) => console.log(entity.get(Search).target));
        for (const entity of this.query.entities) entity.on('kill', () => {});
        scene.input.keyboard.on('press', () => {});
      }
      onUpdate(elapsed: number) {
        for (const entity of this.query.getEntities((a, b) => a.id - b.id)) {
          entity.get(ex.MotionComponent).vel = entity.get(Search).target.sub(entity.get(ex.TransformComponent).pos);
          entity.get(ex.GraphicsComponent)?.hide();
          const spark = new ex.Actor();
          spark.on('exitviewport', () => spark.kill());
          this.world.add(spark);
          entity.removeComponent(Search, true);
        }
      }
    }
    export class Level extends ex.Scene {
      async onInitialize() {
        this.world.add(SearchSystem);
        const sign = new ex.Label({ text: 'Here' });
        await fetch('/');
        sign.addComponent(new Search(ex.vec(1, 1)));
      }
    }`);
});

test.each([
  'world.queryManager.createQuery([Position]).entities',
  'scene.world.query([Position] as const).entitiesSet',
  'scene.engine.currentScene.world.query({ components: { all: [Position] }, tags: { all: ["car"] } }).getEntities()',
  'world.query({ tags: { any: ["car"] } }).entities',
  'world.queryTags(["car"]).entities',
  'world.query([ex.BodyComponent]).entities',
])('a query is known however it is made: %s', (entities) => {
  access(`${EXCALIBUR}
    export function heal(world: ex.World, scene: ex.Scene) { for (const e of ${entities}) «e.get(Health)».points++; }`);
});

test("the library's components bring others, also through the project's", () => {
  access(`${EXCALIBUR}
    class Heavy extends ex.BodyComponent {}
    class Dancer extends ex.Component { dependencies = [ex.ActionsComponent]; }
    export function drag(world: ex.World) {
      for (const e of world.query([Heavy]).entities) e.get(ex.BodyComponent).mass * e.get(ex.MotionComponent).vel.x;
      for (const e of world.query([Dancer]).entities) e.get(ex.TransformComponent).pos.x;
      for (const e of world.query([ex.MotionComponent]).entities) «e.get(ex.BodyComponent)».mass;
    }`);
});

test('before 0.29, a system is handed the entities of the `types` that it lists', () => {
  access(`
    import * as ex from 'excalibur';
    enum Kind { Fuel = 'game.fuel' }
    class Fuel extends ex.Component<Kind.Fuel> { readonly type = Kind.Fuel; litres = 1; }
    class Boost extends ex.Component<'game.boost'> { readonly type = 'game.boost'; power = 1; }
    export class Burn extends ex.System<Fuel> {
      readonly types = [Kind.Fuel, 'ex.body'] as const;
      update(cars: ex.Entity[]) {
        for (const car of cars) car.get(Fuel)!.litres -= car.get(ex.MotionComponent)!.vel.x * «car.get(Boost)»!.power;
      }
    }
    export class Other extends ex.System {
      readonly types = ['game.fuel', 'of.a.plugin'] as const;
      update(cars: ex.Entity[]) { for (const car of cars) car.get(Boost)!.power; }
    }`);
});

test("the library's actors are entities, and so are their subclasses", () => {
  checkerOf('no-entity-reference')(`${EXCALIBUR}
    class Door extends ex.Trigger {}
    export class Links extends ex.Component { «sign»?: ex.Label; «doors»: Door[] = []; «bar» = new ex.ScreenElement(); at?: ex.Vector; }`);
});

test.each([
  'this.movers.entityAdded$.«subscribe(() => {})»',
  'this.movers.entityRemoved$.«register({ notify() {} })»',
  'this.movers.entityAdded$.«subscribe(this.greet)»',
  'this.movers.entityAdded$.unsubscribe(this.greet); this.movers.entityAdded$.subscribe(this.greet)',
  `scene.input.keyboard.«on('press', this.greet)»`,
  `scene.engine.input.pointers.primary.«on('down', () => {})»`,
  `for (const e of this.movers.entities) e.«on('kill', () => {})»`,
  `for (const e of this.movers.entities) { e.on('kill', () => {}); e.removeComponent(Position); }`,
  `for (const e of this.movers.entities) { if (e.get(Position).x) continue; e.on('kill', () => {}); }`,
])('a subscription in each frame leaks if it piles up: %s', (code) => {
  leak(excaliburEngine(`greet() {} onPreUpdate(scene: ex.Scene) { ${code}; }`));
});

const loop = checkerOf('no-structural-change-in-loop');
const on = (version: string, code: string) => `${code}
// file: package.json
{ "dependencies": { "excalibur": "^${version}" } }`;

test.each([
  '«e.removeComponent(Position, true)»',
  '«world.remove(e, false)»',
  'e.removeComponent(Position)',
  'world.remove(e)',
])('an immediate change disturbs a loop only before 0.32: %s', (change) => {
  const code = excaliburEngine(
    `update(world: ex.World) { for (const e of this.movers.entities) ${change}; }`,
  );
  loop(on('0.30.3', code));
  loop(on('0.32.0', code.replace(/[«»]/g, '')));
});
