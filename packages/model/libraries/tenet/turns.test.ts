import { component, descriptor, Engine, entityView, f32, World, type EntityId } from 'tenet-ecs';
import { expect, test } from 'vitest';

const Position = component('Position', { x: f32 });
const Health = component('Health', { points: f32 });
const Rock = descriptor('Rock', [Position]);
const PlacedView = entityView({ position: Position });
const LivingView = entityView({ health: Health });

class Probe extends Engine {
  readonly placed = this.query(PlacedView);
  readonly living = this.query(LivingView);
  readonly born = this.added(PlacedView);
  readonly lost = this.removed(PlacedView);
  work = (_entities: World['entities']): unknown => undefined;
  result: unknown;

  override update(): void {
    this.result = this.work(this.entities);
  }
}

function game() {
  const probe = new Probe();
  const world = new World({ engines: [probe] });
  const inTurn = (work: Probe['work']) => ((probe.work = work), world.update(1), probe.result);
  const rocks = () => [1, 2, 3].map((x) => world.entities.build(Rock, Position({ x })));
  return { probe, world, inTurn, rocks };
}

test('an entity that is built in a turn is found only in the next', () => {
  const { probe, inTurn } = game();
  let id: EntityId;
  const look = (entities: World['entities']) => [
    probe.placed.get(id)?.position.x,
    entities.has(id, Position),
  ];
  expect(inTurn((entities) => ((id = entities.build(Rock, Position({ x: 4 }))), look(entities)))).toEqual([
    undefined,
    false,
  ]);
  expect(inTurn(look)).toEqual([4, true]);
});

test('so is a component that is added in a turn', () => {
  const { probe, inTurn, rocks } = game();
  const [id] = rocks();
  const look = () => probe.living.get(id)?.health.points;
  expect(inTurn((entities) => (entities.add(id, Health({ points: 5 })), look()))).toBeUndefined();
  expect(inTurn(look)).toBe(5);
});

test('outside engines, changes wait only inside a loop', () => {
  const { world, rocks } = game();
  const placed = world.query(PlacedView);
  expect(placed.get(rocks()[0])).toBeDefined();
  placed.each(() => expect(placed.get(world.entities.build(Rock))).toBeUndefined());
});

test.each(['born', 'lost'] as const)(
  'rows that a loop leaves in a reaction do not come again: %s',
  (list) => {
    const { probe, world, inTurn, rocks } = game();
    const ids = rocks();
    if (list === 'lost') ids.forEach((id) => world.entities.destroy(id));
    const leaveEarly = () => {
      for (const row of probe[list]) if (row.position.x > 0) break;
      return probe[list].count;
    };
    expect([inTurn(leaveEarly), inTurn(leaveEarly)]).toEqual([3, 0]);
  },
);

test('rows that are unpacked from a query are one row', () => {
  const { world, rocks } = game();
  rocks();
  const placed = world.query(PlacedView);
  const [a, b] = placed;
  expect(a).toBe(b);
  const [
    {
      position: { x: first },
    },
    {
      position: { x: second },
    },
  ] = placed;
  expect([first, second]).toEqual([1, 2]);
  expect(placed.ids().map((id) => placed.get(id)!.position.x)).toEqual([1, 2, 3]);
});

test('an id never comes again', () => {
  const { world, rocks } = game();
  const old = rocks();
  old.forEach((id) => world.entities.destroy(id));
  expect(new Set([...old, ...rocks()]).size).toBe(6);
});
