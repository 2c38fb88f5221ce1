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
import { entryInPreset } from '../runner/presets.ts';

const root = normalizePath(fileURLToPath(new URL('../../fixtures/violations', import.meta.url)));

test('the violations project gets the findings that its comments announce', () => {
  const workspace = createWorkspace(diskHost);
  const recommended = rules
    .filter((rule) => entryInPreset(rule, 'recommended') === 'error')
    .map(({ name }) => name);
  const seen = new Set<string>();
  for (const path of sourcePathsBelow(workspace, root)) {
    const text = workspace.text(path)!;
    const announced = [...text.matchAll(/\/\/ breaks ([\w-]+)/g)].filter(([, rule]) =>
      recommended.includes(rule),
    );
    const found = checkFile(workspace, path)
      .filter(({ severity }) => severity === 'error')
      .map(({ rule, start }) => `${positionAt(text, start).line} ${rule}`);
    expect(found, path).toEqual(
      announced.map(({ 1: rule, index }) => `${positionAt(text, index).line + 1} ${rule}`),
    );
    for (const [, rule] of announced) seen.add(rule);
  }
  expect(seen.size).toBeGreaterThanOrEqual(12);
});
