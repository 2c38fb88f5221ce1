import { expect, test } from 'vitest';
import { filesOf, projectOf, ROOT } from '../../packages/model/tests/project.ts';
import { checkFile, skipNoticeOf } from '../index.ts';
import { EXCALIBUR, KOOTA, TENET, tenetEngine } from './preludes.ts';

const OFFENCE = tenetEngine('heat = new Map<EntityId, number>();');
const numbered = (count: number, line: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => line(k)).join('\n');

/** Checks every file under `strict`, and gives the names of the rules that report errors in main.ts. */
function checkAll(files: Record<string, string>) {
  const { workspace } = projectOf(files);
  for (const path of Object.keys(files).slice(0, 5)) checkFile(workspace, `${ROOT}/${path}`, 'strict');
  const errors = checkFile(workspace, `${ROOT}/src/main.ts`).filter(({ severity }) => severity === 'error');
  return { workspace, found: errors.map(({ rule }) => rule) };
}

test.each([
  [
    'a 20 MB file',
    () => `export const data = [${'1234567,\n'.repeat(2_300_000)}];`,
    'longer than 2,000,000 characters',
  ],
  [
    '10,000 levels of brackets',
    () => `export const data = ${'[\n'.repeat(10_000)}${']'.repeat(10_000)};`,
    'more than 500 levels',
  ],
  [
    '10,000 levels of blocks',
    () => `${'if (a) {\n'.repeat(10_000)}${'}\n'.repeat(10_000)}`,
    'more than 500 levels',
  ],
  [
    'a sum of 10,000 terms',
    () => `import 'tenet-ecs'; export const data = ${'1 +\n'.repeat(10_000)} 1;`,
    'more than 500 levels',
  ],
  ['a minified bundle', () => 'a();'.repeat(5_000), 'minified'],
])('skips %s by name, and checks the rest', (_, text, reason) => {
  const { workspace, found } = checkAll({
    'src/main.ts': `import { data } from './big'; ${OFFENCE} entityView(data);`,
    'src/big.ts': text(),
  });
  expect(found).toEqual(['stateless-engine']);
  expect(skipNoticeOf(workspace, `${ROOT}/src/big.ts`)).toMatch(
    new RegExp(`${ROOT}/src/big.ts: .*${reason}`),
  );
  expect(skipNoticeOf(workspace, `${ROOT}/src/main.ts`)).toBeUndefined();
});

test.each(['*', '{ Engine }'])('follows 1,000 barrels that export %s', (clause) => {
  const barrels = numbered(
    1_000,
    (k) => `// file: src/b${k}.ts\nexport ${clause} from '${k === 999 ? 'tenet-ecs' : `./b${k + 1}`}';`,
  );
  const main = "import { Engine } from './b0'; class A extends Engine { n = 0; update() { this.n++; } }";
  expect(checkAll(filesOf(`${main}\n${barrels}`)).found).toEqual(['stateless-engine']);
});

test.each([
  [
    'a cycle of imports',
    "import { A, B } from './a'; entityView({ a: A, b: B });\n// file: src/a.ts\nexport * from './b'; export { B } from './b';\n// file: src/b.ts\nexport * from './a'; export { B } from './a';",
  ],
  [
    'a cycle of base classes',
    'class A extends B { a = this.b; } class B extends A { b = this.a; } component("C", { a: object(() => new A()) });',
  ],
  [
    'a cycle of type aliases',
    'type A = B | A[]; type B = A & { a: A }; interface I extends I { i: I } component("C", { a: object<A>(f), i: object<I>(f) });',
  ],
  [
    'a cycle of values',
    'const a = b, b = [...a, c], c = { ...c, a }; const f = () => f(); entityView(c, { with: b }); f()();',
  ],
  [
    '5,000 aliases',
    `const a0 = Position;\n${numbered(5_000, (k) => `const a${k + 1} = a${k};`)} entityView({ a: a5000 });`,
  ],
  [
    '2,000 base classes',
    `class B0 extends Engine {}\n${numbered(2_000, (k) => `class B${k + 1} extends B${k} {}`)}`,
  ],
  [
    '2,000 type aliases',
    `type T0 = number;\n${numbered(2_000, (k) => `type T${k + 1} = T${k}[];`)} component('C', { t: object<T2000>(f) });`,
  ],
  [
    'types that double 40 times',
    `type T0 = number;\n${numbered(40, (k) => `type T${k + 1} = { a: T${k}; b: T${k} };`)} component('C', { t: object<T40>(f) });`,
  ],
  [
    'lists that double 40 times',
    `const l0 = [Position];\n${numbered(40, (k) => `const l${k + 1} = [...l${k}, ...l${k}];`)} descriptor('D', l40);`,
  ],
  ['a chain of 200 calls', `new World()${'.query(MoverView)'.repeat(200)};`],
  [
    'nesting just inside the limit',
    `function f(a) { ${'if (a && b) {'.repeat(240)} a.x; ${'}'.repeat(240)} }`,
  ],
])('gets through %s', (_, code) => {
  expect(checkAll(filesOf(`${OFFENCE}\n${code}`)).found).toEqual(['stateless-engine']);
});

test('gets through helpers that all call each other', () => {
  const calls = numbered(30, (k) => `f${k}(e);`);
  const helpers = numbered(
    30,
    (k) =>
      `function f${k}(e) { if (f${(k + 1) % 30}(e)) return e; ${calls} ${k === 7 ? 'e.get(Health)!.points;' : ''} }`,
  );
  const main = `${KOOTA} ${helpers} export function healSystem(world: World) { for (const e of world.query(Position)) f0(e); }`;
  expect(checkAll({ 'src/main.ts': main }).found).toEqual(['no-unguaranteed-access']);
});

test('gets through components that all hold each other', () => {
  const fields = numbered(25, (k) => `c${k} = new C${k}().c${(k + 1) % 25};`);
  const main = `${EXCALIBUR} ${TENET.replace(/Position|Health/g, 'Other$&')} ${numbered(25, (k) => `class C${k} extends ex.Component { ${fields} }`)} class M extends ex.Component { run() {} }`;
  expect(checkAll({ 'src/main.ts': main }).found).toContain('component-data-only');
});
