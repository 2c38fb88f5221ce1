import { findPackage, manifestIn } from './manifest.ts';
import { ancestorsOf } from './paths.ts';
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

function installedOrAsked(workspace: Workspace, directory: string, name: string): string | undefined {
  const folder = findPackage(workspace, directory, name);
  const installed = folder && manifestIn(workspace, folder)?.version;
  return typeof installed === 'string' ? installed : rangeOf(workspace, directory, name);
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
  const [, major, minor, patch] = ONE_RELEASE.exec(installedOrAsked(workspace, directory, name) ?? '') ?? [];
  const isOpen = major === undefined || (major === '0' && Number.isNaN(Number(minor)));
  return isOpen ? undefined : [Number(major), Number(minor) || 0, Number(patch) || 0];
}

export function isOlder(version: Version, than: Version): boolean {
  return (version[0] - than[0] || version[1] - than[1] || version[2] - than[2]) < 0;
}
