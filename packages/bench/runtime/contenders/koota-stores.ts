import { createQuery, type Entity } from 'koota';
import { DT, type Suite } from '../suite.ts';
import { A, B, C, D, Data, E, fragmented, mixed, movers, moving, packed, world, Z } from './koota-world.ts';

export const suite: Suite = {
  packed_5() {
    const [a, b, c, d, e] = [createQuery(A), createQuery(B), createQuery(C), createQuery(D), createQuery(E)];
    return packed(() => {
      world.query(a).useStores(([{ value }], entities) => {
        for (let i = 0; i < entities.length; i++) value[entities[i]!.id()]! += 1;
      });
      world.query(b).useStores(([{ value }], entities) => {
        for (let i = 0; i < entities.length; i++) value[entities[i]!.id()]! += 1;
      });
      world.query(c).useStores(([{ value }], entities) => {
        for (let i = 0; i < entities.length; i++) value[entities[i]!.id()]! += 1;
      });
      world.query(d).useStores(([{ value }], entities) => {
        for (let i = 0; i < entities.length; i++) value[entities[i]!.id()]! += 1;
      });
      world.query(e).useStores(([{ value }], entities) => {
        for (let i = 0; i < entities.length; i++) value[entities[i]!.id()]! += 1;
      });
    });
  },

  simple_iter() {
    const [ab, cd, ce] = [createQuery(A, B), createQuery(C, D), createQuery(C, E)];
    return mixed(() => {
      world.query(ab).useStores(([a, b], entities) => swap(entities, a.value, b.value));
      world.query(cd).useStores(([c, d], entities) => swap(entities, c.value, d.value));
      world.query(ce).useStores(([c, e], entities) => swap(entities, c.value, e.value));
    });
  },

  frag_iter() {
    const [data, z] = [createQuery(Data), createQuery(Z)];
    return fragmented(() => {
      world.query(data).useStores(([{ value }], entities) => {
        for (let i = 0; i < entities.length; i++) value[entities[i]!.id()]! += 1;
      });
      world.query(z).useStores(([{ value }], entities) => {
        for (let i = 0; i < entities.length; i++) value[entities[i]!.id()]! += 1;
      });
    });
  },

  movement: () =>
    moving(() =>
      world.query(movers).useStores(([position, velocity], entities) => {
        for (let i = 0; i < entities.length; i++) {
          const id = entities[i]!.id();
          position.x[id]! += velocity.x[id]! * DT;
          position.y[id]! += velocity.y[id]! * DT;
          position.z[id]! += velocity.z[id]! * DT;
        }
      }),
    ),
};

function swap(entities: readonly Entity[], these: number[], those: number[]): void {
  for (let i = 0; i < entities.length; i++) {
    const id = entities[i]!.id();
    const value = these[id]!;
    these[id] = those[id]!;
    those[id] = value;
  }
}
