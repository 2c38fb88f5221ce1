// The worlds that both ways of looping in koota run in.
import { createQuery, createWorld, type Entity, type Trait, trait } from 'koota';
import {
  COUNT,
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

type Letter = Trait<{ value: number }>;

const letters: Letter[] = LETTERS.map(() => trait({ value: 0 }));
export const [A, B, C, D, E] = letters as [Letter, Letter, Letter, Letter, Letter];
export const Z = letters.at(-1)!;
export const Data = trait({ value: 0 });
const Position = trait({ x: 0, y: 0, z: 0 });
const Velocity = trait({ x: 0, y: 0, z: 0 });
export const movers = createQuery(Position, Velocity);
export const world = createWorld();

const five = [A, B, C, D, E];
const totals = (traits: Letter[]) => () =>
  traits.map((one) => sum(world.query(one), (entity) => entity.get(one)!.value));

export function packed(step: () => void): Trial {
  times(COUNT, () => world.spawn(...five.map((letter) => letter({ value: 1 }))));
  return { step, result: totals(five) };
}

export function mixed(step: () => void): Trial {
  for (const kind of KINDS)
    times(COUNT, () => world.spawn(...kind.map((k) => letters[k]!({ value: k + 1 }))));
  return { step, result: totals(five) };
}

export function fragmented(step: () => void): Trial {
  for (const letter of letters) times(FRAGMENT, () => world.spawn(letter({ value: 1 }), Data({ value: 1 })));
  return { step, result: totals([Data, Z]) };
}

export function moving(step: () => void): Movement<Entity> {
  return {
    build: (k) => world.spawn(Position(positionOf(k)), Velocity(velocityOf(k))),
    destroy: (entity) => entity.destroy(),
    step,
    result: () => [sum(world.query(movers), (entity) => sum(Object.values(entity.get(Position)!), Number))],
  };
}
