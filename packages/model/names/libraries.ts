import { dialectOfModule, libraryNamesOf } from '../dialects/handed.ts';
import { memoized } from '../files/memo.ts';
import { directoryOf, isAbsolute, joinPath, relativePath } from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import { steady } from '../files/steady.ts';
import type { Workspace } from '../files/workspace.ts';
import { libraryAtAddress, type LibraryImport } from './addresses.ts';
import type { Alias } from './aliases/alias.ts';
import { configFilesOf } from './aliases/config-files.ts';
import { aliasTargets, pathsOfTarget, settingsIn } from './aliases/settings.ts';
import { resolveModule } from './modules.ts';
import { firstSourceAt, isRelative } from './source-files.ts';
import { vendoredLibraryAt } from './vendored.ts';

/** The aliases of a project that may lead to a library. A config that names none is not parsed for this. */
export const libraryAliasesOf = steady((workspace, root): readonly Alias[] => {
  const { pattern } = libraryNamesOf(workspace);
  const all = configFilesOf(workspace, root)
    .filter(({ path }) => pattern.test(workspace.text(path) ?? ''))
    .flatMap((file) => settingsIn(workspace, file).aliases);
  const direct = all.filter(({ replacement }) =>
    pattern.test(isAbsolute(replacement) ? relativePath(root, replacement) : replacement),
  );
  const chained = all.filter(({ replacement }) => direct.some(({ find }) => find.test(replacement)));
  return [...direct, ...chained];
}, []);

/** An alias can lead to another, as `#ecs` to a package that npm installs under a second name. */
const MAX_ALIAS_STEPS = 2;

function libraryBehind(
  workspace: Workspace,
  from: string,
  specifier: string,
  steps = 0,
): LibraryImport | undefined {
  if (dialectOfModule(workspace, specifier)) return { specifier };
  const addressed = libraryAtAddress(workspace, specifier);
  if (addressed || /^\w\w+:/.test(specifier)) return addressed;
  const directory = directoryOf(from);
  const root = projectRootOf(workspace, from);
  if (isRelative(specifier) || isAbsolute(specifier)) {
    const paths = isRelative(specifier)
      ? [joinPath(directory, specifier)]
      : pathsOfTarget(workspace, directory, specifier);
    return vendoredLibraryAt(workspace, root, firstSourceAt(workspace, paths) ?? paths[0]!);
  }
  for (const target of steps < MAX_ALIAS_STEPS ? aliasTargets(workspace, directory, specifier) : []) {
    const library = libraryBehind(workspace, from, target, steps + 1);
    if (library) return library;
  }
  const path = resolveModule(workspace, from, specifier);
  return path === undefined || path.includes('/node_modules/')
    ? undefined
    : vendoredLibraryAt(workspace, root, path);
}

const libraryInDirectory = memoized((workspace, key: string): LibraryImport | undefined => {
  const [directory = '', specifier = ''] = key.split('\0');
  return libraryBehind(workspace, joinPath(directory, 'index.ts'), specifier);
}, undefined);

/** The known library that an import leads to, however it is spelled. */
export function libraryImportOf(
  workspace: Workspace,
  from: string,
  specifier: string,
): LibraryImport | undefined {
  if (dialectOfModule(workspace, specifier)) return { specifier };
  const isPossible =
    libraryNamesOf(workspace).pattern.test(specifier) ||
    (!specifier.startsWith('.') &&
      libraryAliasesOf(workspace, projectRootOf(workspace, from)).some(({ find }) => find.test(specifier)));
  return isPossible ? libraryInDirectory(workspace, `${directoryOf(from)}\0${specifier}`) : undefined;
}
