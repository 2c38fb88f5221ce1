import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Where Node finds `name` from the package in `directory`. */
function locate(name: string, directory: string): string {
  const path = join(directory, 'node_modules', name);
  if (existsSync(path)) return path;
  if (directory === '.') throw new Error(`${name} is not installed. Run npm install first.`);
  return locate(name, dirname(directory));
}

/** Copies installed packages, and all that they depend on, to the same places below `target`. */
export function copyDependencies(names: readonly string[], target: string): void {
  const found = new Set(names.map((name) => locate(name, '.')));
  for (const path of found) {
    const filter = (source: string): boolean => basename(source) !== 'node_modules';
    cpSync(path, join(target, path), { recursive: true, dereference: true, filter });
    const { dependencies = {} } = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8')) as {
      dependencies?: object;
    };
    for (const name of Object.keys(dependencies)) found.add(locate(name, path));
  }
}
