import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';

const checker = checkerOf('no-refused-engine');
const check = (code: string) =>
  checker(`import { engine, Engine, executeTask } from '@dcl/sdk/ecs';
  function tick() {} async function load() {} declare const ready: boolean;\n${code}`);

test.each([
  'engine.addSystem(«load»);',
  'engine.addSystem(«async» () => {});',
  'engine.addSystem(«(») => load());',
  "engine.addSystem(tick); if (ready) engine.addSystem(«tick», 1, 'again');",
  'engine.addSystem(() => { engine.addSystem(«tick»); });',
])('reports %s', (code) => void check(code));

test.each([
  'engine.addSystem(() => { load(); });',
  'engine.addSystem(() => void load());',
  'engine.addSystem(() => executeTask(async () => {}));',
  'if (ready) engine.addSystem(tick); else engine.addSystem(tick, 1);',
  'engine.addSystem(tick); engine.removeSystem(tick); engine.addSystem(tick);',
  'function stop() { engine.removeSystem(tick); } function go() { engine.addSystem(tick); stop(); engine.addSystem(tick); }',
  'const other = Engine(); engine.addSystem(tick); other.addSystem(tick);',
  'const make = () => () => {}; engine.addSystem(make()); engine.addSystem(make());',
  'let next = tick; engine.addSystem(next); next = () => {}; engine.addSystem(next);',
  'engine.addSystem(() => { if (ready) engine.addSystem(tick); });',
  'engine.addSystem(function once() { engine.addSystem(tick); engine.removeSystem(once); });',
])('leaves alone %s', (code) => void check(code));

test('shows the first add', () => {
  const { messages, related } = check('engine.addSystem(tick); engine.addSystem(«tick»);');
  expect(messages[0]).toContain('`tick` has been added already');
  expect(related[0][1]).toBe('engine.addSystem(tick)');
});
