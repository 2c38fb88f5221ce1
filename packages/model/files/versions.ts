import { dependencyRangesOf, findPackage, manifestIn } from './manifest.ts';
import { ancestorsOf, joinPath } from './paths.ts';
import { Seam } from './seam.ts';
import { escapeRegExp } from './text-index.ts';
import type { Workspace } from './workspace.ts';

/** A package that the project asks for, or has installed. */
export interface Tool {
  /** The installed version, or else the range in package.json. */
  readonly version: string;
  /** As a number such as 5.9. Absent for a range such as `latest`. */
  readonly release: number | undefined;
  readonly isAlias: boolean;
  /** Absent until it is installed. */
  readonly folder: string | undefined;
}

export type Version = readonly [major: number, minor: number, patch: number];

function rangeOf(workspace: Workspace, directory: string, name: string): string | undefined {
  return [...ancestorsOf(directory)]
    .map((ancestor) => manifestIn(workspace, ancestor))
    .map((manifest) => manifest?.devDependencies?.[name] ?? manifest?.dependencies?.[name])
    .find((range) => typeof range === 'string');
}

/** For a project that takes a package from a URL. A higher layer reads the imports. */
export const importedVersions = new Seam<
  (workspace: Workspace, directory: string, name: string) => string | undefined
>();

/** The name under which a project has a package: its own, or that of an npm alias. */
function installedNameOf(workspace: Workspace, directory: string, name: string): string {
  if (rangeOf(workspace, directory, name) !== undefined) return name;
  const alias = [...ancestorsOf(directory)]
    .flatMap((ancestor) => Object.entries(dependencyRangesOf(manifestIn(workspace, ancestor))))
    .find(([, range]) => `${String(range)}@`.startsWith(`npm:${name}@`));
  return alias?.[0] ?? name;
}

/** The range that pnpm's catalogs give a package, if they give it just one. */
function rangeInCatalog(workspace: Workspace, directory: string, name: string): string | undefined {
  const entry = new RegExp(`^\\s+["']?${escapeRegExp(name)}["']?:\\s*["']?([^"'#\\r\\n]+)`, 'gm');
  const ranges = [...ancestorsOf(directory)].flatMap((ancestor) =>
    Array.from((workspace.text(joinPath(ancestor, 'pnpm-workspace.yaml')) ?? '').matchAll(entry), (match) =>
      match[1]!.trim(),
    ),
  );
  return new Set(ranges).size === 1 ? ranges[0] : undefined;
}

/** The installed version of a package, or else the range that the project asks for. */
export function installedOrAsked(workspace: Workspace, directory: string, name: string): string | undefined {
  const installedName = installedNameOf(workspace, directory, name);
  const range = rangeOf(workspace, directory, installedName);
  const imported =
    range === undefined ? importedVersions.of(workspace)(workspace, directory, name) : undefined;
  const folder = findPackage(workspace, directory, installedName);
  const installed = imported ?? (folder && manifestIn(workspace, folder)?.version);
  if (typeof installed === 'string') return installed;
  return (range?.startsWith('catalog:') ? rangeInCatalog(workspace, directory, name) : undefined) ?? range;
}

/** A package that only some other package brought along does not count as the project's. */
export function toolAt(workspace: Workspace, directory: string, name: string): Tool | undefined {
  const range = rangeOf(workspace, directory, name);
  if (range === undefined) return undefined;
  const version = installedOrAsked(workspace, directory, name) ?? range;
  const digits = /(?:^|@)[~^>=v ]*(\d+(?:\.\d+)?)/.exec(version)?.[1];
  return {
    version,
    release: digits === undefined ? undefined : Number(digits),
    isAlias: range.startsWith('npm:'),
    folder: findPackage(workspace, directory, name),
  };
}

const ONE_RELEASE = /^(?:npm:.+@)?[~^=v ]*(\d+)(?:\.(\d+|[x*]))?(?:\.(\d+|[x*]))?(?:[-+][\w.+-]*)?$/;

/**
 * The oldest version of a package that code in `directory` can get. Unknown for a range that spans
 * breaking changes, such as `>=0.30` or `^1 || ^2`.
 */
export function versionAt(workspace: Workspace, directory: string, name: string): Version | undefined {
  return oldestOf(installedOrAsked(workspace, directory, name) ?? '');
}

function oldestOf(range: string): Version | undefined {
  const [, major, minor, patch] = ONE_RELEASE.exec(range) ?? [];
  const isOpen = major === undefined || (major === '0' && Number.isNaN(Number(minor)));
  return isOpen ? undefined : [Number(major), Number(minor) || 0, Number(patch) || 0];
}

export function isOlder(version: Version, than: Version): boolean {
  return (version[0] - than[0] || version[1] - than[1] || version[2] - than[2]) < 0;
}

/** Whether all that a range admits is older than a breaking release, or none of it is. Unknown if it spans that release. */
export function staysBefore(range: string, release: Version): boolean | undefined {
  const verdicts = range.split('||').map((part) => {
    const only = oldestOf(part.trim());
    if (only) return isOlder(only, release);
    const [, floor = ''] = />=?\s*(\S+)/.exec(part) ?? [];
    const [, orEqual, ceiling = ''] = /<(=?)\s*(\S+)/.exec(part) ?? [];
    const [lowest, highest] = [oldestOf(floor), oldestOf(ceiling)];
    if (highest && (orEqual ? isOlder(highest, release) : !isOlder(release, highest))) return true;
    return lowest && !isOlder(lowest, release) ? false : undefined;
  });
  return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : undefined;
}
