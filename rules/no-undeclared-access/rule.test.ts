import { describe, expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';

const check = checkerOf('no-undeclared-access');

const PARTS = `// file: src/parts.ts
import { component, field, World, type Entity } from '@lastolivegames/becsy';
@component export class Boat { @field.ref declare crew: Entity; }
@component export class Leak { @field.float64 declare rate: number; }
@component export class Sunk {}
export const Sail = World.defineEnum();
@component(Sail) export class Furled {}
@component(Sail) export class Hoisted {}
`;
const OPENING = `import { co, System, World, type Entity } from '@lastolivegames/becsy';
import { Boat, Furled, Hoisted, Leak, Sail, Sunk } from './parts.ts';`;

const project = (code: string, files = '') => `${OPENING}\n${code}\n${files}\n${PARTS}`;
const engine = (body: string, clauses = '', members = '') => `
export class Bilge extends System {
  boats = this.query((q) => q.current.with(Boat)${clauses});
  execute() { for (const e of this.boats.current) { ${body} } }
  ${members}
}`;
const own = (body: string, clauses = '', members = '') => project(engine(body, clauses, members));
/** With a second caller, for which the helper may have branches. */
const shared = (body: string, helpers: string, clauses = '') =>
  project(
    `import { help } from './help.ts';${engine(body, clauses)}`,
    `// file: src/help.ts\n${OPENING}\n${helpers}\nexport const other = (e: any, x: any) => help(e, x);`,
  );
const each = (cases: Record<string, string>) =>
  test.each(Object.entries(cases))('%s', (_, fixture) => void check(fixture));

describe('what each call needs', () => {
  test.each([
    ['e.read(«Leak»);', ''],
    ['e.add(«this.time > 1 ? Sunk : Leak»);', '.using(Leak).write'],
    ['e.has(«Leak»);', '.using(Leak)'],
    ['e.hasSomeOf(Boat, «Leak»);', '.using(Leak).update'],
    ['e.countHas(«Leak»);', '.using(Leak).create'],
    ['e.hasWhich(«Sail»);', ''],
    ['e.write(«Boat»);', ''],
    ['e.add(«Sunk»);', '.without(Sunk)'],
    ['e.add(«Sunk»);', '.using(Sunk).create'],
    ['e.addAll(Leak, { rate: 1 }, «Sunk»);', '.using(Leak).write'],
    ['e.remove(«Boat»);', '.using(Leak).write'],
    ['e.removeAll(«Leak», «Sunk»);', '.write'],
    ['this.createEntity(«Boat», {});', ''],
    ['this.singleton.read(«Leak»);', ''],
    ['e.«delete»();', '.read'],
    ['e.write(«Leak»);', '.usingAll.read'],
    ['e.read(Boat).crew.write(«Leak»);', ''],
    ['if (!e.has(Sunk)) e.add(«Sunk»); e.remove(Sunk);', ''],
    ['for (const type of [Boat, Leak]) e.has(«type»);', ''],
  ])('reports %s with %s', (body, clauses) => void check(own(body, clauses)));

  test.each([
    ['e.read(Boat); e.has(Leak); e.has(Sunk);', '.without(Leak).withAny(Sunk)'],
    ['e.write(Boat); e.delete();', '.write'],
    ['e.add(Sunk); e.remove(Leak);', '.usingAll.write'],
    ['this.createEntity(Sunk);', '.using(Sunk).create'],
    ['this.createEntity(Sunk); e.read(Sunk);', '.using(Sunk).write'],
    ['e.add(Hoisted);', '.using(Sail).write'],
    ['e.add(Hoisted); e.hasWhich(Sail);', '.using(Furled).write'],
    ['e.add(Sunk);', '.using(...pick()).write'],
    ['e.add(Sunk);', '.using(...this.extras).write'],
    ['new Set<unknown>().add(Sunk); new Map().has(Leak);', ''],
    ['if (false) e.add(Sunk);', ''],
  ])('allows %s with %s', (body, clauses) => void check(own(body, clauses)));
});

describe('where entitlements come from', () => {
  each({
    'another query': own(
      'e.add(Sunk);',
      '',
      'constructor() { super(); this.query((q) => q.using(Sunk).write); }',
    ),
    'a singleton': own('e.write(Leak);', '', 'leak = this.singleton.write(Leak);'),
    'a singleton that is only read': own(
      'this.singleton.write(«Leak»);',
      '',
      'leak = this.singleton.read(Leak);',
    ),
    'a list': project(`const ALL = [Leak];${engine('e.add(Leak); e.add(«Sunk»);', '.using(...ALL).write')}`),
    'a list that grows': project(
      `export const ALL = [Leak];${engine('e.add(Sunk);', '.using(...ALL).write')}`,
      `// file: src/more.ts\n${OPENING} import { ALL } from './main.ts'; ALL.push(Sunk);`,
    ),
    'a helper that gets the builder': project(
      `const sinks = (q) => q.using(Sunk).write;${engine('e.add(Sunk); e.add(«Leak»);', '', 'more = this.query(sinks);')}`,
    ),
    'a helper that gets the engine': project(`
      function entitle(system, type) { system.query((q) => q.using(type).write); }
      ${engine('e.add(Sunk); e.add(«Leak»);', '', 'constructor() { super(); entitle(this, Sunk); }')}`),
    'another package that gets the engine': project(
      `import { entitle } from 'harbour';${engine('e.add(Sunk);', '', 'rights = entitle(this);')}`,
    ),
    'a decorator': project(`import { mighty } from 'harbour';\n@mighty${engine('e.add(Sunk);')}`),
    'a base class': project(`
      class Base extends System { constructor(type) { super(); this.query((q) => q.using(type).write); } }
      export class Bilge extends Base {
        constructor() { super(Sunk); }
        execute() { this.createEntity(Sunk, «Leak»); }
      }`),
    subclasses: project(`
      class Base extends System { execute() { this.createEntity(Sunk); } }
      export class Sound extends Base { all = this.query((q) => q.using(Sunk).create); }
      export class «Unsound» extends Base {}`),
  });
});

describe('code that runs in the turn', () => {
  each({
    'a method': own('this.sink(e);', '', 'sink(e: Entity) { e.add(«Sunk»); }'),
    'a getter': own('this.leaks;', '', 'get leaks() { return this.boats.current[0].has(«Leak»); }'),
    'a method as a callback': own(
      'this.boats.current.forEach(this.#sink);',
      '',
      '#sink = (e) => e.add(«Sunk»);',
    ),
    'the first and last hooks': own(
      '',
      '',
      'initialize() { this.createEntity(«Sunk»); } finalize() { this.createEntity(«Leak»); }',
    ),
    'a decorated coroutine': own('this.sink(e);', '', '@co *sink(e: Entity) { yield; e.add(«Sunk»); }'),
    'a started coroutine': own(
      'this.start(this.sink, e, Sunk);',
      '',
      '*sink(e: Entity, type) { yield; e.add(«type»); }',
    ),
    'a coroutine that a listener starts': own(
      '',
      '',
      'constructor() { super(); onclick = () => this.sink(); } @co *sink() { this.createEntity(«Sunk»); }',
    ),
    'a cancellation': own(
      'this.wait(e);',
      '',
      '@co *wait(e: Entity) { co.scope(e).cancelIfComponentMissing(«Leak»); }',
    ),
    'an order': own('', '.orderBy((e) => e.read(«Leak»).rate)'),
    'a function of another file': shared(
      '«help»(e);',
      'export function help(e) { e.add(Sunk); e.read(Leak); }',
    ),
    'a component as an argument': shared(
      '«help»(e, Sunk); help(e, Leak);',
      'export function help(e: Entity, type) { if (!e.has(type)) e.add(type); }',
      '.using(Leak).write',
    ),
    'components as arguments': shared(
      '«help»(e, Leak, Sunk);',
      'export function help(e: Entity, ...types) { types.forEach((type) => e.remove(type)); }',
      '.using(Leak).write',
    ),
    'a callback that a helper runs': shared(
      'help(e, (one) => one.add(«Sunk»));',
      'export function help(e, act) { act(e); }',
    ),
    'a deletion in a helper': shared('«help»(e);', 'export function help(e: Entity) { e.delete(); }'),
    'a helper that gets the engine': shared(
      '«help»(this);',
      'export function help(system) { system.createEntity(Sunk); }',
    ),
    'an object': project(
      `class Pump { run(e: Entity) { this.#stop(e); } #stop(e: Entity) { e.remove(Leak); } }${engine('this.pump.«run»(e);', '', 'pump = new Pump();')}`,
    ),
    'an object in a component': project(`
      import { field } from '@lastolivegames/becsy';
      class Pump { run(e: Entity) { e.remove(Leak); } }
      class Gear { @field.object declare pump: Pump; }
      ${engine('const { pump } = e.read(Gear); pump.«run»(e);', '.with(Gear)')}`),
    'a static method': project(
      `class Yard { static scrap(e: Entity) { e.add(Sunk); } }${engine('Yard.«scrap»(e);')}`,
    ),
    'an attached engine': project(`
      class Yard extends System { all = this.query((q) => q.using(Sunk).write); scrap(e: Entity) { e.add(Sunk); } }
      ${engine('this.yard.«scrap»(e);', '', 'yard = this.attach(Yard);')}`),
    'a hook that a base class calls': project(`
      abstract class Base extends System { execute() { this.step(); } abstract step(): void; }
      export class Bilge extends Base { step() { this.createEntity(«Sunk»); } }`),
    'before a pause': own(
      'this.sink(e);',
      '',
      'async sink(e: Entity) { e.add(«Sunk»); await 0; e.add(Leak); }',
    ),
  });
});

describe('code that does not', () => {
  each({
    'listeners and timers': own('setTimeout(() => e.add(Sunk)); button.on("click", () => e.add(Sunk));'),
    'a method that only others call': own('', '', 'sink(e: Entity) { e.add(Sunk); }'),
    preparation: own('', '', 'async prepare() { this.createEntity(Sunk); }'),
    'a generator that nothing runs': own('keep(this.sink(e));', '', '*sink(e: Entity) { e.add(Sunk); }'),
    'the building of a world': project(
      '(await World.create()).build((system) => system.createEntity(Sunk));',
    ),
    "another engine's coroutine": project(`
      class Yard extends System { all = this.query((q) => q.using(Sunk).write); @co *scrap(e: Entity) { e.add(Sunk); } }
      ${engine('this.yard.scrap(e);', '', 'yard = this.attach(Yard);')}`),
    'an overridden method': project(`
      class Base extends System { execute() { this.step(); } step() { this.createEntity(Sunk); } }
      export class Bilge extends Base { step() {} }`),
    'an object that may be of a subclass': project(`
      class Pump { run(e: Entity) { e.remove(Leak); } }
      class Idle extends Pump { run() {} }
      ${engine('this.pump.run(e);', '', 'declare pump: Pump;')}`),
    'an engine that no world has': project(`${engine('e.add(Sunk);')} World.create({ defs: [] });`),
    'a test': `// file: src/bilge.test.ts\n${own('e.add(Sunk);')}`,
    'the build without checks':
      own('e.add(Sunk);') +
      `// file: vite.config.ts\nexport default { alias: '@lastolivegames/becsy/perf' };`,
    'an old version':
      own('e.read(Leak);', '.using(Leak)') +
      `// file: package.json\n{ "dependencies": { "@lastolivegames/becsy": "0.12.3" } }`,
  });
});

describe('branches of shared helpers', () => {
  const byFlag = 'export function help(e: Entity, hard = false) { if (hard) e.add(Sunk); }';
  const byKind =
    "export function help(e: Entity, kind) { switch (kind) { case 'a': case 'b': e.add(Sunk); } }";
  const byOption =
    "export function help(e: Entity, all) { const { rate } = all; if ('sunk' in all) e.add(Sunk); if (rate) e.add(Leak); }";
  const byPart = 'export function help(e: Entity) { if (e.has(Leak)) e.remove(Leak); }';
  each({
    'a flag that is set': shared('«help»(e, true);', byFlag),
    'a flag that is not': shared('help(e); help(e, false);', byFlag),
    'a flag that is unknown': shared('help(e, this.isHard);', byFlag),
    'a kind that matches': shared("«help»(e, 'a');", byKind),
    'other kinds': shared("help(e, 'c'); help(e, this.kind);", byKind),
    'an option that is given': shared('«help»(e, { rate: 2 });', byOption),
    'an option beside a spread': shared('«help»(e, { sunk: 1, ...this.options });', byOption),
    'options that are not': shared('help(e, { name: 1 }); help(e, { ...this.options });', byOption),
    'an amount': shared(
      '«help»(e, this.delta);',
      'export function help(e: Entity, n) { if (n > 3) e.add(Sunk); }',
    ),
    'a part that may be there': shared('«help»(e);', byPart, '.using(Leak).read'),
    'parts that cannot be': shared(
      'help(e);',
      'export function help(e: Entity) { if (e.has(Leak) || e.has(Sunk)) e.add(Furled); }',
      '.without(Leak, Sunk)',
    ),
    'a part that cannot be': shared('help(e);', byPart, '.without(Leak)'),
    "a kind in the entity's data": shared(
      'help(e);',
      "export function help(e: Entity) { if (e.read(Boat).kind === 'raft') e.add(Sunk); }",
    ),
    'a list of the engine': shared(
      '«help»(this.boats.current);',
      'export function help(all) { for (const e of all) e.add(Sunk); }',
    ),
    "a list of an object's own": shared(
      'help(e);',
      'class Dock { moored: Entity[] = []; clear() { this.moored.forEach((e) => e.add(Sunk)); } } const dock = new Dock(); export function help(e) { dock.clear(); }',
    ),
    'a helper with one caller': project(
      `function help(e: Entity, hard) { if (hard) e.add(Sunk); }${engine('«help»(e, this.isHard);')}`,
    ),
    'a switch of a subclass': project(`
      abstract class Base extends System { sinks = true; execute() { if (this.sinks) this.createEntity(Sunk); } }
      export class Bilge extends Base { sinks = false; }`),
  });
});

test('the message says what to declare', () => {
  expect(check(own('e.add(«Sunk»);')).messages).toEqual([
    '`Bilge` never declared that it may write `Sunk`, so `add` throws. Add `using(Sunk).write` to one of its queries.',
  ]);
  expect(check(own('this.createEntity(«Boat»);')).messages[0]).toContain('`using(Boat).write`');
  expect(check(own('try { e.has(«Leak»); } catch {}')).messages[0]).toContain('a `catch` hides that');
});

describe('backrefs', () => {
  const DOCKS = `
    import { component, field } from '@lastolivegames/becsy';
    @component class Moored { @field.ref declare dock: Entity; @field.int8 declare ropes: number; }
    @component class Dock { @field.backrefs(Moored, 'dock') declare boats: Entity[]; }
    export const build = (world: World) => world.createEntity(Boat, Dock);`;
  const docking = (body: string, clauses = '') =>
    project(DOCKS + engine(body, `.using(Moored).write${clauses}`));

  test.each([
    'e.add(«Moored», { dock: e });',
    'this.createEntity(«Moored», { dock: e });',
    'e.write(«Moored»).dock = e;',
    'const moored = e.write(«Moored»); moored.dock = e;',
    'const dock = e; e.add(«Moored», { dock });',
    'const other = e.read(Boat).crew; if (other.has(Dock)) e.add(«Moored», { dock: other });',
  ])('need `update` for: %s', (body) => {
    expect(check(docking(body, '.using(Dock).read')).messages[0]).toContain('`using(Dock).update`');
    for (const word of ['update', 'write'])
      check(docking(body.replace(/[«»]/g, ''), `.using(Dock).read.${word}`));
  });

  test('need nothing where no ref is set, or where the target may not have the list', () => {
    check(docking('e.add(Moored, { dock: undefined, ropes: 2 }); e.write(Moored).ropes = 1;'));
    check(docking('e.add(Moored, { dock: e.read(Boat).crew });'));
    check(docking('e.add(Moored, { dock: e });').replace('createEntity(Boat, Dock)', 'createEntity(Boat)'));
  });
});

describe('`delete`', () => {
  const scrapping = (name: string, more = '') =>
    project(`${engine(`e.${name}();`, '.write')}
      const world = await World.create({ defs: [Bilge] });
      world.createEntity(Boat, Leak); ${more}`);

  test('needs what every such entity is made with', () => {
    expect(check(scrapping('«delete»')).messages[0]).toContain('`using(Leak).write`');
  });

  test.each([
    ['only some have', 'world.createEntity(Boat);'],
    ['may have been removed', 'export const mend = (e: Entity) => e.remove(Leak);'],
  ])('is not held to what %s', (_, more) => void check(scrapping('delete', more)));
});
