import ts from 'typescript';
import { memoized } from './memo.ts';
import { ancestorsOf, directoryOf, isInside, joinPath, normalizePath } from './paths.ts';
import type { Workspace } from './workspace.ts';

/** Lets the compiler read through the workspace, so that what it reads is tracked. */
export function compilerHostOf(workspace: Workspace): ts.ParseConfigHost & ts.ModuleResolutionHost {
  return {
    useCaseSensitiveFileNames: true,
    fileExists: (path) => workspace.isFile(normalizePath(path)),
    directoryExists: (path) => workspace.entries(normalizePath(path)) !== undefined,
    readFile: (path) => workspace.text(normalizePath(path)),
    realpath: (path) => workspace.host.realPath(path),
    readDirectory: () => [],
  };
}

function isListOfPaths(json: unknown): boolean {
  return Array.isArray(json) && json.every((one) => typeof one === 'string');
}

/** A tsconfig.json or the like, with all that it extends. */
export const compilerConfigAt = memoized(
  (workspace, path: string): ts.ParsedCommandLine => {
    const json: unknown = ts.parseConfigFileTextToJson(path, workspace.text(path) ?? '').config;
    const host = compilerHostOf(workspace);
    const parsed = ts.parseJsonConfigFileContent(json ?? {}, host, directoryOf(path), undefined, path);
    // The compiler's resolver throws on a half-written entry.
    const { paths } = parsed.options;
    if (paths)
      parsed.options.paths = Object.fromEntries(
        Object.entries(paths).filter(([, targets]) => isListOfPaths(targets)),
      );
    return parsed;
  },
  { options: {}, fileNames: [], errors: [] },
);

function nearestConfig(workspace: Workspace, directory: string): string | undefined {
  for (const ancestor of ancestorsOf(directory)) {
    for (const name of ['tsconfig.json', 'jsconfig.json']) {
      const path = joinPath(ancestor, name);
      if (workspace.text(path) !== undefined) return path;
    }
  }
  return undefined;
}

/** How closely a config's `include` and `files` fit the folder: the length of the longest start that they share. */
function fitOf({ wildcardDirectories = {}, fileNames }: ts.ParsedCommandLine, directory: string): number {
  const folders = [...Object.keys(wildcardDirectories), ...fileNames.map(directoryOf)].map(normalizePath);
  return folders.reduce((best, one) => (isInside(one, directory) ? Math.max(best, one.length) : best), 0);
}

/** The options of the nearest tsconfig.json or jsconfig.json and of all that it refers to, the best fit first. */
export const compilerOptionsAround = memoized(
  (workspace, directory: string): readonly ts.CompilerOptions[] => {
    const nearest = nearestConfig(workspace, directory);
    const paths = new Set(nearest === undefined ? [] : [nearest]);
    for (const path of paths) {
      for (const reference of compilerConfigAt(workspace, path).projectReferences ?? [])
        paths.add(normalizePath(ts.resolveProjectReferencePath(reference)));
    }
    return Array.from(paths, (path) => compilerConfigAt(workspace, path))
      .map((config) => ({ options: config.options, fit: fitOf(config, directory) }))
      .sort((a, b) => b.fit - a.fit)
      .map(({ options }) => options);
  },
  [],
);

/** The options by which the files of a folder are compiled, if there are any. */
export function compilerOptionsIn(workspace: Workspace, directory: string): ts.CompilerOptions {
  return compilerOptionsAround(workspace, directory)[0] ?? {};
}
