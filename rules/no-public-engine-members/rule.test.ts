import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import {
  becsyEngine,
  BITECS,
  ecsyEngine,
  elicsEngine,
  excaliburEngine,
  HAND_ROLLED,
  tenetEngine,
} from '../tests/preludes.ts';

const check = checkerOf('no-public-engine-members');

test.each([
  ['«speed» = 1;', 'private speed = 1;'],
  ['public readonly «speed» = 1;', 'private readonly speed = 1;'],
  ['/** Resets. */ async «reset»() {}', '/** Resets. */ private async reset() {}'],
  ['@bound «reset»() {}', '@bound private reset() {}'],
  ['static «instance»: MoveEngine;', 'private static instance'],
  ['get «size»() { return 1; } set size(value) {}', 'private get size() { return 1; } private set size'],
  ['constructor(readonly «clock»: Clock) { super(); }', 'constructor(private readonly clock'],
])('reports %s, and offers to make it private', (members, cured) => {
  expect(check(tenetEngine(members)).suggested('makePrivate')).toContain(cured);
});

test('leaves the lifecycle, hidden members and constants alone', () => {
  check(
    tenetEngine(`
    static readonly LIMIT = 4; private a = 1; protected b() {} #c = 1; _d = 1; /** @internal */ e() {}
    constructor(clock: Clock, private audio: Audio) { super(); }
    start() {} fixedUpdate() {} update() {} lateUpdate() {} stop() {}`),
  );
});

test.each([
  ['a caller', 'new MoveEngine().reset();'],
  ['an untyped caller', 'export const stop = (engine) => engine.reset();'],
  ['a subclass', 'class Fast extends MoveEngine { update() { this.reset(); } }'],
])('offers nothing that would break %s', (_, user) => {
  expect(check(`${tenetEngine('«reset»() {}')}\n${user}`).suggested('makePrivate')).toBeUndefined();
});

test('offers a hash name in JavaScript', () => {
  const { suggested } = check(`// file: src/systems/move.js
${BITECS}
export class MoveSystem { constructor() { this.«speed» = 1; } tick() { return this.speed; } }`);
  expect(suggested('makePrivate')).toContain(
    '{ #speed; constructor() { this.#speed = 1; } tick() { return this.#speed; } }',
  );
});

test.each([
  ['becsy', becsyEngine('initialize() {} execute() {}').replace('movers', '«movers»')],
  ['ecsy', ecsyEngine('init() { this.enabled = false; } execute() {} «reset»() {}')],
  ['elics', elicsEngine('init() {} update() {} «reset»() {}')],
  [
    'Excalibur',
    excaliburEngine('systemType = 1; static priority = 1; update() {}').replace('movers:', '«movers»:'),
  ],
  [
    'a hand-rolled base',
    `${HAND_ROLLED} class MoveSystem extends System { getEntities() {} update() {} «reset»() {} }`,
  ],
  [
    'a factory',
    `${BITECS} export const createMoveSystem = (world) => ({ update() { query(world, [Position]); this.step(); }, step() {}, «reset»() {} });`,
  ],
])('works on %s', (_, fixture) => void check(fixture));

test("leaves tests and a library's exports alone", () => {
  check(`// file: src/move.test.ts\n${tenetEngine('reset() {}')}
// file: src/index.ts\n${tenetEngine('reset() {}')}
// file: package.json
{ "exports": "./dist/index.js" }`);
});
