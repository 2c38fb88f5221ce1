import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  BECSY,
  BITECS,
  BITECS_3,
  ECSY,
  ELICS,
  EXCALIBUR,
  KOOTA,
  MINIPLEX,
  TENET,
} from '../tests/preludes.ts';

const check = checkerOf('no-impossible-query');

test.each([
  [
    'Tenet',
    `${TENET} entityView({ at: write(Position) }, { without: [Frozen, «Position»] }); entityView({}, { with: [Frozen], without: [«Frozen»] });`,
  ],
  ['bitECS 0.3', `${BITECS_3} defineQuery([Position, Not(«Position»)]);`],
  [
    'bitECS, through a constant',
    `${BITECS} const still = [Not(Position)]; query(world, [«Position», ...still]);`,
  ],
  ['koota', `${KOOTA} world.query(Or(Health, Frozen), Not(Health, «Frozen»));`],
  ['miniplex, through a chain', `${MINIPLEX} movers.with('health').without(«'position'»);`],
  [
    'becsy',
    `${BECSY} class A extends System { a = this.query((q) => q.current.with(Position).and.without(«Position»)); }`,
  ],
  [
    'ecsy',
    `${ECSY} class A extends System { static queries = { a: { components: [Frozen, Not(«Frozen»)] } }; }`,
  ],
  ['elics', `${ELICS} class A extends createSystem({ a: { required: [Health], excluded: [«Health»] } }) {}`],
  ['Excalibur', `${EXCALIBUR} world.query({ components: { all: [Health], not: [«Health»] } });`],
])('works on %s', (_, fixture) => void check(fixture));

test.each([
  [
    'one alternative that is left',
    `${TENET} entityView({}, { anyOf: [Health, Frozen], without: [Frozen] });`,
  ],
  ['a removal', `${KOOTA} const Removed = createRemoved(); world.query(Removed(Health), Not(Health));`],
  [
    'a relation with two targets',
    `${KOOTA} import { relation } from 'koota'; const Likes = relation(); world.query(Likes(a), Not(Likes(b)));`,
  ],
  [
    'mere access',
    `${BECSY} class A extends System { a = this.query((q) => q.current.without(Health).using(Health).write); }`,
  ],
])('leaves %s alone', (_, fixture) => void check(fixture));

test('names the view and the component', () => {
  const { messages } = check(
    `${TENET} const IceView = entityView({ frozen: Frozen }, { without: [«Frozen»] });`,
  );
  expect(messages[0]).toMatch(/^`IceView` needs `Frozen` and excludes `Frozen`/);
});
