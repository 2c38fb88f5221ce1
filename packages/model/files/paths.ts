import { posix } from 'node:path';

/** The one spelling of a path that the model uses: forward slashes and an upper-case drive letter. */
export function normalizePath(path: string): string {
  const slashed = path
    .replaceAll('\\', '/')
    .replace(/^\/?([a-z]):/i, (_, drive: string) => `${drive.toUpperCase()}:`);
  const normal = (slashed.startsWith('//') ? '/' : '') + posix.normalize(slashed);
  return normal.length > 1 && normal.endsWith('/') && !normal.endsWith(':/') ? normal.slice(0, -1) : normal;
}

export function isAbsolute(path: string): boolean {
  return /^(?:\/|[a-z]:[\\/])/i.test(path);
}

export function joinPath(directory: string, relative: string): string {
  return normalizePath(`${directory === '/' ? '' : directory}/${relative}`);
}

/** A root is its own directory. */
export function directoryOf(path: string): string {
  const slash = path.lastIndexOf('/');
  if (slash < 0) return path;
  return slash === 0 || path[slash - 1] === ':' ? path.slice(0, slash + 1) : path.slice(0, slash);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The file's name up to its extension; an index file goes by its folder. */
export function stemOf(path: string): string {
  const stem = baseName(path).replace(/\.[^.]*$/, '');
  return stem === 'index' ? baseName(directoryOf(path)) : stem;
}

export function relativePath(directory: string, path: string): string {
  if (path.startsWith(`${directory}/`)) return path.slice(directory.length + 1);
  return posix.relative(`/${directory}`, `/${path}`);
}

export function isInside(directory: string, path: string): boolean {
  return path === directory || path.startsWith(directory.endsWith('/') ? directory : `${directory}/`);
}

/** The directory, then each one above it. */
export function* ancestorsOf(directory: string): Generator<string> {
  for (let current = directory; ; current = directoryOf(current)) {
    yield current;
    if (directoryOf(current) === current) return;
  }
}

export function isSourcePath(path: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/.test(path);
}
