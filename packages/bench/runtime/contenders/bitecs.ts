import {
  addComponent,
  addEntity,
  createWorld,
  query,
  removeComponent,
  removeEntity,
  type World,
} from 'bitecs';
import { COUNT, DT, FRAGMENT, KINDS, type Movement, type Suite, sum, times } from '../suite.ts';
import {
  A,
  B,
  C,
  D,
  Data,
  E,
  five,
  type Letter,
  letters,
  setMover,
  vectors,
  type Vectors,
  Z,
} from './by-id.ts';

const world = createWorld();

function build(components: Letter[], valueOf = (_: Letter) => 1): void {
  const id = addEntity(world);
  for (const component of components) {
    addComponent(world, id, component);
    component.value[id] = valueOf(component);
  }
}

const totals = (components: Letter[]) => () =>
  components.map((one) => sum(query(world, [one]), (id) => one.value[id]!));

export function movementIn(world: World, Position: Vectors, Velocity: Vectors): Movement<number> {
  const { x, y, z } = Position;
  const { x: vx, y: vy, z: vz } = Velocity;
  return {
    build(k) {
      const id = addEntity(world);
      addComponent(world, id, Position);
      addComponent(world, id, Velocity);
      return setMover(Position, Velocity, id, k);
    },
    destroy: (id) => removeEntity(world, id),
    step() {
      const ids = query(world, [Position, Velocity]);
      for (let i = 0; i < ids.length; i++) {
        const id = ids[i]!;
        x[id]! += vx[id]! * DT;
        y[id]! += vy[id]! * DT;
        z[id]! += vz[id]! * DT;
      }
    },
    result: () => [sum(query(world, [Position]), (id) => x[id]! + y[id]! + z[id]!)],
  };
}

// Constants of this module, which V8 can fold into the loops.
const [a, b, c, d, e] = [A.value, B.value, C.value, D.value, E.value];
const [data, z] = [Data.value, Z.value];

export const suite: Suite = {
  packed_5() {
    times(COUNT, () => build(five));
    return {
      step() {
        for (let i = 0, ids = query(world, [A]); i < ids.length; i++) a[ids[i]!]! += 1;
        for (let i = 0, ids = query(world, [B]); i < ids.length; i++) b[ids[i]!]! += 1;
        for (let i = 0, ids = query(world, [C]); i < ids.length; i++) c[ids[i]!]! += 1;
        for (let i = 0, ids = query(world, [D]); i < ids.length; i++) d[ids[i]!]! += 1;
        for (let i = 0, ids = query(world, [E]); i < ids.length; i++) e[ids[i]!]! += 1;
      },
      result: totals(five),
    };
  },

  simple_iter() {
    for (const kind of KINDS)
      times(COUNT, () =>
        build(
          kind.map((k) => letters[k]!),
          ({ id }) => id + 1,
        ),
      );
    return {
      step() {
        for (let i = 0, ids = query(world, [A, B]); i < ids.length; i++) {
          const id = ids[i]!;
          const value = a[id]!;
          a[id] = b[id]!;
          b[id] = value;
        }
        for (let i = 0, ids = query(world, [C, D]); i < ids.length; i++) {
          const id = ids[i]!;
          const value = c[id]!;
          c[id] = d[id]!;
          d[id] = value;
        }
        for (let i = 0, ids = query(world, [C, E]); i < ids.length; i++) {
          const id = ids[i]!;
          const value = c[id]!;
          c[id] = e[id]!;
          e[id] = value;
        }
      },
      result: totals(five),
    };
  },

  frag_iter() {
    for (const letter of letters) times(FRAGMENT, () => build([letter, Data]));
    return {
      step() {
        for (let i = 0, ids = query(world, [Data]); i < ids.length; i++) data[ids[i]!]! += 1;
        for (let i = 0, ids = query(world, [Z]); i < ids.length; i++) z[ids[i]!]! += 1;
      },
      result: totals([Data, Z]),
    };
  },

  entity_cycle() {
    times(COUNT, (k) => build([A], () => k + 1));
    const tally = { total: 0 };
    return {
      step() {
        for (const id of query(world, [A])) {
          const spark = addEntity(world);
          addComponent(world, spark, B);
          b[spark] = a[id]!;
        }
        for (const id of query(world, [B])) {
          tally.total += b[id]!;
          removeEntity(world, id);
        }
      },
      result: () => [tally.total, query(world, [B]).length],
    };
  },

  add_remove() {
    times(COUNT, (k) => build([A], () => k + 1));
    const tally = { total: 0 };
    return {
      step() {
        for (const id of query(world, [A])) {
          addComponent(world, id, B);
          b[id] = a[id]!;
        }
        for (const id of query(world, [B])) {
          tally.total += b[id]!;
          removeComponent(world, id, B);
        }
      },
      result: () => [tally.total, query(world, [B]).length],
    };
  },

  movement: (count) => movementIn(world, vectors(count), vectors(count)),
};
