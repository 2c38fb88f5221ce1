import { describe, expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BECSY, ECSY, elicsEngine } from '../tests/preludes.ts';

const check = checkerOf('no-undeclared-query');

describe('ecsy', () => {
  const MOVERS = 'movers: { components: [Position], listen: { added: true, changed: false } }';
  const engine = (body: string, listing = `{ ${MOVERS} }`, more = '') =>
    `${ECSY} export class Move extends System { static queries = ${listing}; execute() { ${body} } } ${more}`;

  test.each([
    'this.queries.«walkers».results.forEach(show); this.queries.walkers.added.forEach(show);',
    "show(this.queries[«'walkers'»].results);",
    'const { movers, «walkers» } = this.queries; show(movers, walkers.results);',
    'const { queries } = this; show(queries.«walkers»?.results);',
    'this.queries.movers.«removed».forEach(show); show(this.queries.movers.removed);',
    'this.queries.movers.«changed»?.forEach(show);',
    'for (const e of this.queries.movers.«removed» ?? []) show(e);',
    'if (this.queries.movers.removed) this.queries.movers.«removed».forEach(show);',
    'const { added, «removed» } = this.queries.movers; show(added, removed);',
    'const { movers } = this.queries; show(movers.«removed».length);',
    'const drain = (query) => query.«removed».forEach(show); drain(this.queries.movers);',
  ])('reports: %s', (body) => void check(engine(body)));

  test.each([
    'show(this.queries.movers.results, this.queries.movers.added);',
    'if (this.queries.walkers && !this.queries.movers.removed) show();',
    'const { added, removed } = this.queries.movers; show(added);',
    'for (const name in this.queries) if (this.queries.hasOwnProperty(name)) show(this.queries[name].removed);',
    'this.queries.walkers = borrowed; show(this.queries.walkers.results);',
    'const drain = (query) => query.removed?.forEach(show); drain(this.queries.movers);',
    'show(diff.removed, this.other.queries.walkers);',
  ])('leaves alone: %s', (body) => void check(engine(body)));

  const USE = 'show(this.queries.walkers.removed);';
  const WALKERS = 'walkers: { components: [Health], listen: { removed: true } }';

  test.each([
    ['{ ...unknown }', ''],
    ['{ [name]: { components: [Health] } }', ''],
    ['makeQueries()', ''],
    ['{ ...shared }', `const shared = { ${WALKERS} };`],
    ['shared', 'const shared = {}; shared.walkers = make();'],
    ['{ walkers: { components: [Health], listen } }', ''],
    ['{ walkers: { components: [Health], ...events } }', ''],
    [`{ ${MOVERS} }`, 'Move.queries.walkers = make();'],
    [`{ ${MOVERS} }`, 'Object.assign(Move.queries, more);'],
    [`{ ${MOVERS} }`, `class Walk extends Move { static queries = { ${WALKERS} }; }`],
    ['{ walkers: { components: [Health] } }', `class Walk extends Move { static queries = { ${WALKERS} }; }`],
    [`{ ${MOVERS} }`, 'class Walk extends mixin(Move) {}'],
  ])('leaves alone what may be declared: %s %s', (listing, more) => void check(engine(USE, listing, more)));

  test('follows spreads, base classes and other files', () =>
    void check(`// file: src/base.js
      ${ECSY} export const shared = { ${MOVERS} };
      export class Base extends System {}
      Base.queries = shared;
      // file: src/heirs.js
      import { Base, Health, shared } from './base.js';
      export class Keeps extends Base { execute() { show(this.queries.movers.added, this.queries.«walkers».results); } }
      export class Hides extends Base { static queries = { ${WALKERS} }; execute() { show(this.queries.«movers».results); } }
      export class Joins extends Base { static queries = { ...Base.queries, ${WALKERS} }; execute() { show(this.queries.movers.«removed», this.queries.walkers.removed); } }`));

  test('an engine that declares nothing', () => {
    const bare = (name: string, use: string) =>
      `${ECSY} export class Move extends System { execute() { show(this.queries.${name}.results); } } ${use}`;
    check(bare('«movers»', "import { World } from 'ecsy'; new World().registerSystem(Move);"));
    check(bare('movers', 'withQueries(Move);'));
    check(bare('movers', ''));
  });

  test.each([
    [
      '{ movers: { components: [Position], «added»: true, removed: true } }',
      'show(this.queries.movers.removed);',
    ],
    ['{ movers: { components: [Position], listen: { «mandatory»: true } } }', ''],
    ['{ movers: { components: [Position] }, «listen»: { added: true } }', 'show(this.queries.movers.added);'],
    ['{ «components»: [Position] }', 'show(this.queries.movers.results);'],
    ['{ movers: { components: [Position], listen: true } }', 'show(this.queries.movers.«added»);'],
    ['{ movers: { components: [Position], added: true, listen: { added: true }, removed: false } }', ''],
    ['{ added: { components: [Position] } }', 'show(this.queries.added.results);'],
  ])('settings: %s', (listing, body) => void check(engine(body, listing)));

  test('a listing that is not static', () => {
    check(
      `${ECSY} export class Move extends System { «queries» = { ${MOVERS} }; execute() { show(this.queries.movers.results); } }`,
    );
    check(
      `${ECSY} export class Move extends System { declare queries: any; static queries = { ${MOVERS} }; execute() { show(this.queries.movers.results); } }`,
    );
  });

  test('messages', () =>
    expect(
      check(engine('show(this.queries.«mover».results, this.queries.movers.«removed»);')).messages,
    ).toEqual([
      '`Move` declares no query `mover`, so this is `undefined`. Declare it, or use `movers`.',
      '`movers` does not ask for its `removed` list, so this is always `undefined`. Add `listen: { removed: true }` to its declaration.',
    ]));
});

test('elics', () => {
  check(elicsEngine('update() { show(this.queries.movers.entities, this.queries.«walkers».entities); }'));
  check(
    `import { createSystem } from 'elics'; export class Move extends createSystem(shared) { update() { show(this.queries.movers); } }`,
  );
  check(
    `import { createSystem } from 'elics'; export class Move extends createSystem({}) { update() { show(this.queries.«movers»); } }`,
  );
});

describe('becsy', () => {
  const engine = (query: string, body: string) =>
    `${BECSY} export class Move extends System { movers = this.query(${query}); execute() { ${body} } }`;

  test.each([
    ['(q) => q.current.with(Position)', 'for (const e of this.movers.«added») show(e);'],
    ['(q) => q.with(Position).write', 'if (this.movers.«current») show();'],
    ['(q) => q.addedOrChanged.with(Position).trackWrites', 'const { «changed» } = this.movers;'],
    ['(q) => { q.added; q.with(Position); }', 'const query = this.movers; show(query.«removed»);'],
  ])('reports: %s', (query, body) => void check(engine(query, body)));

  test.each([
    '(q) => q.current.and.added.with(Position)',
    '(q) => q.with(Position).added',
    '(q) => { q.current.with(Position); if (debug) q.added; }',
    '(q) => lists(q).with(Position)',
    '(q) => { const more = q.with(Position); more.added; }',
    '(q) => q[list].with(Position)',
    'shared',
  ])('leaves alone: %s', (query) => void check(engine(query, 'show(this.movers.added);')));
});

test('a static method may add to the listing', () => {
  check(`import { System } from 'ecsy'; class Base extends System {} Base.queries = {};
    Base.addQueries = function (more) { this.queries = { ...this.queries, ...more }; };
    export class Photos extends Base { execute() { this.queries.photos.results; } }
    Photos.addQueries({ photos: { components: [] } });`);
});
