import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalogOfProject, createWorkspace, type Workspace } from '../../packages/model/index.ts';
import { filesOf, memoryHost, projectOf, ROOT } from '../../packages/model/tests/project.ts';
import { checkFile, pageUrlOf, rules } from '../index.ts';
import * as preludes from './preludes.ts';

const RUNS = Number(process.env.TENET_FUZZ_RUNS ?? 120);

function fixture(name: string) {
  const folder = new URL(`../../fixtures/${name}/src/`, import.meta.url);
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\.[jt]s$/.test(path),
  );
  return Object.fromEntries(
    paths.sort().map((path) => [`src/${path}`, readFileSync(new URL(path, folder), 'utf8')]),
  );
}

const examples = rules.flatMap(({ name }) => [
  ...readFileSync(new URL(pageUrlOf(name)), 'utf8').matchAll(/^```ts\n([^]*?)^```/gm),
]);
const engines = Object.values(preludes).map((one) =>
  typeof one === 'string' ? one : one('update() { for (const e of this.movers) e.x; }'),
);
const small = [...examples.map((match) => match[1]), ...engines].map(filesOf);
const projects = fc.oneof(
  fc.constant(fixture('violations')),
  fc.constantFrom(...small),
  fc.constantFrom(...small),
);

const SCRAPS = [
  '',
  '.',
  '(',
  ')',
  '[',
  '{',
  '}',
  ',',
  '=>',
  '...',
  '?.',
  '<',
  '`',
  "'",
  'this',
  'new ',
  'await ',
  'class ',
  'import ',
  '\n',
];
const edit = fc.record({
  kind: fc.constantFrom('cut', 'truncate', 'insert', 'move', 'rename', 'delete', 'restore'),
  file: fc.nat(),
  at: fc.nat(),
  from: fc.nat(),
  length: fc.nat(40),
  scrap: fc.constantFrom(...SCRAPS),
});

function edited(
  text: string,
  { kind, at, from, length, scrap }: typeof edit extends fc.Arbitrary<infer Edit> ? Edit : never,
) {
  const [start, source] = [at % (text.length + 1), from % (text.length + 1)];
  const words = text.match(/\w+/g) ?? [''];
  if (kind === 'rename')
    return text.slice(0, start) + text.slice(start).replace(/\b\w+/, words[from % words.length]);
  if (kind === 'truncate') return text.slice(0, start);
  const inserted = kind === 'insert' ? scrap : kind === 'move' ? text.slice(source, source + length) : '';
  return text.slice(0, start) + inserted + text.slice(kind === 'cut' ? start + length : start);
}

test('after any edits, a long-lived workspace throws nothing and finds what a new one finds', () => {
  fc.assert(
    fc.property(projects, fc.array(edit, { minLength: 1, maxLength: 4 }), (original, edits) => {
      const { files, workspace } = projectOf(original);
      const paths = Object.keys(original).map((path) => `${ROOT}/${path}`);
      const findings = (one: Workspace, order: string[]) =>
        Object.fromEntries(order.map((path) => [path, checkFile(one, path, 'strict')]));
      findings(workspace, paths);
      for (const one of edits) {
        const path = paths[one.file % paths.length];
        if (one.kind === 'delete') files.delete(path);
        else
          files.set(
            path,
            one.kind === 'restore'
              ? original[path.slice(ROOT.length + 1)]
              : edited(files.get(path) ?? '', one),
          );
        workspace.changed([path]);
        catalogOfProject(workspace, ROOT);
        expect(findings(workspace, paths)).toEqual(
          findings(createWorkspace(memoryHost(files)), paths.toReversed()),
        );
      }
    }),
    { seed: 20_261, numRuns: RUNS },
  );
});
