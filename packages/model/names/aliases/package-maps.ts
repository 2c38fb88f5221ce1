import { dependencyRangesOf, manifestIn } from '../../files/manifest.ts';
import { joinPath } from '../../files/paths.ts';
import type { Workspace } from '../../files/workspace.ts';
import { isRelative } from '../source-files.ts';
import {
  entriesOf,
  folderAlias,
  longestFirst,
  patternAlias,
  type Alias,
  type ImportSettings,
} from './alias.ts';
import type { ConfigFile } from './config-files.ts';

// The compiler's resolver stops at a target that is not built yet, and such a target still tells where the source is.

const USUAL_CONDITIONS = ['source', 'development', 'browser', 'import', 'module', 'default'];

/** The targets of an entry under all conditions. Those that hold come first. */
export function targetsOf(entry: unknown, conditions: readonly string[] = []): string[] {
  if (typeof entry === 'string') return [entry];
  const fails = ([name]: [string, unknown]): number =>
    Number(!USUAL_CONDITIONS.includes(name) && !conditions.includes(name));
  return entriesOf(entry)
    .sort((a, b) => fails(a) - fails(b))
    .flatMap(([, inner]) => targetsOf(inner, conditions));
}

/** The `exports` or `imports` of a package.json. */
export function subpathAliases(map: unknown, conditions: readonly string[] = []): Alias[] {
  const entries = entriesOf(map).filter(([key]) => /^[.#]/.test(key));
  return longestFirst(
    (entries.length > 0 ? entries : [['.', map] as const]).flatMap(([key, entry]) =>
      targetsOf(entry, conditions).map((target) =>
        (key.endsWith('/') ? folderAlias : patternAlias)(key, target),
      ),
    ),
  );
}

/** The names that a package.json gives to other packages and, under `imports`, to files. */
export function manifestSettings(workspace: Workspace, { scope }: ConfigFile): ImportSettings {
  const manifest = manifestIn(workspace, scope);
  const renamed = Object.entries(dependencyRangesOf(manifest)).flatMap(([name, range]) =>
    typeof range === 'string' && /^(?:npm|jsr):/.test(range) ? folderAlias(name, range) : [],
  );
  const internal = subpathAliases(manifest?.imports).map((alias) =>
    isRelative(alias.replacement) ? { ...alias, replacement: joinPath(scope, alias.replacement) } : alias,
  );
  return { aliases: [...renamed, ...internal] };
}
