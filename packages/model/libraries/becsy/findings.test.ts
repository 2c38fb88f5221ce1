import { test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { BECSY, becsyEngine } from '../../../../rules/tests/preludes.ts';
import { expectSilence } from '../../tests/library-use.ts';

const access = checkerOf('no-unguaranteed-access');
const reference = checkerOf('no-entity-reference');

test('the idioms of the guide get no finding', () => {
  expectSilence(`
    import { co, component, field, system, System, Type, World, type Entity } from '@lastolivegames/becsy';
    class Vector { x = 0; y = 0; add(other: Vector) { this.x += other.x; } }
    const Phase = World.defineEnum('Phase');
    @component(Phase) class Solid { @field.float32 declare hardness: number; }
    @component({ storage: 'compact' }) class Clock { @field.float64 declare seconds: number; @field.ref declare focus?: Entity; }
    @component class Body {
      @field.float64.vector(['x', 'y'], Vector) declare at: Vector;
      @field.float64.vector(3) declare spin: number[] & { asTypedArray(): Float64Array };
      @field(Type.vector(Type.int8, 2)) declare cell: { 0: number; asTypedArray(): Int8Array };
      @field({ type: Type.int8, default: 1 }) declare mass: number;
      @field.ref declare parent?: Entity;
      @field.backrefs(Body, 'parent') declare children: Entity[];
      static validate(entity: Entity) { if (entity.countHas(Solid, Clock) > 1) throw new Error('Too much'); }
    }
    @system class Input extends System {}
    const Late = System.group(Input);
    @system(Late, (s) => s.after(Input).beforeReadersOf(Body)) class Move extends System {
      private readonly order = this.schedule((s) => s.inAnyOrderWith(Input));
      private readonly clock: Clock = this.singleton.write(Clock, { seconds: 0 });
      private readonly bodies = this.query((q) =>
        q.added.current.and.removed.with(Body).write.orderBy((entity) => entity.ordinal).using(Phase).write);
      execute() {
        this.clock.seconds += this.delta;
        for (const entity of this.bodies.current) {
          this.clock.focus = entity;
          if (entity.hasSomeOf(Solid)) entity.write(Solid).hardness++;
          if (entity.hasAllOf(Solid, Clock)) entity.read(Clock).seconds;
          for (const child of entity.read(Body).children) child.write(Body).mass++;
          if (entity.read(Body).mass > 9) entity.delete();
        }
        for (const entity of this.bodies.added) this.grow(entity.hold());
        this.accessRecentlyDeletedData();
        for (const entity of this.bodies.removed) console.log(entity.read(Body).mass);
      }
      @co *grow(entity: Entity) {
        co.cancelIfCoroutineStarted().scope(entity);
        co.cancelIfComponentMissing(Body);
        yield co.waitForSeconds(1);
        entity.write(Body).mass++;
      }
    }
    const world = await World.create({ defs: [Phase] });
    world.build((sys) => { sys.createEntity(Body, { parent: sys.createEntity(Body) }); });`);
});

test('a singleton is neither state nor borrowed, however the engine gets it', () => {
  expectSilence(`
    import { System, Type, World } from '@lastolivegames/becsy';
    export class Tide { static schema = { level: Type.float32 }; }
    export class Moon { static schema = { pull: Type.float32 }; }
    export class Waves extends System {
      moon = this.singleton.read(Moon);
      constructor() { super(); const { singleton } = this; this.tide = singleton.write(Tide); }
      initialize() { addEventListener('click', () => { this.tide.level = 0; }); }
      async prepare() { const { tide } = this; await fetch('/'); tide.level = 1; }
      execute() { this.tide.level += this.moon.pull; }
    }
    World.create({ defs: [Tide, Moon, Waves] });`);
});

test("an entity's component is still state", () => {
  checkerOf('stateless-engine')(
    becsyEngine(
      '«last»?: Position; execute() { this.last?.x; for (const e of this.movers.current) this.last = e.read(Position); }',
    ),
  );
});

const reading = (builder: string, read: string) => `${BECSY}
  const placed = (q) => q.current.with(Position);
  export class Move extends System {
    movers = this.query(${builder});
    execute() { for (const e of this.movers.current) { e.read(Position).x; ${read}.points; } }
  }`;

test.each([
  'placed',
  '(q) => placed(q).using(Health)',
  '(q) => { const some = q.current; some.with(Position); }',
  'function (q) { q.current; return q["with"](Position).usingAll.write; }',
  '(q) => { q.current.with(Position); if (debug) q.without(Position); }',
])('the builder is followed: %s', (builder) => {
  access(reading(builder, '«e.read(Health)»'));
});

test.each([
  '(q) => { const some = placed(q); some.with(Health); }',
  '(q) => { placed(q); if (debug) q.with(Health); }',
  '(q) => elsewhere(q.current.with(Position))',
  '(q) => q.current.with(Position)[clause](Health)',
])('what the builder may also have been told is not reported: %s', (builder) => {
  access(reading(builder, 'e.read(Health)'));
});

test('an enum stands for its members, and guarantees nothing else', () => {
  access(`${BECSY}
    import { component, World } from '@lastolivegames/becsy';
    class Walk { @field.float32 declare pace: number; }
    const Gait = World.defineEnum('Gait', Walk);
    @component(Gait) class Run { @field.float32 declare pace: number; }
    export class Move extends System {
      movers = this.query((q) => q.current.withAny(Gait).withAny(Position, Health));
      runners = this.query((q) => q.current.withAny(Gait));
      execute() {
        for (const e of this.movers.current) e.has(Walk) ? e.read(Walk).pace : e.read(Run).pace;
        for (const e of this.runners.current) { «e.read(Run)».pace; «e.read(Health)».points; }
      }
    }`);
});

test('a field is a ref by its type, however that is written', () => {
  reference(`
    import { field as is, Type as Kind, type Entity } from '@lastolivegames/becsy';
    const link = Kind.ref;
    export class Links {
      @is(link) declare a: Entity;
      @is({ type: () => Kind.backrefs(Links, 'a') }) declare b: Entity[];
      @is . ref declare c: Entity;
      @is(/* not Kind.ref */ Kind.object) declare «d»: Entity;
      static schema = { 'e': { type: link } };
      declare e: Entity;
    }`);
});
