import { expect } from 'vitest';
import { checkFile } from '../../../rules/runner/check-file.ts';
import { isSourcePath } from '../index.ts';
import type { Dialect } from '../vocabulary/values.ts';
import { filesOf, projectOf, ROOT } from './project.ts';

/** Fails on any error of `recommended` in a small project. Its warnings are for whole games, in which every engine runs. */
export function expectSilence(fixture: string): void {
  const files = filesOf(fixture);
  const { workspace } = projectOf(files);
  const findings = Object.keys(files)
    .filter(isSourcePath)
    .flatMap((path) =>
      checkFile(workspace, `${ROOT}/${path}`)
        .filter(({ severity }) => severity === 'error')
        .map(({ rule, start, end }) => `${rule}: ${files[path].slice(start, end)}`),
    );
  expect(findings).toEqual([]);
}

const BUILT_IN = [Object.prototype, Array.prototype];

/** The members that a library gives an object, as keys of a dialect's tables: `world.query`. */
export function keysOf(kind: string, object: object): string[] {
  const names = new Set<string>();
  for (let owner = object; owner && !BUILT_IN.includes(owner); owner = Object.getPrototypeOf(owner))
    for (const name of Object.getOwnPropertyNames(owner)) names.add(name);
  return [...names]
    .filter((name) => name !== 'constructor' && !name.startsWith('_'))
    .map((name) => `${kind}.${name}`);
}

/** Fails unless each key is either in the dialect's tables or among the words of `others`, and not in both. */
export function expectAccountedFor(
  dialect: Dialect,
  keys: readonly string[],
  others: readonly string[],
): void {
  const { calls, properties, callbacks, operations, retained } = dialect;
  const tables = { ...calls, ...properties, ...callbacks, ...operations, ...retained };
  const isUnderstood = (key: string) => Object.hasOwn(tables, key) || Object.hasOwn(tables, `new ${key}`);
  const rest = new Set(keys.filter((key) => !isUnderstood(key) && !/^[$_]/.test(key)));
  expect([...rest].sort()).toEqual(others.flatMap((words) => words.split(' ')).sort());
}
