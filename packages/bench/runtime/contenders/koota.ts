import { createQuery } from 'koota';
import { COUNT, DT, type Suite, times } from '../suite.ts';
import { A, B, C, D, Data, E, fragmented, mixed, movers, moving, packed, world, Z } from './koota-world.ts';

export const suite: Suite = {
  packed_5() {
    const [a, b, c, d, e] = [createQuery(A), createQuery(B), createQuery(C), createQuery(D), createQuery(E)];
    return packed(() => {
      world.query(a).updateEach(([letter]) => (letter.value += 1));
      world.query(b).updateEach(([letter]) => (letter.value += 1));
      world.query(c).updateEach(([letter]) => (letter.value += 1));
      world.query(d).updateEach(([letter]) => (letter.value += 1));
      world.query(e).updateEach(([letter]) => (letter.value += 1));
    });
  },

  simple_iter() {
    const [ab, cd, ce] = [createQuery(A, B), createQuery(C, D), createQuery(C, E)];
    return mixed(() => {
      world.query(ab).updateEach(([a, b]) => {
        const value = a.value;
        a.value = b.value;
        b.value = value;
      });
      world.query(cd).updateEach(([c, d]) => {
        const value = c.value;
        c.value = d.value;
        d.value = value;
      });
      world.query(ce).updateEach(([c, e]) => {
        const value = c.value;
        c.value = e.value;
        e.value = value;
      });
    });
  },

  frag_iter() {
    const [data, z] = [createQuery(Data), createQuery(Z)];
    return fragmented(() => {
      world.query(data).updateEach(([letter]) => (letter.value += 1));
      world.query(z).updateEach(([letter]) => (letter.value += 1));
    });
  },

  entity_cycle() {
    times(COUNT, (k) => world.spawn(A({ value: k + 1 })));
    const [a, b] = [createQuery(A), createQuery(B)];
    const tally = { total: 0 };
    return {
      step() {
        world.query(a).readEach(([{ value }]) => world.spawn(B({ value })));
        world.query(b).readEach(([{ value }], entity) => {
          tally.total += value;
          entity.destroy();
        });
      },
      result: () => [tally.total, world.query(b).length],
    };
  },

  add_remove() {
    times(COUNT, (k) => world.spawn(A({ value: k + 1 })));
    const [a, b] = [createQuery(A), createQuery(B)];
    const tally = { total: 0 };
    return {
      step() {
        world.query(a).readEach(([{ value }], entity) => entity.add(B({ value })));
        world.query(b).readEach(([{ value }], entity) => {
          tally.total += value;
          entity.remove(B);
        });
      },
      result: () => [tally.total, world.query(b).length],
    };
  },

  movement: () =>
    moving(() =>
      world.query(movers).updateEach(([position, velocity]) => {
        position.x += velocity.x * DT;
        position.y += velocity.y * DT;
        position.z += velocity.z * DT;
      }),
    ),
};
