import { manifestIn } from '../files/manifest.ts';
import { joinPath } from '../files/paths.ts';
import type { Workspace } from '../files/workspace.ts';
import { rewritten } from './aliases/alias.ts';
import { subpathAliases, targetsOf } from './aliases/package-maps.ts';
import { firstSourceAt } from './source-files.ts';

const BUILD_FOLDER = /^(?:\.\/)?(?:dist|build|lib|out)\//;
const FORMAT_FOLDER = /^src\/(?:esm?|[cm]js|types|src)\//;

/** A bare specifier's package, and the rest with its slash. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
  return [name, subpath];
}

/** Where the source of a package's entry may be. */
function sourcesOf(entry: string): string[] {
  if (!BUILD_FOLDER.test(entry)) return [entry];
  const source = entry.replace(BUILD_FOLDER, 'src/');
  const bare = source.replace(/(?:\.d\.[cm]?ts|\.[cm]?js)$/, '');
  return [source, bare, bare.replace(FORMAT_FOLDER, 'src/')];
}

function sourceAmong(workspace: Workspace, directory: string, entries: string[]): string | undefined {
  return firstSourceAt(workspace, new Set(entries.map((entry) => joinPath(directory, entry))));
}

/** A workspace package is read from its source where it has one, as it may be unbuilt or its build stale. */
export function exportedFile(
  workspace: Workspace,
  directory: string,
  subpath: string,
  conditions: readonly string[],
): string | undefined {
  const { source, exports, module, main } = manifestIn(workspace, directory) ?? {};
  const exported = rewritten(subpathAliases(exports, conditions), `.${subpath}`);
  const declared = subpath ? exported : targetsOf([source, exported, module, main]);
  return sourceAmong(workspace, directory, [
    ...declared.flatMap(sourcesOf),
    `src${subpath}`,
    ...declared,
    ...sourcesOf(`.${subpath}`),
    `.${subpath}`,
  ]);
}

/** The file that the `imports` of the package in `directory` give for `#name`. */
export function internalFile(
  workspace: Workspace,
  directory: string,
  specifier: string,
  conditions: readonly string[],
): string | undefined {
  const aliases = subpathAliases(manifestIn(workspace, directory)?.imports, conditions);
  const declared = rewritten(aliases, specifier).filter((target) => target.startsWith('./'));
  return sourceAmong(
    workspace,
    directory,
    declared.flatMap((entry) => [...sourcesOf(entry), entry]),
  );
}
