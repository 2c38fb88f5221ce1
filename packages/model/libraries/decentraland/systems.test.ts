import { expect, test } from 'vitest';
import { accessOf, catalogOfProject, frameOrderOf } from '../../index.ts';
import { filesOf, projectOf, ROOT } from '../../tests/project.ts';

const workspaceOf = (code: string) =>
  projectOf(filesOf(`import { engine, Engine, Transform, type IEngine } from '@dcl/sdk/ecs';\n${code}`))
    .workspace;

test.each([
  ['a named function', 'function tick() {} function idleSystem() {} engine.addSystem(tick);', ['tick']],
  [
    'one written in place',
    "function setUp() { engine.addSystem(() => {}); engine.addSystem(() => {}, 1, 'sun'); }",
    ['setUp', 'sun'],
  ],
  [
    'what a factory returns',
    'const spinner = (speed) => (dt) => {}; engine.addSystem(spinner(2));',
    ['spinner'],
  ],
  [
    'methods, bound or forwarded to',
    `class Door {
      open = () => {}; shut() {} creak() {} paint() {}
      constructor() { engine.addSystem(this.open); engine.addSystem(this.shut.bind(this)); engine.addSystem(() => this.creak()); }
    }`,
    ['Door.open', 'Door.shut', 'Door.creak'],
  ],
  [
    'no helper that others call too',
    'function log() {} log(); function main() { engine.addSystem(() => log()); }',
    ['main'],
  ],
  [
    'those of a list or a helper',
    `function a() {} function b() {} function c() {} function d() {}
    for (const one of [a, b]) engine.addSystem(one);
    const start = (world: IEngine, system) => world.addSystem(system); start(Engine(), c); start(engine, d);`,
    ['a', 'b', 'c', 'd'],
  ],
  [
    'one from a file that imports nothing',
    `import { tick } from './clock'; engine.addSystem(tick);
    // file: src/clock.ts
    export function tick() {}`,
    ['tick'],
  ],
  ["none for another object's method", 'declare const rack: any; rack.addSystem(() => {});', []],
])('the systems are %s', (_, code, names) => {
  expect(catalogOfProject(workspaceOf(code), ROOT).engines.map(({ name }) => name)).toEqual(names);
});

test.each([
  ['engine.addSystem(a, -1); engine.addSystem(b); engine.addSystem(c, FIRST);', 'c b a', true],
  ['engine.addSystem(b, undefined, "b"); engine.addSystem(() => a()); c();', 'b a', true],
  ['engine.addSystem(a, Math.random()); engine.addSystem(b);', 'a b', false],
])('the frame goes by priority: %s', (code, order, isExact) => {
  const workspace = workspaceOf(`const FIRST = 2e5; function a() {} function b() {} function c() {} ${code}`);
  const orders = frameOrderOf(workspace, ROOT);
  expect(orders.map((one) => [one.steps.map(({ engine }) => engine.name).join(' '), one.isExact])).toEqual([
    [order, isExact],
  ]);
});

test('a system reads its rows, and writes what it takes for writing', () => {
  const workspace = workspaceOf(`const Spin = engine.defineComponent('Spin', {});
    engine.addSystem(() => { for (const [e] of engine.getEntitiesWith(Spin)) Transform.getMutable(e); });`);
  const [engine] = catalogOfProject(workspace, ROOT).engines;
  expect(accessOf(workspace, engine).map(({ mode, component }) => `${mode} ${component.name}`)).toEqual([
    'write Transform',
    'read Spin',
  ]);
});
