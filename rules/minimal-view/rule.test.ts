import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BECSY, BITECS, TENET } from '../tests/preludes.ts';

const check = checkerOf('minimal-view');
const game = (view: string, body: string, rest = '') => `${TENET} import { array, index } from 'tenet-ecs';
export const Path = component('Path', { points: array(f32, 4), marks: object(() => []) });
export const View = entityView(${view});
class Mover extends Engine { #rows = this.query(View); update() { ${body} } } ${rest}`;
const eachRow = (code: string) => `for (const row of this.#rows) { ${code} }`;
const readX = eachRow('show(row.position.x);');

test.each([
  ['{ position: Position, health: «Health» }', '{ position: Position }, { with: [Health] }'],
  [
    '{ health: write(«Health»), position: Position }, { without: [Frozen] }',
    '{ position: Position }, { without: [Frozen], with: [Health] }',
  ],
  [
    '{ position: Position, health: «Health» }, { with: [Frozen] }',
    '{ position: Position }, { with: [Frozen, Health] }',
  ],
])('offers to keep an unused term as a filter: %s', (view, cured) => {
  expect(check(game(view, readX)).suggested('filter')).toContain(`entityView(${cured})`);
});

test('offers only to remove an optional term', () => {
  const { suggested, messages } = check(game('{ position: Position, health: optional(«Health») }', readX));
  expect(messages[0]).toMatch(/^`View` gives access to `Health`, which no engine uses/);
  expect(suggested('filter')).toBeUndefined();
  expect(suggested('remove')).toContain('entityView({ position: Position })');
});

test.each([
  readX,
  'this.#rows.each(({ position: { x } }) => show(x));',
  'const row = this.#rows.get(id) ?? this.#rows.first(); if (row && row.position) show(row.position.x);',
  `const read = (place) => place.x; ${eachRow('read(row.position);')}`,
  'for (const { position, count } of this.#rows.chunks()) total += position.x[count - 1];',
])('reports `write` on a term that is only read: %s', (body) => {
  expect(check(game('{ position: write(«Position») }', body)).suggested('readOnly')).toContain(
    'entityView({ position: Position })',
  );
});

test.each([
  eachRow('row.position.x++;'),
  eachRow('[row.position.x] = pair;'),
  eachRow('({ x: row.position.x } = point);'),
  eachRow('const { position } = row; let alias; alias = position; alias.x = 1;'),
  eachRow('Object.assign(row.position, start);'),
  eachRow('physics.step(row.position);'),
  eachRow('physics.step(row);'),
  eachRow('const { ...all } = row;'),
  'physics.step(this.#rows);',
  'return this.#rows.first();',
  'for (const { position: { x } } of this.#rows.chunks()) x[0] = 1;',
  'for (const chunk of this.#rows.chunks()) chunk.position.x.fill(0);',
])('leaves `write` alone after %s', (body) => void check(game('{ position: write(Position) }', body)));

test.each(['row.path.points[0] = 1;', 'row.path.marks.push(1);', 'smooth(row.path.points);'])(
  'sees a write inside a field: %s',
  (code) => void check(game('{ path: write(Path) }', eachRow(code))),
);

test('leaves filters alone', () => {
  check(game('{ position: Position, frozen: Frozen }, { with: [Health] }', readX));
  check(game('{ position: Position }', 'show(this.#rows.count, this.#rows.ids());'));
  check(
    `${BITECS} export function moveSystem(world) { for (const id of query(world, [Position, Health])) Position.x[id]++; }`,
  );
});

test.each([
  'class Other extends Engine { rows = this.added(View); update() { for (const { health } of this.rows) show(health.points); } }',
  'class Other extends Engine { #rows = this.changed(View); }',
  'const ByPoints = index(View, (row) => row.health.points);',
  'const ByX = index(View, () => 1); class Other extends Engine { #byX = this.use(ByX); update() { for (const row of this.#byX.rows(1)) show(row.health); } }',
  'inspector.watch(View);',
  "\n// file: src/hud.ts\nimport { View as Shown } from './main'; show(world.query(Shown).first().health);",
  '\n// file: package.json\n{ "exports": "./src/main.ts" }',
])(
  'counts every other user: %s',
  (rest) => void check(game('{ position: Position, health: Health }', readX, rest)),
);

test('does not take a descriptor or a type for a use', () => {
  check(
    game(
      '{ position: Position, health: «Health» }',
      readX,
      "descriptor('Ship', [View]); type Shown = Row<typeof View>;",
    ),
  );
});

test('reports `write` on a singleton that is only read', () => {
  const { suggested } = check(`${TENET} const Score = singleton('Score', { points: f32 });
class Hud extends Engine { #score = this.use(write(«Score»)); update() { show(this.#score.points); } }
class Scorer extends Engine { #score = this.use(write(Score)); update() { this.#score.points++; } }`);
  expect(suggested('readOnly')).toContain('#score = this.use(Score);');
});

const becsy = (terms: string, body: string) =>
  `${BECSY} class Move extends System { rows = this.query((q) => q.current.${terms}); execute() { for (const entity of this.rows.current) { ${body} } } }`;

test("checks becsy's entitlements", () => {
  const { suggested } = check(
    becsy('with(«Position»).write.and.using(«Health»).read', 'Math.abs(entity.read(Position).x);'),
  );
  expect(suggested('readOnly')).toContain('with(Position).read.and');
});

test.each([
  'entity.write(Position).x = 1;',
  'entity.remove(Position);',
  'entity.delete();',
  'this.commands.flush();',
  'this.createEntity(Position);',
])('leaves an entitlement alone after %s', (body) => void check(becsy('with(Position).write', body)));

test('allows for a subclass that does more with a row', () => {
  check(`${TENET} const View = entityView({ position: write(Position), health: Health });
class Base extends Engine { #rows = this.query(View); update() { for (const row of this.#rows) this.visit(row); } visit(row) { show(row.position.x); } }
class Hurt extends Base { visit(row) { row.position.x = row.health.points; } }`);
});
