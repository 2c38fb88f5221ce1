// The worlds that both ways of looping in Tenet run in.
import {
  component,
  type Component,
  descriptor,
  Engine,
  type Entities,
  type EntityId,
  entityView,
  type EntityView,
  f32,
  type Query,
  World,
  write,
} from 'tenet-ecs';
import {
  COUNT,
  DT,
  FRAGMENT,
  KINDS,
  LETTERS,
  type Movement,
  positionOf,
  sum,
  times,
  type Trial,
  velocityOf,
} from '../suite.ts';

type Letter = Component<string, { value: typeof f32 }>;

const letters: Letter[] = LETTERS.map((name) => component(name, { value: f32 }));
export const [A, B, C, D, E] = letters as [Letter, Letter, Letter, Letter, Letter];
export const Z = letters.at(-1)!;
export const Data: Letter = component('Data', { value: f32 });
export const Position = component('Position', { x: f32, y: f32, z: f32 });
export const Velocity = component('Velocity', { x: f32, y: f32, z: f32 });
export const MoverView = entityView({ position: write(Position), velocity: Velocity });
const Mover = descriptor('Mover', [MoverView]);
const Thing = descriptor('Thing', []);

/** An engine in one expression. Each has a loop of its own, as it would in a class of its own. */
export function engine<V extends EntityView>(
  view: V,
  update: (query: Query<V>, entities: Entities) => void,
): Engine {
  return new (class extends Engine {
    readonly #query = this.query(view);

    override update(): void {
      update(this.#query, this.entities);
    }
  })();
}

function trial(engines: Engine[], count: number, kinds: [Letter, number][][], summed: Letter[]): Trial {
  const world = new World({ engines });
  for (const kind of kinds)
    times(count, () => world.entities.build(Thing, ...kind.map(([Letter, value]) => Letter({ value }))));
  return {
    step: () => world.update(DT),
    result: () => summed.map((letter) => sum(world.query(entityView({ letter })), (row) => row.letter.value)),
  };
}

const five = [A, B, C, D, E];

export const packed = (...engines: Engine[]): Trial =>
  trial(engines, COUNT, [five.map((letter) => [letter, 1])], five);

export const mixed = (...engines: Engine[]): Trial =>
  trial(
    engines,
    COUNT,
    KINDS.map((kind) => kind.map((k) => [letters[k]!, k + 1])),
    five,
  );

export const fragmented = (...engines: Engine[]): Trial =>
  trial(
    engines,
    FRAGMENT,
    letters.map((letter) => [
      [letter, 1],
      [Data, 1],
    ]),
    [Data, Z],
  );

export function numbered(tally: { total: number }, ...engines: Engine[]): Trial {
  const world = new World({ engines });
  times(COUNT, (k) => world.entities.build(Thing, A({ value: k + 1 })));
  return {
    step: () => world.update(DT),
    result: () => [tally.total, world.query(entityView({ b: B })).count],
  };
}

export function movementIn(world: World): Movement<EntityId> {
  return {
    build: (k) => world.entities.build(Mover, Position(positionOf(k)), Velocity(velocityOf(k))),
    destroy: (id) => world.entities.destroy(id),
    step: () => world.update(DT),
    result: () => [sum(world.query(MoverView), ({ position: { x, y, z } }) => x + y + z)],
  };
}
