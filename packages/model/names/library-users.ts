import { dialectOfModule, knownDialects, libraryNamesOf } from '../dialects/handed.ts';
import type { Detours, Detour } from '../dialects/detours.ts';
import { entryIn } from '../files/lists.ts';
import { cachedOn, memoized } from '../files/memo.ts';
import { projectRootOf } from '../files/project.ts';
import { steady } from '../files/steady.ts';
import { escapeRegExp, matchesCode, textIndexOf, withoutComments } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { aliasTargets } from './aliases/settings.ts';
import { libraryAtAddress } from './addresses.ts';
import { bareLibrariesOf, bareNamesOf, USES_CLASS } from './bare-copies.ts';
import { globalLibrariesOf } from './globals.ts';
import { libraryAliasesOf, libraryImportOf } from './libraries.ts';
import { SPECIFIER, specifiersOf } from './requests.ts';
import { copiesIn, vendoredLibraryAt } from './vendored.ts';

/** Which of the dialects' patterns a text matches, by their sources. */
function signsIn(workspace: Workspace, text: string): string[] {
  return knownDialects(workspace)
    .flatMap(({ modules, evidence, laterEvidence }) => (modules.length > 0 ? [evidence, laterEvidence] : []))
    .flatMap((pattern) => (pattern && matchesCode(pattern, text) ? pattern.source : []));
}

const detourOfFile = memoized((workspace, path: string): Detour | undefined => {
  const isRenamed = (specifier: string): boolean =>
    !dialectOfModule(workspace, specifier) && libraryImportOf(workspace, path, specifier) !== undefined;
  const globals = [
    ...globalLibrariesOf(workspace, path).map(({ modules }) => modules[0]!),
    ...bareLibrariesOf(workspace, path),
  ];
  if (globals.length === 0 && !specifiersOf(workspace, path).some(isRenamed)) return undefined;
  const imports: Detour['imports'][number][] = [];
  // With its imports spelled the ordinary way, the file is evidence like any other.
  const plain = withoutComments(workspace.text(path) ?? '').replace(SPECIFIER, (whole, written: string) => {
    if (!isRenamed(written)) return whole;
    const { specifier, version } = libraryImportOf(workspace, path, written)!;
    imports.push({ written, specifier, version });
    return whole.slice(0, -written.length - 2) + `'${specifier}'`;
  });
  const signs = signsIn(workspace, globals.map((name) => `import '${name}';`).join('') + plain);
  return { imports, globals, signs };
}, undefined);

/** Text of which a file must hold some, to reach a library by an address, a path or a global. */
const detourPatternOf = cachedOn((workspace: Workspace): RegExp => {
  const globals = knownDialects(workspace)
    .flatMap(({ global }) => global ?? [])
    .join('|');
  const names = libraryNamesOf(workspace).words.map(escapeRegExp).join('|');
  return new RegExp(String.raw`[/:*](?:${names})|\b(?:${globals})\b(?:\.(?:[A-Z]|create)|(?<=[.=] ?\w+))`);
});

const importPatterns = cachedOn<Workspace, Map<string, RegExp>>(() => new Map());

function candidatesIn(workspace: Workspace, root: string): string[] {
  const index = textIndexOf(workspace, root);
  const starts = new Set(libraryAliasesOf(workspace, root).map(({ start }) => start));
  const aliased = [...starts]
    .filter((start) => !dialectOfModule(workspace, start))
    .map((start) =>
      entryIn(importPatterns(workspace), start, () => new RegExp(`['"]${escapeRegExp(start)}`)),
    );
  const bare = bareNamesOf(workspace, root).size > 0 ? [USES_CLASS] : [];
  return [
    ...new Set([detourPatternOf(workspace), ...aliased, ...bare].flatMap((one) => [...index.matching(one)])),
  ].sort();
}

const detoursOfProject = steady(
  (workspace, root): ReadonlyMap<string, Detour> =>
    new Map(
      candidatesIn(workspace, root).flatMap((path) => {
        const detour = !vendoredLibraryAt(workspace, root, path) && detourOfFile(workspace, path);
        return detour ? [[path, detour] as const] : [];
      }),
    ),
  new Map(),
);

/** The version that a project's URLs, or its import map, name for a package that no package.json lists. */
export function versionInImports(workspace: Workspace, directory: string, name: string): string | undefined {
  const root = projectRootOf(workspace, `${directory}/index.ts`);
  const dialect = dialectOfModule(workspace, name);
  if (!dialect) return undefined;
  const isMapped = libraryAliasesOf(workspace, root).some(({ find }) => find.test(name));
  return [
    ...(isMapped ? aliasTargets(workspace, directory, name) : []).map((one) =>
      libraryAtAddress(workspace, one),
    ),
    ...[...detoursOfProject(workspace, root).values()].flatMap(({ imports }) => imports),
  ].find((one) => one?.version !== undefined && dialectOfModule(workspace, one.specifier) === dialect)
    ?.version;
}

export const detours: Detours = {
  ofFile: detourOfFile,
  ofProject: detoursOfProject,
  copiesIn,
  isCopy: (workspace, path) =>
    vendoredLibraryAt(workspace, projectRootOf(workspace, path), path) !== undefined,
};

/** Whether a file imports a known library in any way, or uses its global. */
export function usesLibrary(workspace: Workspace, path: string): boolean {
  return (
    specifiersOf(workspace, path).some((specifier) => libraryImportOf(workspace, path, specifier)) ||
    globalLibrariesOf(workspace, path).length > 0 ||
    bareLibrariesOf(workspace, path).length > 0
  );
}
