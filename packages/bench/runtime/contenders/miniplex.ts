import { World } from 'miniplex';
import {
  COUNT,
  DT,
  FRAGMENT,
  KINDS,
  LETTERS,
  positionOf,
  type Suite,
  sum,
  times,
  type Vector,
  velocityOf,
} from '../suite.ts';

type Letter = 'a' | 'b' | 'c' | 'd' | 'e' | 'z' | 'data';
type Entity = Partial<Record<Letter, { value: number }> & Record<'position' | 'velocity', Vector>>;

const world = new World<Entity>();
const letters = LETTERS.map((letter) => letter.toLowerCase() as Letter);
const five = letters.slice(0, 5);

function build(count: number, kind: Letter[], valueOf = (_: Letter) => 1): void {
  times(count, () => world.add(Object.fromEntries(kind.map((key) => [key, { value: valueOf(key) }]))));
}

const totals = (keys: Letter[]) => () =>
  keys.map((key) => sum(world.with(key), (entity) => entity[key].value));

export const suite: Suite = {
  packed_5() {
    build(COUNT, five);
    const [withA, withB, withC] = [world.with('a'), world.with('b'), world.with('c')];
    const [withD, withE] = [world.with('d'), world.with('e')];
    return {
      step() {
        for (const { a } of withA) a.value += 1;
        for (const { b } of withB) b.value += 1;
        for (const { c } of withC) c.value += 1;
        for (const { d } of withD) d.value += 1;
        for (const { e } of withE) e.value += 1;
      },
      result: totals(five),
    };
  },

  simple_iter() {
    for (const kind of KINDS)
      build(
        COUNT,
        kind.map((k) => letters[k]!),
        (key) => letters.indexOf(key) + 1,
      );
    const [ab, cd, ce] = [world.with('a', 'b'), world.with('c', 'd'), world.with('c', 'e')];
    return {
      step() {
        for (const { a, b } of ab) {
          const value = a.value;
          a.value = b.value;
          b.value = value;
        }
        for (const { c, d } of cd) {
          const value = c.value;
          c.value = d.value;
          d.value = value;
        }
        for (const { c, e } of ce) {
          const value = c.value;
          c.value = e.value;
          e.value = value;
        }
      },
      result: totals(five),
    };
  },

  frag_iter() {
    for (const letter of letters) build(FRAGMENT, [letter, 'data']);
    const [withData, withZ] = [world.with('data'), world.with('z')];
    return {
      step() {
        for (const { data } of withData) data.value += 1;
        for (const { z } of withZ) z.value += 1;
      },
      result: totals(['data', 'z']),
    };
  },

  entity_cycle() {
    times(COUNT, (k) => world.add({ a: { value: k + 1 } }));
    const [withA, withB] = [world.with('a'), world.with('b')];
    const tally = { total: 0 };
    return {
      step() {
        for (const entity of withA) world.add({ b: { value: entity.a.value } });
        for (const entity of withB) {
          tally.total += entity.b.value;
          world.remove(entity);
        }
      },
      result: () => [tally.total, withB.size],
    };
  },

  add_remove() {
    times(COUNT, (k) => world.add({ a: { value: k + 1 } }));
    const [withA, withB] = [world.with('a'), world.with('b')];
    const tally = { total: 0 };
    return {
      step() {
        for (const entity of withA) world.addComponent(entity, 'b', { value: entity.a.value });
        for (const entity of withB) {
          tally.total += entity.b.value;
          world.removeComponent(entity, 'b');
        }
      },
      result: () => [tally.total, withB.size],
    };
  },

  movement() {
    const movers = world.with('position', 'velocity');
    return {
      build: (k) => world.add({ position: positionOf(k), velocity: velocityOf(k) }),
      destroy: (entity: Entity) => world.remove(entity),
      step() {
        for (const { position, velocity } of movers) {
          position.x += velocity.x * DT;
          position.y += velocity.y * DT;
          position.z += velocity.z * DT;
        }
      },
      result: () => [sum(movers, ({ position: { x, y, z } }) => x + y + z)],
    };
  },
};
