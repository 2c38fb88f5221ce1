import { entityView, World, write } from 'tenet-ecs';
import { DT, type Suite } from '../suite.ts';
import { A, B, C, D, Data, E, engine, fragmented, mixed, movementIn, MoverView, packed, Z } from './tenet.ts';

export const suite: Suite = {
  packed_5: () =>
    packed(
      engine(entityView({ a: write(A) }), (query) => {
        for (const { count, a } of query.chunks()) {
          const { value } = a;
          for (let i = 0; i < count; i++) value[i]! += 1;
        }
      }),
      engine(entityView({ b: write(B) }), (query) => {
        for (const { count, b } of query.chunks()) {
          const { value } = b;
          for (let i = 0; i < count; i++) value[i]! += 1;
        }
      }),
      engine(entityView({ c: write(C) }), (query) => {
        for (const { count, c } of query.chunks()) {
          const { value } = c;
          for (let i = 0; i < count; i++) value[i]! += 1;
        }
      }),
      engine(entityView({ d: write(D) }), (query) => {
        for (const { count, d } of query.chunks()) {
          const { value } = d;
          for (let i = 0; i < count; i++) value[i]! += 1;
        }
      }),
      engine(entityView({ e: write(E) }), (query) => {
        for (const { count, e } of query.chunks()) {
          const { value } = e;
          for (let i = 0; i < count; i++) value[i]! += 1;
        }
      }),
    ),

  simple_iter: () =>
    mixed(
      engine(entityView({ a: write(A), b: write(B) }), (query) => {
        for (const { count, a, b } of query.chunks()) swap(count, a.value, b.value);
      }),
      engine(entityView({ c: write(C), d: write(D) }), (query) => {
        for (const { count, c, d } of query.chunks()) swap(count, c.value, d.value);
      }),
      engine(entityView({ c: write(C), e: write(E) }), (query) => {
        for (const { count, c, e } of query.chunks()) swap(count, c.value, e.value);
      }),
    ),

  frag_iter: () =>
    fragmented(
      engine(entityView({ data: write(Data) }), (query) => {
        for (const { count, data } of query.chunks()) {
          const { value } = data;
          for (let i = 0; i < count; i++) value[i]! += 1;
        }
      }),
      engine(entityView({ z: write(Z) }), (query) => {
        for (const { count, z } of query.chunks()) {
          const { value } = z;
          for (let i = 0; i < count; i++) value[i]! += 1;
        }
      }),
    ),

  movement() {
    const mover = engine(MoverView, (query) => {
      for (const { count, position, velocity } of query.chunks()) {
        const { x, y, z } = position;
        const { x: vx, y: vy, z: vz } = velocity;
        for (let i = 0; i < count; i++) {
          x[i]! += vx[i]! * DT;
          y[i]! += vy[i]! * DT;
          z[i]! += vz[i]! * DT;
        }
      }
    });
    return movementIn(new World({ engines: [mover] }));
  },
};

function swap(count: number, these: Float32Array, those: Float32Array): void {
  for (let i = 0; i < count; i++) {
    const value = these[i]!;
    these[i] = those[i]!;
    those[i] = value;
  }
}
