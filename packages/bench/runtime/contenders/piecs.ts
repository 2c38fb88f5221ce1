import { buildQuery, createEntitySystem, World } from 'piecs';
import { COUNT, DT, FRAGMENT, KINDS, type Suite, sum, times, type Trial } from '../suite.ts';
import { A, B, C, D, Data, E, five, type Letter, letters, setMover, vectors, Z } from './by-id.ts';

const world = new World();
times(Data.id + 1, () => world.createComponentId());

/** Gives the ids that have all the components. */
function system(components: { id: number }[], run: (ids: ArrayLike<number>) => void): () => number[] {
  const query = buildQuery((builder) => builder.every(...components));
  world.registerSystem(createEntitySystem(run, query));
  return () => query.archetypes.flatMap(({ entities }) => Array.from(entities));
}

function build(count: number, components: Letter[], valueOf = (_: Letter, _k: number) => 1): void {
  const prefab = world.prefabricate(components);
  times(count, (k) => {
    const id = world.createEntity(prefab);
    for (const component of components) component.value[id] = valueOf(component, k);
  });
}

function trial(result: () => number[]): Trial {
  world.initialize();
  return { step: () => world.update(), result };
}

const totals = (components: Letter[]) => () =>
  components.map((one) => sum(system([one], () => {})(), (id) => one.value[id]!));

// Constants of this module, which V8 can fold into the loops.
const [a, b, c, d, e] = [A.value, B.value, C.value, D.value, E.value];
const [data, z] = [Data.value, Z.value];

export const suite: Suite = {
  packed_5() {
    build(COUNT, five);
    system([A], (ids) => {
      for (let i = 0; i < ids.length; i++) a[ids[i]!]! += 1;
    });
    system([B], (ids) => {
      for (let i = 0; i < ids.length; i++) b[ids[i]!]! += 1;
    });
    system([C], (ids) => {
      for (let i = 0; i < ids.length; i++) c[ids[i]!]! += 1;
    });
    system([D], (ids) => {
      for (let i = 0; i < ids.length; i++) d[ids[i]!]! += 1;
    });
    system([E], (ids) => {
      for (let i = 0; i < ids.length; i++) e[ids[i]!]! += 1;
    });
    return trial(totals(five));
  },

  simple_iter() {
    for (const kind of KINDS)
      build(
        COUNT,
        kind.map((k) => letters[k]!),
        ({ id }) => id + 1,
      );
    system([A, B], (ids) => {
      for (let i = 0; i < ids.length; i++) {
        const id = ids[i]!;
        const value = a[id]!;
        a[id] = b[id]!;
        b[id] = value;
      }
    });
    system([C, D], (ids) => {
      for (let i = 0; i < ids.length; i++) {
        const id = ids[i]!;
        const value = c[id]!;
        c[id] = d[id]!;
        d[id] = value;
      }
    });
    system([C, E], (ids) => {
      for (let i = 0; i < ids.length; i++) {
        const id = ids[i]!;
        const value = c[id]!;
        c[id] = e[id]!;
        e[id] = value;
      }
    });
    return trial(totals(five));
  },

  frag_iter() {
    for (const letter of letters) build(FRAGMENT, [letter, Data]);
    system([Data], (ids) => {
      for (let i = 0; i < ids.length; i++) data[ids[i]!]! += 1;
    });
    system([Z], (ids) => {
      for (let i = 0; i < ids.length; i++) z[ids[i]!]! += 1;
    });
    return trial(totals([Data, Z]));
  },

  entity_cycle() {
    build(COUNT, [A], (_, k) => k + 1);
    const Spark = world.prefabricate([B]);
    const tally = { total: 0 };
    system([A], (ids) => {
      for (let i = 0; i < ids.length; i++) b[world.createEntity(Spark)] = a[ids[i]!]!;
    });
    const left = system([B], (ids) => {
      for (let i = ids.length - 1; i >= 0; i--) {
        tally.total += b[ids[i]!]!;
        world.deleteEntity(ids[i]!);
      }
    });
    return trial(() => [tally.total, left().length]);
  },

  add_remove() {
    build(COUNT, [A], (_, k) => k + 1);
    world.prefabricate([A, B]);
    const tally = { total: 0 };
    system([A], (ids) => {
      for (let i = ids.length - 1; i >= 0; i--) {
        b[ids[i]!] = a[ids[i]!]!;
        world.addComponent(ids[i]!, B.id);
      }
    });
    const left = system([B], (ids) => {
      for (let i = ids.length - 1; i >= 0; i--) {
        tally.total += b[ids[i]!]!;
        world.removeComponent(ids[i]!, B.id);
      }
    });
    return trial(() => [tally.total, left().length]);
  },

  movement(count) {
    const Position = { id: world.createComponentId(), ...vectors(count) };
    const Velocity = { id: world.createComponentId(), ...vectors(count) };
    const Mover = world.prefabricate([Position, Velocity]);
    const { x, y, z } = Position;
    const { x: vx, y: vy, z: vz } = Velocity;
    const movers = system([Position, Velocity], (ids) => {
      for (let i = 0; i < ids.length; i++) {
        const id = ids[i]!;
        x[id]! += vx[id]! * DT;
        y[id]! += vy[id]! * DT;
        z[id]! += vz[id]! * DT;
      }
    });
    return {
      ...trial(() => [sum(movers(), (id) => x[id]! + y[id]! + z[id]!)]),
      build: (k) => setMover(Position, Velocity, world.createEntity(Mover), k),
      destroy: (id: number) => world.deleteEntity(id),
    };
  },
};
