// Components as typed arrays that entity ids index, for the libraries that leave storage to their users.
import { COUNT, KINDS, LETTERS, positionOf, velocityOf } from '../suite.ts';

export interface Letter {
  readonly id: number;
  readonly value: Float32Array;
}

export type Vectors = Readonly<Record<'x' | 'y' | 'z', Float32Array>>;

const letter = (id: number): Letter => ({ id, value: new Float32Array(KINDS.length * COUNT + 1) });

export const letters = LETTERS.map((_, id) => letter(id));
export const [A, B, C, D, E] = letters as [Letter, Letter, Letter, Letter, Letter];
export const Z = letters.at(-1)!;
export const Data = letter(letters.length);
export const five = [A, B, C, D, E];

export function vectors(count: number): Vectors {
  return { x: new Float32Array(count + 1), y: new Float32Array(count + 1), z: new Float32Array(count + 1) };
}

/** Gives entity `id` the values of mover number `k`. */
export function setMover(Position: Vectors, Velocity: Vectors, id: number, k: number): number {
  ({ x: Position.x[id], y: Position.y[id], z: Position.z[id] } = positionOf(k));
  ({ x: Velocity.x[id], y: Velocity.y[id], z: Velocity.z[id] } = velocityOf(k));
  return id;
}
