// Plain loops over typed arrays that V8 can treat as constants, with no library and no entities.
import { COUNT, DT, FRAGMENT, LETTERS, positionOf, type Suite, sum, velocityOf } from '../suite.ts';

const column = (length: number, value = 0): Float32Array => new Float32Array(length).fill(value);
const totals = (...columns: Float32Array[]): number[] => columns.map((values) => sum(values, Number));

export const suite: Suite = {
  packed_5() {
    const [a, b, c, d, e] = [
      column(COUNT, 1),
      column(COUNT, 1),
      column(COUNT, 1),
      column(COUNT, 1),
      column(COUNT, 1),
    ];
    return {
      step() {
        for (let i = 0; i < COUNT; i++) a[i]! += 1;
        for (let i = 0; i < COUNT; i++) b[i]! += 1;
        for (let i = 0; i < COUNT; i++) c[i]! += 1;
        for (let i = 0; i < COUNT; i++) d[i]! += 1;
        for (let i = 0; i < COUNT; i++) e[i]! += 1;
      },
      result: () => totals(a, b, c, d, e),
    };
  },

  simple_iter() {
    const [a, b, c] = [column(4 * COUNT, 1), column(4 * COUNT, 2), column(3 * COUNT, 3)];
    const [d, e] = [column(COUNT, 4), column(COUNT, 5)];
    const [cBesideD, cBesideE] = [c.subarray(COUNT), c.subarray(2 * COUNT)];
    return {
      step() {
        for (let i = 0; i < 4 * COUNT; i++) {
          const value = a[i]!;
          a[i] = b[i]!;
          b[i] = value;
        }
        for (let i = 0; i < COUNT; i++) {
          const value = cBesideD[i]!;
          cBesideD[i] = d[i]!;
          d[i] = value;
        }
        for (let i = 0; i < COUNT; i++) {
          const value = cBesideE[i]!;
          cBesideE[i] = e[i]!;
          e[i] = value;
        }
      },
      result: () => totals(a, b, c, d, e),
    };
  },

  frag_iter() {
    const count = LETTERS.length * FRAGMENT;
    const [data, z] = [column(count, 1), column(FRAGMENT, 1)];
    return {
      step() {
        for (let i = 0; i < count; i++) data[i]! += 1;
        for (let i = 0; i < FRAGMENT; i++) z[i]! += 1;
      },
      result: () => totals(data, z),
    };
  },

  movement(count) {
    const [x, y, z] = [column(count), column(count), column(count)];
    const [vx, vy, vz] = [column(count), column(count), column(count)];
    return {
      build(k) {
        ({ x: x[k], y: y[k], z: z[k] } = positionOf(k));
        ({ x: vx[k], y: vy[k], z: vz[k] } = velocityOf(k));
      },
      destroy() {},
      step() {
        for (let i = 0; i < count; i++) {
          x[i]! += vx[i]! * DT;
          y[i]! += vy[i]! * DT;
          z[i]! += vz[i]! * DT;
        }
      },
      result: () => [sum(totals(x, y, z), Number)],
    };
  },
};
