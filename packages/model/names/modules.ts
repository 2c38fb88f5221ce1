import ts from 'typescript';
import { dialectOfModule } from '../dialects/handed.ts';
import { compilerHostOf, compilerOptionsIn } from '../files/compiler-options.ts';
import { dependenciesOf, findPackage, manifestIn } from '../files/manifest.ts';
import { memoized } from '../files/memo.ts';
import { directoryOf, isSourcePath, joinPath, normalizePath } from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.d.ts'];

/** The source file that a path without its extension, or with the emitted one, stands for. */
function sourceAt(workspace: Workspace, path: string): string | undefined {
  const candidates = [
    path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
    path.replace(/\.js$/, '.tsx'),
    path,
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => `${path}/index${extension}`),
  ];
  return candidates.find((candidate) => isSourcePath(candidate) && workspace.isFile(candidate));
}

/** Declarations say too little: the JavaScript beside them holds the calls that define components. */
function implementationOf(workspace: Workspace, path: string): string {
  const emitted = path.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return workspace.isFile(emitted) ? emitted : path;
}

function byCompiler(workspace: Workspace, from: string, specifier: string): string | undefined {
  const options: ts.CompilerOptions = {
    ...compilerOptionsIn(workspace, directoryOf(from)),
    allowJs: true,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noDtsResolution: true,
    traceResolution: false,
  };
  const found = ts.resolveModuleName(specifier, from, options, compilerHostOf(workspace)).resolvedModule;
  return found && isSourcePath(found.resolvedFileName) ? normalizePath(found.resolvedFileName) : undefined;
}

function entryPoints(target: unknown): string[] {
  if (typeof target === 'string') return [target];
  return typeof target === 'object' && target !== null ? Object.values(target).flatMap(entryPoints) : [];
}

/** A workspace package is read from its source where it has one, as it may be unbuilt or its build stale. */
function inPackage(workspace: Workspace, directory: string, subpath: string): string | undefined {
  const manifest = manifestIn(workspace, directory);
  const exported = (manifest?.exports as Record<string, unknown> | null | undefined)?.[`.${subpath}`];
  const declared = entryPoints(
    subpath ? exported : [manifest?.source, exported ?? manifest?.exports, manifest?.module, manifest?.main],
  );
  const sources = declared.map((entry) => entry.replace(/^(?:\.\/)?(?:dist|build|lib|out)\//, 'src/'));
  for (const entry of [...sources, `src${subpath}`, ...declared, `.${subpath}`]) {
    const found = sourceAt(workspace, joinPath(directory, entry));
    if (found) return found;
  }
  return undefined;
}

/** Whether a package builds on an ECS library. No other installed package is worth reading. */
export function isEcsPackage(workspace: Workspace, directory: string): boolean {
  return dependenciesOf(manifestIn(workspace, directory)).some((name) => dialectOfModule(workspace, name));
}

function isAliased(options: ts.CompilerOptions, specifier: string): boolean {
  return Object.keys(options.paths ?? {}).some((alias) => specifier.startsWith(alias.replace(/\*.*/, '')));
}

function resolveBare(workspace: Workspace, from: string, specifier: string): string | undefined {
  const options = compilerOptionsIn(workspace, directoryOf(from));
  if (specifier.startsWith('#') || isAliased(options, specifier)) {
    const aliased = byCompiler(workspace, from, specifier);
    if (aliased && !aliased.includes('/node_modules/')) return aliased;
  }
  const baseUrl = options['baseUrl' as string];
  const based = typeof baseUrl === 'string' ? sourceAt(workspace, joinPath(baseUrl, specifier)) : undefined;
  if (based) return based;

  const root = projectRootOf(workspace, from);
  // Bundlers' customary aliases, for projects that declare them only in the bundler's own config.
  const rooted = /^[~@]?\/(.*)/.exec(specifier)?.[1];
  if (rooted)
    return (
      sourceAt(workspace, joinPath(root, `src/${rooted}`)) ?? sourceAt(workspace, joinPath(root, rooted))
    );

  const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
  const directory = findPackage(workspace, directoryOf(from), name);
  if (!directory) return undefined;
  if (!directory.includes('/node_modules/')) return inPackage(workspace, directory, subpath);
  if (!isEcsPackage(workspace, directory)) return undefined;
  return byCompiler(workspace, from, specifier) ?? inPackage(workspace, directory, subpath);
}

const resolveInDirectory = memoized((workspace, key: string): string | undefined => {
  const [directory = '', specifier = ''] = key.split('\0');
  const found = /^\.\.?(?:\/|$)/.test(specifier)
    ? sourceAt(workspace, joinPath(directory, specifier))
    : resolveBare(workspace, joinPath(directory, 'index.ts'), specifier);
  return found && implementationOf(workspace, found);
}, undefined);

/** The source file that an import refers to, or `undefined` for a missing file or a third party's package. */
export function resolveModule(workspace: Workspace, from: string, specifier: string): string | undefined {
  return resolveInDirectory(workspace, `${directoryOf(from)}\0${specifier}`);
}
