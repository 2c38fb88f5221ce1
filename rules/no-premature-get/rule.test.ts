import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { TENET, tenetEngine } from '../tests/preludes.ts';

const check = checkerOf('no-premature-get');
const MORE =
  "const Ship = descriptor('Ship', [Position]); const LivingView = entityView({ health: write(Health) });";
const engine = (members: string) =>
  `${tenetEngine(`readonly #living = this.query(LivingView); ${members}`)} ${MORE}`;
const update = (body: string, members = '') => engine(`update() { ${body} } ${members}`);
const BUILD = 'const id = this.entities.build(Ship);';

test.each([
  `${BUILD} «this.#movers.get»(id)!.position.x = 1; this.#movers.get(id);`,
  `${BUILD} const copy = id; const row = «this.#movers.get»(copy); if (row) use(row);`,
  `${BUILD} if («this.entities.has»(id, Position)) use(id);`,
  '«this.#movers.get»(this.entities.build(Ship));',
  'const { entities } = this; let id; id = entities.build(Ship); «this.#movers.get»(id);',
  'this.hero = this.entities.build(Ship); «this.#movers.get»(this.hero);',
  'this.hero ??= this.entities.build(Ship); «this.#movers.get»(this.hero)!.position.x++;',
  'const ids = []; for (const k of list) ids.push(this.entities.build(Ship)); for (const id of ids) «this.#movers.get»(id);',
  'const ids = list.map(() => this.entities.build(Ship)); ids.forEach((id) => «this.#movers.get»(id));',
  'for (const { id } of this.#movers) { this.entities.add(id, Health({ points: 1 })); «this.#living.get»(id)?.health; }',
  'for (const row of this.#movers) { if (!row.health) this.entities.add(row.id, Health); «this.#living.get»(row.id)!.health.points++; }',
  'for (const row of this.#movers) { if (!row.health) this.entities.add(row.id, Health); «row.health»!.points++; }',
  'this.entities.add(hero, Health); const row = this.#movers.get(hero); use(«row?.health»);',
])('reports: %s', (body) => void check(update(body)));

test.each([
  `${BUILD} this.entities.add(id, Frozen); this.entities.isAlive(id); this.#movers.get(other);`,
  'this.#movers.get(this.hero); this.hero = this.entities.build(Ship);',
  'this.hero ??= this.entities.build(Ship); const row = this.#movers.get(this.hero); if (row) use(row.position);',
  'let id = this.entities.build(Ship); id = other; this.#movers.get(id);',
  `${BUILD} setTimeout(() => this.#movers.get(id));`,
  'for (const { id } of this.#movers) { if (!this.#living.get(id)) this.entities.add(id, Health); }',
  'for (const { id } of this.#movers) { if (hit) this.entities.add(id, Health); this.#living.get(id)?.health; }',
  'for (const { id } of this.#movers) { this.entities.add(id, Frozen); this.#living.get(id)!.health; }',
  'for (const { id } of this.#living) { this.entities.add(id, Health); this.#living.get(id)!.health; }',
  'const ids = [old]; ids.push(this.entities.build(Ship)); for (const id of ids) this.#movers.get(id);',
  'for (const row of this.#movers) { if (!row.health) { this.entities.add(row.id, Health); continue; } row.health.points++; }',
  'for (const row of this.#movers) { if (hit) this.entities.add(row.id, Health); if (row.health) row.health.points++; }',
  'for (const { id, health } of this.#movers) { if (!health) this.entities.add(id, Health); else health.points++; }',
])('leaves alone: %s', (body) => void check(update(body)));

test('follows helpers', () => {
  check(update('const id = this.spawn(); «this.#movers.get»(id);', `spawn() { ${BUILD} return id; }`));
  check(
    update(`${BUILD} «this.place»(id);`, 'place(id: EntityId) { this.#movers.get(id)!.position.x = 1; }'),
  );
  check(update('this.spawn();', `spawn() { ${BUILD} «this.#movers.get»(id); }`));
  check(
    update(
      'for (const { id } of this.#movers) { this.heal(id); «this.#living.get»(id); }',
      'heal(id: EntityId) { this.entities.add(id, Health); }',
    ),
  );
  check(
    update(
      'const id = this.hero(); this.#movers.get(id);',
      'hero() { return (this.id ??= this.entities.build(Ship)); }',
    ),
  );
  check(
    update(`${BUILD} this.later(id);`, 'async later(id: EntityId) { await frame(); this.#movers.get(id); }'),
  );
});

test('knows what a turn is', () => {
  const [early, fine] = [`${BUILD} «this.#movers.get»(id);`, `${BUILD} this.#movers.get(id);`];
  check(
    engine(
      `start() { ${early} } *task() { ${early} } constructor() { super(); this.on(Fired, () => { ${early} }); }`,
    ),
  );
  check(
    engine(
      `*task() { ${BUILD} yield; this.#movers.get(id); } async start() { await load(); ${fine} } onClick() { ${fine} }`,
    ),
  );
});

test('outside engines, changes wait only for a loop', () => {
  const script = (body: string) =>
    `${TENET} ${MORE} const world = new World(); const movers = world.query(MoverView); ${body}`;
  const build = 'const id = world.entities.build(Ship);';
  check(script(`${build} movers.get(id); for (const one of movers.ids()) { ${build} movers.get(id); }`));
  check(script(`for (const row of movers) { ${build} «movers.get»(id); }`));
  check(
    script('let id; for (const row of movers) id = world.entities.build(Ship); movers.get(id)!.position;'),
  );
});

test('names what waits', () => {
  const { messages } = check(update('this.entities.add(hero, Health); «this.#living.get»(hero);'));
  expect(messages[0]).toContain('`Health` has only just been added to `hero`');
});
