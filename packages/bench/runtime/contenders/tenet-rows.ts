import { descriptor, Engine, entityView, World, write } from 'tenet-ecs';
import type { Suite } from '../suite.ts';
import {
  A,
  B,
  C,
  D,
  Data,
  E,
  engine,
  fragmented,
  mixed,
  movementIn,
  MoverView,
  numbered,
  packed,
  Z,
} from './tenet.ts';

export class MovementEngine extends Engine {
  readonly #movers = this.query(MoverView);

  override update(dt: number): void {
    for (const { position, velocity } of this.#movers) {
      position.x += velocity.x * dt;
      position.y += velocity.y * dt;
      position.z += velocity.z * dt;
    }
  }
}

export const suite: Suite = {
  packed_5: () =>
    packed(
      engine(entityView({ a: write(A) }), (query) => {
        for (const { a } of query) a.value += 1;
      }),
      engine(entityView({ b: write(B) }), (query) => {
        for (const { b } of query) b.value += 1;
      }),
      engine(entityView({ c: write(C) }), (query) => {
        for (const { c } of query) c.value += 1;
      }),
      engine(entityView({ d: write(D) }), (query) => {
        for (const { d } of query) d.value += 1;
      }),
      engine(entityView({ e: write(E) }), (query) => {
        for (const { e } of query) e.value += 1;
      }),
    ),

  simple_iter: () =>
    mixed(
      engine(entityView({ a: write(A), b: write(B) }), (query) => {
        for (const { a, b } of query) {
          const value = a.value;
          a.value = b.value;
          b.value = value;
        }
      }),
      engine(entityView({ c: write(C), d: write(D) }), (query) => {
        for (const { c, d } of query) {
          const value = c.value;
          c.value = d.value;
          d.value = value;
        }
      }),
      engine(entityView({ c: write(C), e: write(E) }), (query) => {
        for (const { c, e } of query) {
          const value = c.value;
          c.value = e.value;
          e.value = value;
        }
      }),
    ),

  frag_iter: () =>
    fragmented(
      engine(entityView({ data: write(Data) }), (query) => {
        for (const { data } of query) data.value += 1;
      }),
      engine(entityView({ z: write(Z) }), (query) => {
        for (const { z } of query) z.value += 1;
      }),
    ),

  entity_cycle() {
    const Spark = descriptor('Spark', [B]);
    const tally = { total: 0 };
    return numbered(
      tally,
      engine(entityView({ a: A }), (query, entities) => {
        for (const { a } of query) entities.build(Spark, B({ value: a.value }));
      }),
      engine(entityView({ b: B }), (query, entities) => {
        for (const { id, b } of query) {
          tally.total += b.value;
          entities.destroy(id);
        }
      }),
    );
  },

  add_remove() {
    const tally = { total: 0 };
    return numbered(
      tally,
      engine(entityView({ a: A }), (query, entities) => {
        for (const { id, a } of query) entities.add(id, B({ value: a.value }));
      }),
      engine(entityView({ b: B }), (query, entities) => {
        for (const { id, b } of query) {
          tally.total += b.value;
          entities.remove(id, B);
        }
      }),
    );
  },

  movement: () => movementIn(new World({ engines: [new MovementEngine()] })),
};
