import type * as Becsy from '@lastolivegames/becsy';
import {
  COUNT,
  DT,
  FRAGMENT,
  KINDS,
  LETTERS,
  positionOf,
  type Suite,
  sum,
  times,
  type Trial,
  type Vector,
  velocityOf,
} from '../suite.ts';

// The build without checks, which has no types of its own.
const FAST_BUILD = '@lastolivegames/becsy/lib/perf.js';
const { System, Type, World } = (await import(FAST_BUILD)) as typeof Becsy;

type Letter = Becsy.ComponentType<{ value: number }>;
type Run = (entities: readonly Becsy.Entity[], system: Becsy.System) => void;

function component<Data extends object>(name: string, ...fields: string[]): Becsy.ComponentType<Data> {
  const schema = Object.fromEntries(fields.map((field) => [field, Type.float32]));
  return Object.assign(
    Object.defineProperty(function () {}, 'name', { value: name }),
    { schema },
  ) as never;
}

const letters: Letter[] = LETTERS.map((name) => component(name, 'value'));
const [A, B, C, D, E] = letters as [Letter, Letter, Letter, Letter, Letter];
const five = [A, B, C, D, E];
const Z = letters.at(-1)!;
const Data: Letter = component('Data', 'value');
const Position = component<Vector>('Position', 'x', 'y', 'z');
const Velocity = component<Vector>('Velocity', 'x', 'y', 'z');

let previous: Becsy.SystemType<Becsy.System> | undefined;
const queries: Becsy.Query[] = [];

/** Systems run in the order in which they are made. */
function system(
  types: Becsy.ComponentType<object>[],
  run: Run,
  others: Letter[] = [],
): Becsy.SystemType<Becsy.System> {
  const before = previous;
  return (previous = class extends System {
    readonly entities = this.query((q) => q.current.with(...types).write.using(...others).write);

    constructor() {
      super();
      if (before) this.schedule((s) => s.after(before));
      queries.push(this.entities);
    }

    override execute(): void {
      run(this.entities.current, this);
    }
  });
}

async function trial(
  systems: Becsy.SystemType<Becsy.System>[],
  populate: (world: Becsy.World) => void,
  result: () => number[],
): Promise<Trial> {
  const world = await World.create({
    defs: [letters, Data, systems],
    maxEntities: 10 * COUNT,
    maxLimboComponents: 10 * COUNT,
  });
  populate(world);
  return { step: () => world.execute(), result };
}

const holders = (type: Becsy.ComponentType<object>): Becsy.Entity[] =>
  [...new Set(queries.flatMap(({ current }) => current))].filter(
    (entity) => entity.alive && entity.has(type),
  );
const totals = (types: Letter[]) => () =>
  types.map((type) => sum(holders(type), (entity) => entity.read(type).value));

export const suite: Suite = {
  packed_5: () =>
    trial(
      [
        system([A], (entities) => {
          for (const entity of entities) entity.write(A).value += 1;
        }),
        system([B], (entities) => {
          for (const entity of entities) entity.write(B).value += 1;
        }),
        system([C], (entities) => {
          for (const entity of entities) entity.write(C).value += 1;
        }),
        system([D], (entities) => {
          for (const entity of entities) entity.write(D).value += 1;
        }),
        system([E], (entities) => {
          for (const entity of entities) entity.write(E).value += 1;
        }),
      ],
      (world) => times(COUNT, () => world.createEntity(...five.flatMap((type) => [type, { value: 1 }]))),
      totals(five),
    ),

  simple_iter: () =>
    trial(
      [
        system([A, B], (entities) => {
          for (const entity of entities) {
            const a = entity.write(A);
            const b = entity.write(B);
            const value = a.value;
            a.value = b.value;
            b.value = value;
          }
        }),
        system([C, D], (entities) => {
          for (const entity of entities) {
            const c = entity.write(C);
            const d = entity.write(D);
            const value = c.value;
            c.value = d.value;
            d.value = value;
          }
        }),
        system([C, E], (entities) => {
          for (const entity of entities) {
            const c = entity.write(C);
            const e = entity.write(E);
            const value = c.value;
            c.value = e.value;
            e.value = value;
          }
        }),
      ],
      (world) =>
        KINDS.forEach((kind) =>
          times(COUNT, () => world.createEntity(...kind.flatMap((k) => [letters[k]!, { value: k + 1 }]))),
        ),
      totals(five),
    ),

  frag_iter: () =>
    trial(
      [
        system([Data], (entities) => {
          for (const entity of entities) entity.write(Data).value += 1;
        }),
        system([Z], (entities) => {
          for (const entity of entities) entity.write(Z).value += 1;
        }),
      ],
      (world) =>
        letters.forEach((type) =>
          times(FRAGMENT, () => world.createEntity(type, { value: 1 }, Data, { value: 1 })),
        ),
      totals([Data, Z]),
    ),

  entity_cycle() {
    const tally = { total: 0 };
    return trial(
      [
        system(
          [A],
          (entities, self) => {
            for (const entity of entities) self.createEntity(B, { value: entity.read(A).value });
          },
          [B],
        ),
        system([B], (entities) => {
          for (const entity of entities) {
            tally.total += entity.read(B).value;
            entity.delete();
          }
        }),
      ],
      (world) => times(COUNT, (k) => world.createEntity(A, { value: k + 1 })),
      () => [tally.total, totals([B])()[0]!],
    );
  },

  add_remove() {
    const tally = { total: 0 };
    return trial(
      [
        system(
          [A],
          (entities) => {
            for (const entity of entities) entity.add(B, { value: entity.read(A).value });
          },
          [B],
        ),
        system([B], (entities) => {
          for (const entity of entities) {
            tally.total += entity.read(B).value;
            entity.remove(B);
          }
        }),
      ],
      (world) => times(COUNT, (k) => world.createEntity(A, { value: k + 1 })),
      () => [tally.total, totals([B])()[0]!],
    );
  },

  async movement(count) {
    const mover = system([Position, Velocity], (entities) => {
      for (const entity of entities) {
        const position = entity.write(Position);
        const velocity = entity.read(Velocity);
        position.x += velocity.x * DT;
        position.y += velocity.y * DT;
        position.z += velocity.z * DT;
      }
    });
    // Destroyed entities keep their room until frames have run.
    const room = 2.5 * count;
    const limits = { maxEntities: room, maxLimboComponents: 2 * room, maxShapeChangesPerFrame: 5 * room };
    const world = await World.create({ defs: [Position, Velocity, mover], ...limits });
    let builder: Becsy.System;
    return {
      edit: (changes) => world.build((system) => ((builder = system), changes())),
      build: (k) =>
        builder.createEntity(Position, { ...positionOf(k) }, Velocity, { ...velocityOf(k) }).hold(),
      destroy: (entity: Becsy.Entity) => entity.delete(),
      step: () => world.execute(),
      result: () => [
        sum(holders(Position), (entity) => {
          const { x, y, z } = entity.read(Position);
          return x + y + z;
        }),
      ],
    };
  },
};
