import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createWorkspace, type EntryKind, type Host } from '../index.ts';

export const ROOT = '/game';

/** Splits a fixture at its `// file: path` lines. Text before the first is `src/main.ts`. */
export function filesOf(fixture: string): Record<string, string> {
  const [first, ...rest] = fixture.split(/^[ \t]*\/\/ file: (.+)\r?\n/m);
  const files: Record<string, string> = first.trim() === '' ? {} : { 'src/main.ts': first };
  for (let k = 0; k < rest.length; k += 2) files[rest[k]] = rest[k + 1];
  return files;
}

/** A host over absolute paths and their texts. Later changes to the map show through. */
export function memoryHost(files: Map<string, string>): Host {
  const readDirectory = (path: string) => {
    const prefix = path.endsWith('/') ? path : `${path}/`;
    const below = [...files.keys()]
      .filter((file) => file.startsWith(prefix))
      .map((file) => file.slice(prefix.length));
    const entries = below.map((rest): [string, EntryKind] => [
      rest.split('/')[0],
      rest.includes('/') ? 'directory' : 'file',
    ]);
    return entries.length > 0 ? new Map(entries) : undefined;
  };
  return {
    readFile: (path) => files.get(path),
    readDirectory,
    realPath: (path) => path,
    version: (path) => files.get(path) ?? (readDirectory(path) && [...readDirectory(path)!.keys()].join('/')),
  };
}

/** A project in memory, at `ROOT`. */
export function projectOf(relative: Record<string, string>) {
  const all = Object.entries({ 'package.json': '{}', ...relative });
  const files = new Map(all.map(([path, text]) => [`${ROOT}/${path}`, text]));
  return { files, workspace: createWorkspace(memoryHost(files)) };
}

/** A project in a temporary folder, which goes when the test ends. */
export function projectOnDisk(files: Record<string, string | Buffer>): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'tenet-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, content] of Object.entries({ 'package.json': '{}', ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}
