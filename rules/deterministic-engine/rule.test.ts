import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { becsyEngine, BITECS, ecsyEngine, KOOTA, tenetEngine } from '../tests/preludes.ts';

const check = checkerOf('deterministic-engine');
const updating = (code: string) => tenetEngine(`update() { ${code} }`);

test.each([
  ['«Math.random»(); Math.random();', 'draws random numbers from `Math.random`'],
  ['const { random } = Math; «random»();', 'draws random numbers from `Math.random`'],
  ['Array.from(list, «Math.random»);', 'draws random numbers from `Math.random`'],
  ['«crypto.randomUUID»();', 'draws random numbers from `crypto.randomUUID`'],
  ['«Date.now»();', 'reads the real time from `Date.now`'],
  ['new «Date»();', 'reads the real time from `Date`'],
  ['«window.performance.now»();', 'reads the real time from `performance.now`'],
  ['«setTimeout»(done, 10);', 'starts a timer with `setTimeout`'],
  ['«globalThis.requestAnimationFrame»(done);', 'starts a timer with `requestAnimationFrame`'],
])('reports %s', (code, message) => expect(check(updating(code)).messages[0]).toContain(message));

test('knows sources that are imported', () => {
  check(`import { MathUtils } from 'three'; import { randomInt } from 'node:crypto'; import { performance } from 'perf_hooks';
${updating('«MathUtils.randFloat»(0, 1); MathUtils.clamp(1, 2, 3); «randomInt»(6); «performance.now»();')}`);
});

test('leaves services, defaults, shadows and fixed dates alone', () => {
  check(`class Dice { roll() { return Math.random(); } } const clock = { now: () => Date.now() }; const setTimeout = () => {};
${tenetEngine(`constructor(private dice: Dice, private random = Math.random, private seed = Date.now()) { super(); }
  update() { this.dice.roll(); clock.now(); setTimeout(); new Date(0); Math.floor(1); }`)}
new MoveEngine(new Dice(), () => Math.random());`);
});

const helped = (
  call: string,
) => `import { between } from './dice'; ${updating(`${call}(1, 2); between(3, 4);`)}
// file: src/dice.ts
const unit = () => Math.random(); export const between = (low, high) => low + unit() * (high - low);`;

test('reports the first call that leads to a source in another file', () => {
  expect(check(helped('«between»')).messages[0]).toContain('`Math.random` (through `between`)');
});

test('takes `allow`', () => {
  check(updating('performance.now(); «Date.now»();'), { allow: ['performance.now'] });
  check(helped('between'), { allow: ['between'] });
});

test.each([
  [
    'bitECS',
    `${BITECS} const jitter = () => «Math.random»(); export function moveSystem(world) { for (const id of query(world, [Position])) Position.x[id] = jitter(); }`,
  ],
  [
    'a frame hook',
    `${KOOTA} export function Mover({ world }) { useEffect(() => setTimeout(hide, 1)); useFrame(() => { world.query(Position); «Date.now»(); }); }`,
  ],
  ['becsy', becsyEngine('execute() { «Date.now»(); }')],
  ['ecsy', ecsyEngine('execute() { «setInterval»(fire, 1); }')],
  ['a test', `// file: src/a.test.ts\n${updating('Math.random();')}`],
])('works on %s', (_, code) => void check(code));
