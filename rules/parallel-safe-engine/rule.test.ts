import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { TENET, tenetEngine } from '../tests/preludes.ts';

const check = checkerOf('parallel-safe-engine');

const game = `${TENET}
import { array, bool, index, oneOf, ParallelEngine, str } from 'tenet-ecs';
const Name = component('Name', { size: f32, text: str('none') });
const Path = component('Path', { points: object(() => []) });
const Gear = component('Gear', { on: bool, mode: oneOf('a', 'b'), slots: array(u32, 4), owner: entityId });
const Mesh = implemented<{ x: number }>('Mesh');
const Wind = singleton('Wind', { force: f32 });
const Log = singleton('Log', { last: str });
const Hit = event('Hit', {});
const HealthView = entityView({ health: Health });
const PlacedView = entityView({ position: Position });`;

const engine = (members: string) => `${game}
export class DriftEngine extends ParallelEngine {
  readonly #movers = this.query(MoverView);
  ${members}
}`;

test.each([
  ['a service', 'constructor(«random»: () => number, private «scale» = 1) { super(); }'],
  [
    'strings, objects and implementors',
    `a = this.query(«entityView({ name: Name })»);
    b = this.query(«entityView({ path: optional(Path) })»); c = this.query(«entityView({ mesh: Mesh })»); d = this.use(«Log»);`,
  ],
  [
    'other mechanisms',
    'a = «this.use(write(Wind))»; b = «this.use(Tasks)»; c = «this.use(index(HealthView, () => 1))»;',
  ],
  [
    'reactions and events',
    'a = «this.added»(HealthView); b = «this.sender»(Hit); c = «this.on»(Hit, () => {});',
  ],
  ['structural changes', 'update() { for (const { id } of this.#movers) «this.entities.destroy»(id); }'],
  ['start and stop', '«start»() {} «stop»() {}'],
  [
    'a write to another row',
    'update() { for (const { id } of this.#movers) «this.#movers.get»(id)!.position.x++; «this.#movers.first»(); }',
  ],
  [
    'a nested loop',
    'update() { this.#movers.each((a) => { for (const b of «this.#movers») b.position.x += a.position.x; }); }',
  ],
  ['a read of what is being written', 'others = this.query(«PlacedView»);'],
  ['a second query that writes', 'others = this.query(«entityView({ gear: write(Gear) })»);'],
])('reports %s', (_, members) => void check(engine(members)));

test.each([
  [
    'numeric fields of every kind',
    'gear = this.query(entityView({ gear: Gear }, { with: [Name], without: [Mesh] })); wind = this.use(Wind);',
  ],
  [
    'reading other rows',
    `#others = this.query(HealthView);
    update() { for (const a of this.#movers) { this.#others.get(a.id); for (const b of this.#others) a.position.x += b.health.points; } }`,
  ],
  [
    'one loop after another',
    'update() { for (const a of this.#movers) a.position.x = this.#movers.count; this.#movers.each(() => {}); }',
  ],
  ['a constructor without parameters', 'constructor() { super(); }'],
  [
    'what it cannot read',
    'a = this.use(unknown); b = this.query(entityView({ position: Position }, filter));',
  ],
])('leaves %s alone', (_, members) => void check(engine(members)));

test('leaves views that cannot overlap alone', () => {
  check(`${game} class FleeEngine extends ParallelEngine {
    prey = this.query(entityView({ position: write(Position) }, { without: [Health] }));
    hunters = this.query(entityView({ position: Position }, { with: [Health] }));
  }`);
});

test('leaves ordinary engines alone', () => {
  check(
    tenetEngine(
      'constructor(audio) { super(); } start() { this.entities.destroy(this.#movers.first()!.id); }',
    ),
  );
});

test('follows base classes, whose own parameters come from the engine', () => {
  check(`${game}
    abstract class Scaled extends ParallelEngine { constructor(readonly scale: number) { super(); } }
    class FastEngine extends Scaled { constructor() { super(2); } lost = «this.removed»(HealthView); }`);
});

test('names the engine and the field', () => {
  const { messages } = check(engine('names = this.query(«entityView({ name: Name })»);'));
  expect(messages[0]).toMatch(/^`DriftEngine` runs on several threads.*`Name.text`/);
});

test('other rules see into a parallel engine', () => {
  checkerOf('stateless-engine')(engine('«#time» = 0; update(dt: number) { this.#time += dt; }'));
  checkerOf('no-unguaranteed-access')(
    engine('update() { for (const row of this.#movers) «row.health».points; }'),
  );
});
