import { cachedOn } from '../files/memo.ts';
import { installedOrAsked } from '../files/versions.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Dialect } from '../vocabulary/values.ts';
import { handedDetours } from './detours.ts';
import { knownDialects, ownsModule } from './handed.ts';

/** The newest dialect of each library. */
export const newestDialects = cachedOn((workspace: Workspace): readonly Dialect[] =>
  knownDialects(workspace).filter(
    (one) => one.modules.length > 0 && releasesOf(workspace, one).at(-1) === one,
  ),
);

/** The dialects of one package, the oldest first. */
function releasesOf(workspace: Workspace, { modules }: Dialect): Dialect[] {
  return knownDialects(workspace).filter((other) => other.modules[0] === modules[0]);
}

/** Which release of a library a project is on: by its version or, where that leaves it open, by its calls. */
export function releaseInUse(
  workspace: Workspace,
  root: string,
  newest: Dialect,
  shows: (pattern: RegExp) => boolean,
  inherited: readonly (Dialect | undefined)[] = [],
): Dialect {
  const older = releasesOf(workspace, newest).slice(0, -1);
  const version = older.length > 0 ? installedOrAsked(workspace, root, newest.modules[0]!) : undefined;
  const isCalled = (dialect: Dialect): boolean =>
    (inherited.includes(dialect) || shows(dialect.evidence)) &&
    !(dialect.laterEvidence && shows(dialect.laterEvidence));
  const fits = (dialect: Dialect): boolean =>
    (version === undefined ? undefined : dialect.fitsVersion?.(version)) ?? isCalled(dialect);
  return older.find(fits) ?? newest;
}

/** The release that a file's own import names, which differs from its project's where that has two side by side. */
export function releaseImportedBy(workspace: Workspace, path: string, dialect: Dialect): Dialect | undefined {
  const releases = releasesOf(workspace, dialect);
  if (releases.length < 2) return undefined;
  const { imports = [] } = handedDetours.of(workspace).ofFile(workspace, path) ?? {};
  const version = imports.find((one) => one.version && ownsModule(dialect, one.specifier))?.version;
  if (version === undefined) return undefined;
  const verdicts = releases.slice(0, -1).map((one) => one.fitsVersion?.(version));
  return verdicts.includes(undefined) ? undefined : releases.at(verdicts.indexOf(true));
}
