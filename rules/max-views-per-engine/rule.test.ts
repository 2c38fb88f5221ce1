import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BECSY, BITECS_3, ECSY, KOOTA, TENET } from '../tests/preludes.ts';

const check = checkerOf('max-views-per-engine');
const views = `${TENET} import { index } from 'tenet-ecs';
const A = entityView({ position: Position }); const B = entityView({ health: Health });
const C = entityView({}, { with: [Frozen] }); const D = entityView({ health: Health }, { without: [Frozen] });
const ByPoints = index(D, (row) => row.health.points);`;
const four = 'a = this.query(A); b = this.added(B); c = this.removed(C); d = this.use(ByPoints);';

test('counts queries, reactions and indexes', () => {
  check(`${views} class Four extends Engine { ${four} }`);
  const { messages } = check(`${views} class «Five» extends Engine { ${four} e = this.changed(MoverView); }`);
  expect(messages[0]).toMatch(/^`Five` uses 5 views, and the limit is 4\./);
});

test('counts a view once, however it is used', () => {
  check(`${views} class Four extends Engine { ${four} e = this.removed(A); f = this.query(D); }`);
});

test('counts inherited views, and reports a crowded base once', () => {
  check(
    `${views} abstract class Base extends Engine { ${four} } class «Five» extends Base { e = this.query(MoverView); } class Six extends Five {}`,
  );
});

test.each([
  [
    'koota',
    `${KOOTA} export function «moveSystem»(world: World) { world.query(Position); world.query(Health); }
    export function hurtSystem(world: World) { world.query(Health, Position); world.query(Position, Health); }`,
  ],
  [
    'bitECS',
    `${BITECS_3} const entered = enterQuery(movers); const living = defineQuery([Health]);
    export function moveSystem(world) { movers(world); entered(world); }
    export function «hurtSystem»(world) { movers(world); living(world); }`,
  ],
  [
    'becsy',
    `${BECSY} class Move extends System { a = this.query((q) => q.current.with(Position)); b = this.query((q) => q.using(Health).write); }
    class «Hurt» extends System { a = this.query((q) => q.current.with(Position)); b = this.query((q) => q.added.with(Health)); }`,
  ],
  [
    'ecsy',
    `${ECSY} class «Move» extends System { static queries = { a: { components: [Position] }, b: { components: [Health] } }; }`,
  ],
])('takes `max`, on %s', (_, fixture) => void check(fixture, { max: 1 }));
