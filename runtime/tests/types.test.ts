import ts from 'typescript';
import { expect, test } from 'vitest';
import { compile } from './compile.ts';

// A line that must not compile ends with the compiler's error code. Every other line must compile.
const source = `
import { array, component, descriptor, Engine, entityId, entityView, f32, implemented, object, oneOf, optional, World, write } from 'tenet-ecs';
import { event, group, Hierarchy, index, sequencer, singleton, step, str, Tasks, uniqueIndex, wait } from 'tenet-ecs';
import type { EntityId, Query, Routine, Row } from 'tenet-ecs';

export const Position = component('Position', { x: f32, y: f32 });
export const Velocity = component('Velocity', { x: f32, y: f32 });
export const Target = component('Target', { id: entityId });
export const Frozen = component('Frozen');
export const Look = component('Look', { mood: oneOf('calm', 'angry'), tint: array(f32, 3), bag: object(() => ({ items: [''] })) });
export const Mesh = implemented<{ scale: { x: number } }>('Mesh');
export const Ship = descriptor('Ship', [Position, Velocity]);
export const Movers = entityView({ position: write(Position), velocity: Velocity, target: optional(write(Target)) }, { without: [Frozen] });
export const Readers = entityView({ look: Look, mesh: Mesh });
export const Writers = entityView({ look: write(Look), mesh: write(Mesh) });

export class MovementEngine extends Engine {
  readonly #movers: Query<typeof Movers> = this.query(Movers);
  readonly #arrivals = this.added(Movers);

  override update(dt: number): void {
    for (const row of this.#movers) {
      const { id, position, velocity, target } = row;
      position.x += velocity.x * dt;
      if (target) target.id = id;
      this.entities.destroy(id);
      velocity.x = 1; // 2540
      row.position = velocity; // 2540
      row.health; // 2339
      position.z; // 2339
      target.id; // 18048
      if (target) target.id = 5; // 2322
    }
    for (const { count, position, velocity } of this.#movers.chunks()) {
      position.x[count - 1] = velocity.x[0]!;
      velocity.x[0] = 1; // 2542
    }
    this.#arrivals.each(({ velocity }) => (velocity.y = 0)); // 2540
    this.#movers.first().id; // 2532
    this.world; // 2339
  }
}

export function paint(reader: Row<typeof Readers>, writer: Row<typeof Writers>): void {
  writer.look.mood = reader.look.mood;
  writer.look.tint[2] += reader.look.tint[0];
  writer.look.tint.set(reader.look.tint);
  writer.look.bag.items.push('key');
  writer.mesh.scale.x = reader.mesh.scale.x;
  writer.look.mood = 'sad'; // 2322
  reader.look.tint[0] = 1; // 2540
  reader.look.tint.fill(0); // 2339
  reader.look.bag.items.push('key'); // 2339
  reader.mesh.scale.x = 1; // 2540
}

export const engine = new MovementEngine();
export const world = new World({ engines: [engine] });
export const ship: EntityId = world.entities.build(Ship, Velocity({ x: 2 }), Frozen, Look({ tint: [1, 2, 3] }));
export const hovered = world.query(Movers).get(ship)!.position;
export const same: typeof Position = Velocity; // 2322
engine.entities; // 2445
world.entities.destroy(1); // 2345
world.entities.build(Position); // 2345
world.entities.remove(ship, Position({})); // 2345
Velocity({ z: 1 }); // 2353
Velocity({ x: '1' }); // 2322
Frozen({ x: 1 }); // 2322
Mesh({}); // 2345
entityView({ id: Position }); // 2322
entityView({ position: Position({}) }); // 2322
write(optional(Position)); // 2769

export const Score = singleton('Score', { points: f32 });
export const Red = group('Red', { morale: f32 });
export const Hit = event('Hit', { target: entityId, amount: f32 });
export const Damage = step('Damage', { target: entityId, amount: f32 }, ['alive', 'dead']);
export const Die = step('Die', { target: entityId });
export const Taunt = step('Taunt', { text: str });
export const ByCell = index(Movers, ({ position }) => Math.floor(position.x));
export const ByMood = uniqueIndex(Writers, ({ look }) => look.mood);
export const Reds = entityView({ position: Position }, { with: [Red] });
export const combat = sequencer('Combat').after(Damage, { alive: Damage, dead: [Die] }).after(Die, Die);
export const arena = new World({ engines: [combat] });

export class CombatEngine extends Engine {
  readonly #read = this.use(Score);
  readonly #written = this.use(write(Score));
  readonly #red = this.use(write(Red));
  readonly #hits = this.sender(Hit);
  readonly #tasks = this.use(Tasks);
  readonly #cells = this.use(ByCell);
  readonly #moods = this.use(ByMood);

  constructor() {
    super();
    this.on(Hit, ({ amount }) => (this.#written.points += amount));
    this.on(Damage, (token) => (--token.amount > 0 ? 'alive' : 'dead'));
    this.on(Die, ({ target }) => this.entities.isAlive(target));
    this.on(Hit, (hit) => (hit.amount = 0)); // 2540
    this.on(Damage, () => 'hurt'); // 2322
    this.on(Score, () => {}); // 2345
    this.use(Position); // 2345
    this.use(write(Hierarchy)); // 2769
  }

  *#flee(): Routine<number> {
    const [, text] = yield* wait.all(wait.seconds(1), wait.promise(Promise.resolve('')));
    yield wait.frames(1); // 2322
    return text.length + (yield);
  }

  override update(): void {
    this.#red.shared.morale = this.#read.points + (this.#tasks.run(this.#flee(), { entity: ship }).result ?? 0);
    this.#tasks.run(function* () { yield; });
    this.entities.add(ship, Red);
    for (const { id, position } of this.#cells.rows(0)) this.#hits.send({ target: id, amount: position.x++ });
    this.#moods.get('calm')?.look.bag.items.pop();
    this.#read.points = 1; // 2540
    this.#hits.send({ amount: 'much' }); // 2322
    this.#moods.id('sad'); // 2345
  }
}
world.use(Red).shared.morale = 1; // 2540
combat.after(Die, Damage); // 2345
combat.after(Damage, Taunt); // 2345
combat.after(Damage, { hurt: Die }); // 2353
index(Movers, ({ position }) => position.x++); // 2540
`;

const { program, errors } = compile({ '/user.ts': source });

test('right code compiles, and wrong code fails for the right reason', () => {
  const marked = source.split('\n').filter((line) => /\/\/ \d+$/.test(line));
  expect(
    errors.map(({ line, code, message }) => `${line?.replace(/\d+$/, String(code)) ?? message}`),
  ).toEqual(marked.map((line) => line.trim()));
});

test('a term reads as its plain fields on hover', () => {
  const checker = program.getTypeChecker();
  const exports = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile('/user.ts')!)!,
  );
  const type = checker.getTypeOfSymbol(exports.find(({ name }) => name === 'hovered')!);
  expect(checker.typeToString(type, undefined, ts.TypeFormatFlags.None)).toBe('{ x: number; y: number; }');
});
