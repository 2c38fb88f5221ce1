import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BECSY, BITECS_3, ECSY, KOOTA } from '../tests/preludes.ts';

const check = checkerOf('no-duplicate-component');
const file = (path: string, code: string) =>
  `\n// file: ${path}\nimport { component, event, f32 } from 'tenet-ecs'; ${code}`;
const health = file('src/a.ts', "export const Health = component('Health', { points: f32, armour: f32 });");

test('reports each later component with a name that is taken', () => {
  const { messages } = check(
    health +
      file('src/b.ts', "export const «Life» = component('Health');") +
      file('src/c.ts', "const «Health» = component('Health');"),
  );
  expect(messages[0]).toMatch(/^The component `Health` has the same name as one in src\/a\.ts\./);
  check(`${health} const «Copy» = component('Health');`);
});

test.each([
  ['another given name', file('src/b.ts', "export const Health = component('enemy/Health');")],
  ['an event', file('src/b.ts', "export const Health = event('Health');")],
  ['a re-export', file('src/b.ts', "import * as a from './a'; export const Health = a.Health;")],
  [
    'a test',
    file('a.test.ts', "const Health = component('Health');") +
      file('src/b.test.ts', "const Health = component('Health');"),
  ],
  [
    'separate programs',
    file('examples/a/a.ts', "const Health = component('Health');") +
      file('examples/b/b.ts', "const Health = component('Health');"),
  ],
  ['look-alikes', file('src/b.ts', "const Life = component('Life', { armour: f32, points: f32 });")],
])('leaves %s alone', (_, other) => void check(health + other));

test('takes `lookAlikes`, for distinctive fields that are written twice', () => {
  const others = `const «Life» = component('Life', { armour: f32, points: f32 });
    const Position = component('Position', { x: f32, y: f32 }); const Velocity = component('Velocity', { x: f32, y: f32 });
    const timer = { elapsed: f32, duration: f32 }; const Fuse = component('Fuse', timer); const Stun = component('Stun', timer);`;
  const { messages } = check(health + file('src/b.ts', others), { lookAlikes: true });
  expect(messages[0]).toMatch(/^`Life` has the same fields \(armour, points\) as `Health`/);
});

test.each([
  ['bitECS', BITECS_3],
  ['koota', KOOTA],
  ['becsy', BECSY],
  ['ecsy', ECSY],
])('works on %s', (_, code) => {
  check(
    `// file: src/a.ts\n${code}\n// file: src/b.ts\n${code.replace(/(?<=const |class )[A-Z]\w+/g, '«$&»')}`,
  );
});
