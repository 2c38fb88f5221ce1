import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { ancestorsOf, joinPath, normalizePath } from '../../model/index.ts';

/** A path from the command line, as the model spells it. */
export function absolute(path: string): string {
  return normalizePath(resolve(path));
}

/** A path as the user would type it. */
export function shown(path: string): string {
  return relative('.', path) || '.';
}

/** The first of the names in `directory`, or else in the nearest folder above it that has one. */
export function findUp(directory: string, names: readonly string[]): string | undefined {
  for (const ancestor of ancestorsOf(directory)) {
    const found = names.map((name) => joinPath(ancestor, name)).find((path) => existsSync(path));
    // What lies above a repository belongs to something else.
    if (found || existsSync(joinPath(ancestor, '.git'))) return found;
  }
  return undefined;
}
