import { parse } from 'jsonc-parser';
import picomatch from 'picomatch';
import { memoized } from './memo.ts';
import { ancestorsOf, joinPath } from './paths.ts';
import type { Workspace } from './workspace.ts';

/** The parts of package.json that the model reads. Any of them can be missing or malformed. */
export interface Manifest {
  readonly name?: unknown;
  readonly version?: unknown;
  readonly private?: unknown;
  readonly type?: unknown;
  readonly workspaces?: unknown;
  readonly exports?: unknown;
  readonly imports?: unknown;
  readonly source?: unknown;
  readonly module?: unknown;
  readonly main?: unknown;
  readonly dependencies?: Readonly<Record<string, unknown>>;
  readonly devDependencies?: Readonly<Record<string, unknown>>;
  readonly peerDependencies?: Readonly<Record<string, unknown>>;
}

export const manifestIn = memoized((workspace, directory: string): Manifest | undefined => {
  const json: unknown = parse(workspace.text(joinPath(directory, 'package.json')) ?? '');
  return typeof json === 'object' && json !== null ? json : undefined;
}, undefined);

export function dependencyRangesOf(manifest: Manifest | undefined): Readonly<Record<string, unknown>> {
  return { ...manifest?.peerDependencies, ...manifest?.dependencies, ...manifest?.devDependencies };
}

export function dependenciesOf(manifest: Manifest | undefined): string[] {
  return Object.keys({
    ...manifest?.dependencies,
    ...manifest?.peerDependencies,
    ...manifest?.devDependencies,
  });
}

function workspaceGlobs(workspace: Workspace, directory: string): string[] {
  const declared = manifestIn(workspace, directory)?.workspaces;
  const listed: unknown = Array.isArray(declared)
    ? declared
    : (declared as { packages?: unknown } | null)?.packages;
  if (Array.isArray(listed)) return listed.filter((glob) => typeof glob === 'string');
  const pnpm = workspace.text(joinPath(directory, 'pnpm-workspace.yaml')) ?? '';
  return Array.from(pnpm.matchAll(/^\s*-\s*["']?([^"'\s#]+)/gm), (match) => match[1]!);
}

const MAX_PACKAGE_DEPTH = 4;

const packagesOfMonorepo = memoized((workspace, top: string): ReadonlyMap<string, string> => {
  const packages = new Map<string, string>();
  const globs = workspaceGlobs(workspace, top).filter((glob) => glob !== '' && !glob.startsWith('!'));
  if (globs.length === 0) return packages;
  const isListed = picomatch(globs.map((glob) => glob.replace(/^\.\/|\/$/g, '') || '.'));
  const visit = (relative: string, depth: number): void => {
    for (const [name, kind] of workspace.entries(joinPath(top, relative)) ?? []) {
      if (kind !== 'directory' || name === 'node_modules' || name.startsWith('.')) continue;
      const directory = joinPath(top, relative + name);
      const packageName = isListed(relative + name) && manifestIn(workspace, directory)?.name;
      if (typeof packageName === 'string') packages.set(packageName, directory);
      else if (depth < MAX_PACKAGE_DEPTH) visit(`${relative}${name}/`, depth + 1);
    }
  };
  visit('', 1);
  return packages;
}, new Map());

/** The folder of a package as seen from `directory`: one of the same monorepo, an installed or a linked one. */
export function findPackage(workspace: Workspace, directory: string, name: string): string | undefined {
  for (const ancestor of ancestorsOf(directory)) {
    if (!manifestIn(workspace, ancestor)) continue;
    const sibling = packagesOfMonorepo(workspace, ancestor).get(name);
    if (sibling) return sibling;
    const installed = joinPath(ancestor, `node_modules/${name}`);
    if (manifestIn(workspace, installed)) return workspace.host.realPath(installed);
    const { dependencies, devDependencies } = manifestIn(workspace, ancestor)!;
    const linked = /^(?:file|link|portal):(.+)/.exec(
      String(dependencies?.[name] ?? devDependencies?.[name]),
    )?.[1];
    if (linked && manifestIn(workspace, joinPath(ancestor, linked))) return joinPath(ancestor, linked);
  }
  return undefined;
}
