import { deepStrictEqual } from 'node:assert';
import { checkFile } from '../../../../rules/index.ts';
import { createWorkspace, directoryOf, baseName, type Host } from '../../../model/index.ts';

/** Texts by their paths in a project. */
export type Sources = Readonly<Record<string, string>>;

/** A project in which one thing grows, and all else stays the same. */
export interface Shape {
  /** What there are more of, in the plural. */
  readonly of: string;
  /** The smaller of the two sizes that are compared. The default is 150. */
  readonly size?: number;
  sources(size: number): Sources;
  /** How many findings each rule must make. The others must make none. */
  findings(size: number): Readonly<Record<string, number>>;
}

export function repeated(count: number, line: (k: number) => string): string {
  return Array.from({ length: count }, (_, k) => line(k)).join('\n');
}

function hostOf(texts: ReadonlyMap<string, string>): Host {
  const directories = new Map<string, Map<string, 'file' | 'directory'>>();
  for (const file of texts.keys()) {
    for (let path = file; path !== '/'; path = directoryOf(path)) {
      const entries = directories.get(directoryOf(path)) ?? new Map<string, 'file' | 'directory'>();
      directories.set(directoryOf(path), entries.set(baseName(path), path === file ? 'file' : 'directory'));
    }
  }
  return {
    readFile: (path) => texts.get(path),
    readDirectory: (path) => directories.get(path),
    realPath: (path) => path,
    version: (path) => (texts.has(path) || directories.has(path) ? '1' : undefined),
  };
}

/** Makes a check of all the shape's files with `strict`, from nothing. It throws unless the findings are as expected. */
export function checkOf(shape: Shape, size: number): () => void {
  const texts = Object.entries(shape.sources(size)).map(
    ([name, text]) => [`/game/src/${name}`, text] as const,
  );
  const host = hostOf(new Map([['/game/package.json', '{}'], ...texts]));
  return () => {
    const workspace = createWorkspace(host);
    const counts: Record<string, number> = {};
    for (const [path] of texts)
      for (const { rule } of checkFile(workspace, path, 'strict')) counts[rule] = (counts[rule] ?? 0) + 1;
    deepStrictEqual(counts, shape.findings(size));
  };
}
