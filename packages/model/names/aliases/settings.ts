import { compilerConfigAt } from '../../files/compiler-options.ts';
import { memoized } from '../../files/memo.ts';
import { directoryOf, isAbsolute, isInside, joinPath, normalizePath } from '../../files/paths.ts';
import { projectRootOf } from '../../files/project.ts';
import type { Workspace } from '../../files/workspace.ts';
import { entriesOf, longestFirst, patternAlias, rewritten, type ImportSettings } from './alias.ts';
import { bundlerSettings } from './bundlers.ts';
import { configFilesOf, type ConfigFile } from './config-files.ts';
import { importMapSettings } from './import-maps.ts';
import { manifestSettings, targetsOf } from './package-maps.ts';

function compilerSettings(workspace: Workspace, { path }: ConfigFile): ImportSettings {
  const { options } = compilerConfigAt(workspace, path);
  const [baseUrl, declaredIn] = ['baseUrl', 'pathsBasePath'].map((key) => options[key] as string | undefined);
  const base = normalizePath(baseUrl ?? declaredIn ?? directoryOf(path));
  const aliases = entriesOf(options.paths).flatMap(([pattern, targets]) =>
    targetsOf(targets).map((one) => patternAlias(pattern, /^\/|:/.test(one) ? one : joinPath(base, one))),
  );
  return {
    aliases: longestFirst(aliases),
    bases: baseUrl ? [base] : [],
    conditions: options.customConditions,
  };
}

const READERS = {
  manifest: manifestSettings,
  compiler: compilerSettings,
  bundler: bundlerSettings,
  'import-map': importMapSettings,
};

const settingsByKey = memoized(
  (workspace, key: string): ImportSettings => {
    const [kind, path, scope] = key.split('\0') as [ConfigFile['kind'], string, string];
    return READERS[kind](workspace, { kind, path, scope });
  },
  { aliases: [] },
);

export function settingsIn(workspace: Workspace, { kind, path, scope }: ConfigFile): ImportSettings {
  return settingsByKey(workspace, `${kind}\0${path}\0${scope}`);
}

/** What all the configs that hold in a folder say, the nearest first. */
export const settingsAround = memoized(
  (workspace, directory: string): Required<ImportSettings> => {
    const root = projectRootOf(workspace, joinPath(directory, 'index.ts'));
    const all = configFilesOf(workspace, root)
      .filter(({ scope }) => isInside(scope, directory))
      .map((file) => settingsIn(workspace, file));
    return {
      aliases: all.flatMap(({ aliases }) => aliases),
      roots: [...new Set([...all.flatMap(({ roots = [] }) => roots), root])],
      bases: [...new Set(all.flatMap(({ bases = [] }) => bases))],
      conditions: all.flatMap(({ conditions = [] }) => conditions),
    };
  },
  { aliases: [], roots: [], bases: [], conditions: [] },
);

/** What the aliases that hold in a folder make of a specifier: paths, and other specifiers. */
export function aliasTargets(workspace: Workspace, directory: string, specifier: string): string[] {
  return [...new Set(rewritten(settingsAround(workspace, directory).aliases, specifier))];
}

/** The paths that the target of an alias can mean. `/src` is a path from the site's root as often as from the disk's. */
export function pathsOfTarget(workspace: Workspace, directory: string, target: string): string[] {
  const fromRoots = settingsAround(workspace, directory).roots.map((root) => joinPath(root, target));
  if (!isAbsolute(target)) return target.includes('/') ? fromRoots : [];
  const path = normalizePath(target);
  return isInside(projectRootOf(workspace, joinPath(directory, 'index.ts')), path)
    ? [path, ...fromRoots]
    : [...fromRoots, path];
}
