import { handedDetours } from '../dialects/detours.ts';
import { dialectOfModule } from '../dialects/handed.ts';
import { directoryOf, joinPath, relativePath } from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { libraryImportOf } from './libraries.ts';
import { specifiersOf } from './requests.ts';
import { isRelative } from './source-files.ts';

/** How the file at `path` imports an entry of a library, or else how another file does by a detour. */
export function spellingOfLibrary(workspace: Workspace, path: string, entry: string): string | undefined {
  const leadsThere = (written: string): boolean =>
    libraryImportOf(workspace, path, written)?.specifier === entry;
  const own = specifiersOf(workspace, path).find(leadsThere);
  if (own !== undefined) return own;
  const fromHere = (other: string, written: string): string =>
    isRelative(written)
      ? relativePath(directoryOf(path), joinPath(directoryOf(other), written)).replace(/^(?!\.\.\/)/, './')
      : written;
  return [...handedDetours.of(workspace).ofProject(workspace, projectRootOf(workspace, path))]
    .flatMap(([other, { imports }]) => imports.map(({ written }) => fromHere(other, written)))
    .find(leadsThere);
}

/** The global by which a project reaches a library that the file at `path` does not import. */
export function globalOfLibrary(workspace: Workspace, path: string, entry: string): string | undefined {
  if (spellingOfLibrary(workspace, path, entry) !== undefined) return undefined;
  const detours = handedDetours.of(workspace).ofProject(workspace, projectRootOf(workspace, path));
  const isUsed = [...detours.values()].some(({ globals }) => globals.includes(entry));
  return isUsed ? dialectOfModule(workspace, entry)?.global : undefined;
}
