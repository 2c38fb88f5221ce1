import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import {
  diskHost,
  normalizePath,
  positionAt,
  sourcePathsBelow,
  createWorkspace,
} from '../../packages/model/index.ts';
import { checkFile, rules } from '../index.ts';

const fixture = (name: string) =>
  normalizePath(fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url)));
const discipline = rules.filter(({ group }) => group === 'discipline').map(({ name }) => name);

test('the survival game passes `strict`', () => {
  const workspace = createWorkspace(diskHost);
  const paths = sourcePathsBelow(workspace, fixture('survival'));
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.flatMap((path) => checkFile(workspace, path, 'strict').map(({ message }) => message))).toEqual(
    [],
  );
});

test('an idle term is found in every view of the survival game', () => {
  const workspace = createWorkspace(diskHost);
  const declaration = /entityView\(\s*\{(?!\})/g;
  let total = 0;
  for (const path of sourcePathsBelow(workspace, `${fixture('survival')}/src`)) {
    const text = workspace.text(path)!;
    const views = text.match(declaration)?.length ?? 0;
    if (views === 0) continue;
    workspace.open(
      path,
      `${text.replace(declaration, '$& idle: tenet.optional(Idle),')}
      import * as tenet from 'tenet-ecs'; const Idle = tenet.component('Idle', { x: tenet.f32 });`,
    );
    const found = checkFile(workspace, path, 'strict').filter(({ rule }) => rule === 'minimal-view');
    expect(found, path).toHaveLength(views);
    workspace.close(path);
    total += views;
  }
  expect(total).toBeGreaterThan(10);
});

test('the violations project breaks the discipline rules just where its comments say', () => {
  const workspace = createWorkspace(diskHost);
  const seen = new Set<string>();
  for (const path of sourcePathsBelow(workspace, fixture('violations'))) {
    const text = workspace.text(path)!;
    const announced = text.split('\n').flatMap((line, index) => {
      const named = /\/\/ breaks (.*)/.exec(line)?.[1].split(', ') ?? [];
      return named.filter((rule) => discipline.includes(rule)).map((rule) => ({ rule, line: index + 2 }));
    });
    const found = checkFile(workspace, path, 'strict').filter(({ rule }) => discipline.includes(rule));
    expect(
      found.map(({ rule, start }) => ({ rule, line: positionAt(text, start).line })),
      path,
    ).toEqual(announced);
    for (const { rule } of announced) seen.add(rule);
  }
  expect(seen.size).toBeGreaterThanOrEqual(10);
});
