import { isSourcePath } from '../files/paths.ts';
import type { Workspace } from '../files/workspace.ts';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.d.ts'];

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

/** The source file that a path without its extension, or with the emitted one, stands for. */
export function sourceAt(workspace: Workspace, path: string): string | undefined {
  const candidates = [
    path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
    path.replace(/\.js$/, '.tsx'),
    path,
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => `${path}/index${extension}`),
  ];
  return candidates.find((candidate) => isSourcePath(candidate) && workspace.isFile(candidate));
}

export function firstSourceAt(workspace: Workspace, paths: Iterable<string>): string | undefined {
  for (const path of paths) {
    const found = sourceAt(workspace, path);
    if (found) return found;
  }
  return undefined;
}

/** Declarations say too little: the JavaScript beside them holds the calls that define components. */
export function implementationOf(workspace: Workspace, path: string): string {
  const emitted = path.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return workspace.isFile(emitted) ? emitted : path;
}
