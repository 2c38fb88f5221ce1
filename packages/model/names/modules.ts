import ts from 'typescript';
import { dialectOfModule } from '../dialects/handed.ts';
import { compilerHostOf, compilerOptionsAround, compilerOptionsIn } from '../files/compiler-options.ts';
import { dependenciesOf, findPackage, manifestIn } from '../files/manifest.ts';
import { memoized } from '../files/memo.ts';
import {
  ancestorsOf,
  directoryOf,
  isAbsolute,
  isSourcePath,
  joinPath,
  normalizePath,
} from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { aliasTargets, pathsOfTarget, settingsAround } from './aliases/settings.ts';
import { exportedFile, internalFile, splitSpecifier } from './packages.ts';
import { firstSourceAt, implementationOf, isRelative, sourceAt } from './source-files.ts';

/** One way to find the file for a bare specifier, as seen from a folder. */
type Way = (workspace: Workspace, directory: string, specifier: string) => string | undefined;

function isInstalled(path: string): boolean {
  return path.includes('/node_modules/');
}

function byCompiler(
  workspace: Workspace,
  directory: string,
  specifier: string,
  own: ts.CompilerOptions,
): string | undefined {
  const options: ts.CompilerOptions = {
    ...own,
    allowJs: true,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noDtsResolution: true,
    traceResolution: false,
  };
  const from = joinPath(directory, 'index.ts');
  const found = ts.resolveModuleName(specifier, from, options, compilerHostOf(workspace)).resolvedModule;
  return found && isSourcePath(found.resolvedFileName) ? normalizePath(found.resolvedFileName) : undefined;
}

/** Whether a package builds on an ECS library. No other installed package is worth reading. */
export function isEcsPackage(workspace: Workspace, directory: string): boolean {
  return dependenciesOf(manifestIn(workspace, directory)).some((name) => dialectOfModule(workspace, name));
}

function isAliased(options: ts.CompilerOptions, specifier: string): boolean {
  return Object.keys(options.paths ?? {}).some((alias) => specifier.startsWith(alias.replace(/\*.*/, '')));
}

const byCompilerConfigs: Way = (workspace, directory, specifier) => {
  for (const options of compilerOptionsAround(workspace, directory)) {
    const aliased = isAliased(options, specifier) && byCompiler(workspace, directory, specifier, options);
    if (aliased && !isInstalled(aliased)) return aliased;
    const baseUrl = options['baseUrl' as string];
    const based = typeof baseUrl === 'string' && sourceAt(workspace, joinPath(baseUrl, specifier));
    if (based) return based;
  }
  return undefined;
};

function packageAround(workspace: Workspace, directory: string): string | undefined {
  return [...ancestorsOf(directory)].find((ancestor) => manifestIn(workspace, ancestor));
}

const byPackageImports: Way = (workspace, directory, specifier) => {
  const own = specifier.startsWith('#') ? packageAround(workspace, directory) : undefined;
  return own && internalFile(workspace, own, specifier, settingsAround(workspace, directory).conditions);
};

const byPackage: Way = (workspace, directory, specifier) => {
  const [name, subpath] = splitSpecifier(specifier);
  const own = packageAround(workspace, directory);
  const { name: ownName, exports } = (own === undefined ? undefined : manifestIn(workspace, own)) ?? {};
  // A demo can be named after the package that it shows, so its name alone means its own entry only with `exports`.
  const isOwn = ownName === name && (exports !== undefined || subpath !== '');
  const folder = findPackage(workspace, directory, name) ?? (isOwn ? own : undefined);
  if (!folder || (isInstalled(folder) && !isEcsPackage(workspace, folder))) return undefined;
  return (
    (isInstalled(folder)
      ? byCompiler(workspace, directory, specifier, compilerOptionsIn(workspace, directory))
      : undefined) ??
    exportedFile(workspace, folder, subpath, settingsAround(workspace, directory).conditions)
  );
};

const byAlias: Way = (workspace, directory, specifier) => {
  for (const target of aliasTargets(workspace, directory, specifier)) {
    if (isInstalled(target) || /^\w\w+:/.test(target)) continue;
    const paths = pathsOfTarget(workspace, directory, target);
    const folder = paths.find((path) => workspace.isFile(`${path}/package.json`));
    const found =
      firstSourceAt(workspace, paths) ??
      (folder && exportedFile(workspace, folder, '', [])) ??
      (isAbsolute(target) ? undefined : byPackage(workspace, directory, target));
    if (found) return found;
  }
  return undefined;
};

const byFolders: Way = (workspace, directory, specifier) => {
  const { roots, bases } = settingsAround(workspace, directory);
  const folders = specifier.startsWith('/') ? roots : bases;
  return firstSourceAt(
    workspace,
    folders.map((folder) => joinPath(folder, specifier)),
  );
};

/** Bundlers' customary aliases, for projects whose config cannot be read. */
const byCustom: Way = (workspace, directory, specifier) => {
  const rooted = /^(?:[~@]?\/|\$(?=lib\b))(.+)/.exec(specifier)?.[1];
  if (rooted === undefined) return undefined;
  const root = projectRootOf(workspace, joinPath(directory, 'index.ts'));
  return firstSourceAt(workspace, [joinPath(root, `src/${rooted}`), joinPath(root, rooted)]);
};

const WAYS = [byCompilerConfigs, byPackageImports, byAlias, byFolders, byCustom, byPackage];

const resolveInDirectory = memoized((workspace, key: string): string | undefined => {
  const [directory = '', specifier = ''] = key.split('\0');
  const found = isRelative(specifier)
    ? sourceAt(workspace, joinPath(directory, specifier))
    : WAYS.reduce<string | undefined>(
        (known, way) => known ?? way(workspace, directory, specifier),
        undefined,
      );
  return found && implementationOf(workspace, found);
}, undefined);

/** The source file that an import refers to, or `undefined` for a missing file or a third party's package. */
export function resolveModule(workspace: Workspace, from: string, specifier: string): string | undefined {
  // A page without a bundler tells a file's versions apart by a query.
  return resolveInDirectory(
    workspace,
    `${directoryOf(from)}\0${specifier.replace(/\?(?:[vt]=.*|\d+)$/, '')}`,
  );
}
