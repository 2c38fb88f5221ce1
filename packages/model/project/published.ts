import ts from 'typescript';
import { findPackage, manifestIn } from '../files/manifest.ts';
import { memoized } from '../files/memo.ts';
import { ancestorsOf, directoryOf, joinPath } from '../files/paths.ts';
import { textIndexOf } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { exportedNamesOf, exportsOf } from '../names/exports.ts';
import { isForeign, originOf } from '../names/imports.ts';
import { resolveModule } from '../names/modules.ts';
import { pathOf } from '../syntax/nodes.ts';
import { treeOf } from '../syntax/parse.ts';

/** The declarations that a module gives to whoever imports it, through barrels and namespaces. */
export const exportedBy = memoized((workspace, path: string): ReadonlySet<ts.Node> => {
  const found = new Set<ts.Node>();
  const modules = new Set<ts.SourceFile | ts.ModuleBlock | undefined>([treeOf(workspace, path)]);
  for (const module of modules) {
    if (!module) continue;
    const { named, forwarded } = exportsOf(module);
    for (const specifier of forwarded) {
      const next = resolveModule(workspace, pathOf(module), specifier);
      modules.add(next === undefined ? undefined : treeOf(workspace, next));
    }
    for (const target of [...named.values()].flat()) {
      const origin = originOf(workspace, target);
      if (!origin || isForeign(origin)) continue;
      const body = ts.isModuleDeclaration(origin) ? origin.body : origin;
      if (body && (ts.isSourceFile(body) || ts.isModuleBlock(body))) modules.add(body);
      else found.add(origin);
    }
  }
  return found;
}, new Set<ts.Node>());

function scriptsIn(target: unknown): string[] {
  if (typeof target === 'string') return /\.(?:json|css|d\.[cm]?ts)$/.test(target) ? [] : [target];
  return Object.values(target ?? {}).flatMap(scriptsIn);
}

const MAKES_WORLD = /\bnew\s+(?:\w+\.)?World\b|\b(?:createWorld|World\.create|createECS)\b/;

/** The sources of a package's entry points: none for an application, `undefined` where they cannot be told. */
const entriesOf = memoized((workspace, directory: string): readonly string[] | undefined => {
  const { name, exports, source, module, main, private: isPrivate } = manifestIn(workspace, directory) ?? {};
  const isShared = typeof name === 'string' && findPackage(workspace, directory, name) === directory;
  const declared = scriptsIn([exports, source, module, main]);
  if (declared.length === 0) {
    // The other packages of a monorepo can import any file of this one.
    return isShared && textIndexOf(workspace, directory).matchingCode(MAKES_WORLD).size === 0
      ? undefined
      : [];
  }
  const sources = declared.map((entry) => {
    const unbuilt = entry.replace(/^(?:\.\/)?(?:dist|build|lib|out|es)\/(?:(?:esm?|cjs)\/)?/, 'src/');
    return resolveModule(
      workspace,
      joinPath(directory, 'package.json'),
      `./${unbuilt.replace(/\.[cm]?js$/, '')}`,
    );
  });
  if (sources.every((path) => path !== undefined)) return sources;
  if (isPrivate === true && !isShared) return sources.filter((path) => path !== undefined);
  // `npm init` writes this into every package, whether or not there is such a file.
  return declared.length === 1 && main === 'index.js' ? [] : undefined;
}, undefined);

function entriesAround(workspace: Workspace, path: string): readonly string[] | undefined {
  const directory = [...ancestorsOf(directoryOf(path))].find((one) => manifestIn(workspace, one));
  return directory === undefined ? [] : entriesOf(workspace, directory);
}

/** Whether a file's package offers anything to others. */
export function isLibrary(workspace: Workspace, path: string): boolean {
  return entriesAround(workspace, path)?.some((entry) => exportedBy(workspace, entry).size > 0) ?? true;
}

/** Whether the declaration is a part of what its package offers to others. */
export function isPublished(workspace: Workspace, declaration: ts.Node): boolean {
  if (exportedNamesOf(declaration).length === 0) return false;
  const entries = entriesAround(workspace, pathOf(declaration));
  return entries?.some((entry) => exportedBy(workspace, entry).has(declaration)) ?? true;
}
