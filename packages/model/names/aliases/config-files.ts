import { manifestIn } from '../../files/manifest.ts';
import { ancestorsOf, baseName, directoryOf, isInside, joinPath } from '../../files/paths.ts';
import { sourcePathsOf } from '../../files/project.ts';
import { steady } from '../../files/steady.ts';
import type { Workspace } from '../../files/workspace.ts';

/** In order of precedence. A test runner's aliases often lead to stand-ins, so they come last. */
const KINDS = [
  ['manifest', /^package\.json$/],
  ['compiler', /^[jt]sconfig(?:\.[\w.-]+)?\.json$/],
  [
    'bundler',
    /^(?:(?:electron\.)?vite|rollup|rolldown|rspack|rsbuild|svelte|astro|nuxt|next|vue|craco)\.(?:[\w-]+\.)*config\.(?:[\w-]+\.)*[cm]?[jt]s$|^webpack\.(?:[\w-]+\.)*[cm]?[jt]s$/,
  ],
  ['import-map', /^(?:deno\.jsonc?|import[-_]?map\.json|.+\.html)$/],
  ['bundler', /^vitest\.(?:[\w-]+\.)+[cm]?[jt]s$/],
] as const;

const ANY_KIND = new RegExp(KINDS.map(([, name]) => name.source).join('|'));

/** Folders whose configs hold for the folder around them. */
const CONFIG_FOLDER = /^(?:\.?configs?|build|public|vite|webpack)$/;
const BUNDLER_FOLDER_FILE = /\/(?:vite|webpack)\/[^/]+\.[cm]?[jt]s$/;

/** Past this, the pages of a folder are a site and not a game's entry points. */
const MAX_PAGES = 20;

export interface ConfigFile {
  readonly kind: (typeof KINDS)[number][0];
  readonly path: string;
  /** The folder whose files it holds for, and in which its tool is run. */
  readonly scope: string;
}

function configsIn(workspace: Workspace, directory: string, scope: string): ConfigFile[] {
  const isOfBundler = (name: string): boolean =>
    directory !== scope && BUNDLER_FOLDER_FILE.test(`${directory}/${name}`);
  const all = [...(workspace.entries(directory)?.keys() ?? [])]
    .filter((name) => ANY_KIND.test(name) || isOfBundler(name))
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const isSite = all.filter((name) => name.endsWith('.html')).length > MAX_PAGES;
  const names = isSite ? all.filter((name) => name === 'index.html' || !name.endsWith('.html')) : all;
  return [
    ...KINDS.flatMap(([kind, pattern]) =>
      names.filter((one) => pattern.test(one)).map((name) => ({ kind, name })),
    ),
    ...names.filter((name) => !ANY_KIND.test(name)).map((name) => ({ kind: 'bundler' as const, name })),
  ].map(({ kind, name }) => ({ kind, path: joinPath(directory, name), scope }));
}

function configsOfPackage(workspace: Workspace, directory: string): ConfigFile[] {
  const aside = [...(workspace.entries(directory) ?? [])]
    .filter(([name, kind]) => kind === 'directory' && CONFIG_FOLDER.test(name))
    .flatMap(([name]) => configsIn(workspace, joinPath(directory, name), directory))
    .filter(({ kind }) => kind === 'bundler' || kind === 'import-map');
  return [...configsIn(workspace, directory, directory), ...aside];
}

/** The files that may say where the imports of a project lead, the innermost first. It reads none of them. */
export const configFilesOf = steady((workspace, root): readonly ConfigFile[] => {
  if (root.includes('/node_modules/'))
    return configsIn(workspace, root, root).filter(({ kind }) => kind === 'manifest');
  const folders = new Set([root]);
  for (const path of sourcePathsOf(workspace, root)) {
    for (let one = directoryOf(path); !folders.has(one) && isInside(root, one); one = directoryOf(one))
      folders.add(one);
  }
  for (const outer of ancestorsOf(root)) if (manifestIn(workspace, outer)) folders.add(outer);
  const isPackage = (folder: string): boolean =>
    folder === root || workspace.isFile(`${folder}/package.json`);
  return [...folders]
    .filter(
      (folder) =>
        !CONFIG_FOLDER.test(baseName(folder)) || isPackage(folder) || !isPackage(directoryOf(folder)),
    )
    .flatMap((folder) =>
      isPackage(folder) ? configsOfPackage(workspace, folder) : configsIn(workspace, folder, folder),
    )
    .sort((a, b) => b.scope.length - a.scope.length);
}, []);
