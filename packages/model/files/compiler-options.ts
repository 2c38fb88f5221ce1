import ts from 'typescript';
import { memoized } from './memo.ts';
import { ancestorsOf, directoryOf, joinPath, normalizePath } from './paths.ts';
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

const optionsInFile = memoized((workspace, path: string): ts.CompilerOptions => {
  const json: unknown = ts.parseConfigFileTextToJson(path, workspace.text(path) ?? '').config;
  const parsed = ts.parseJsonConfigFileContent(
    json ?? {},
    compilerHostOf(workspace),
    directoryOf(path),
    undefined,
    path,
  );
  // A config that only lists references keeps its aliases in one of them.
  const referenced = (parsed.projectReferences ?? []).map((reference) =>
    optionsInFile(workspace, normalizePath(ts.resolveProjectReferencePath(reference))),
  );
  return [parsed.options, ...referenced].find((options) => options.paths) ?? parsed.options;
}, {});

/** The options of the nearest tsconfig.json or jsconfig.json, if there is one. */
export const compilerOptionsIn = memoized((workspace, directory: string): ts.CompilerOptions => {
  for (const ancestor of ancestorsOf(directory)) {
    for (const name of ['tsconfig.json', 'jsconfig.json']) {
      const path = joinPath(ancestor, name);
      if (workspace.text(path) !== undefined) return optionsInFile(workspace, path);
    }
  }
  return {};
}, {});
