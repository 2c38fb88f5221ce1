import { ignoreFilesInside, isGitIgnored, type IgnoreFiles } from './gitignore.ts';
import { memoized } from './memo.ts';
import {
  ancestorsOf,
  directoryOf,
  isInside,
  isSourcePath,
  joinPath,
  normalizePath,
  relativePath,
} from './paths.ts';
import type { Workspace } from './workspace.ts';

export const CONFIG_FILE = 'tenet.config.json';

/** In order of precedence: a config file claims all the packages below it. */
const ROOT_MARKERS = [[CONFIG_FILE], ['package.json'], ['tsconfig.json', 'jsconfig.json', '.git']];

const rootOfDirectory = memoized((workspace, directory: string): string => {
  const ancestors = [...ancestorsOf(directory)];
  const installed = ancestors.findIndex((ancestor) => ancestor.endsWith('/node_modules'));
  const candidates = installed < 0 ? ancestors : ancestors.slice(0, installed);
  for (const markers of ROOT_MARKERS) {
    const root = candidates.find((candidate) => markers.some((name) => hasEntry(workspace, candidate)(name)));
    if (root) return root;
  }
  return workspace.folders.map(normalizePath).find((folder) => isInside(folder, directory)) ?? directory;
}, '');

/** Asks for the one path, so that unrelated files coming and going in a parent folder change nothing. */
function hasEntry(workspace: Workspace, directory: string): (name: string) => boolean {
  return (name) => {
    const path = joinPath(directory, name);
    return name === '.git' ? workspace.host.version(path) !== undefined : workspace.text(path) !== undefined;
  };
}

/** The folder within which a file's users are looked for. Every front end gets the same one. */
export function projectRootOf(workspace: Workspace, path: string): string {
  return rootOfDirectory(workspace, directoryOf(path));
}

/** The ignore files around `start`, from as far up as the repository reaches. */
function ignoreFilesAround(workspace: Workspace, start: string): IgnoreFiles {
  const ancestors = [...ancestorsOf(start)];
  const top = ancestors.findIndex((ancestor) => hasEntry(workspace, ancestor)('.git'));
  let files: IgnoreFiles = [];
  for (let k = top >= 0 ? top : ancestors.indexOf(rootOfDirectory(workspace, start)); k > 0; k--) {
    files = ignoreFilesInside(workspace, ancestors[k]!, files, hasEntry(workspace, ancestors[k]!));
    // Whoever asks for an ignored folder by name wants what is in it.
    if (isGitIgnored(files, ancestors[k - 1]!, true)) files = [];
  }
  return files;
}

/** What Vite builds, with a hash in its name. Games that are served from their repository commit it. */
const BUNDLE = /\/assets\/[\w.-]+-(?=[\w-]*\d|[\w-]*[A-Z][\w-]*[A-Z][\w-]*[A-Z])[\w-]{8}\.js$/;

/** Source files below a folder, sorted, apart from hidden, installed and git-ignored ones. */
export function sourcePathsBelow(
  workspace: Workspace,
  start: string,
  enters: (directory: string) => boolean = () => true,
): string[] {
  const paths: string[] = [];
  const visit = (directory: string, around: IgnoreFiles): void => {
    const entries = workspace.entries(directory) ?? new Map<string, never>();
    const ignoreFiles = ignoreFilesInside(workspace, directory, around, (name) => entries.has(name));
    for (const [name, kind] of entries) {
      if (name.startsWith('.') || name === 'node_modules' || kind === 'linked-directory') continue;
      if (kind === 'file' && (!isSourcePath(name) || name.endsWith('.min.js'))) continue;
      const path = directory.endsWith('/') ? directory + name : `${directory}/${name}`;
      if (BUNDLE.test(path)) continue;
      if (isGitIgnored(ignoreFiles, path, kind === 'directory')) continue;
      if (kind === 'file') paths.push(path);
      else if (enters(path)) visit(path, ignoreFiles);
    }
  };
  visit(start, ignoreFilesAround(workspace, start));
  return paths.sort();
}

/** The source files of the project at `root`. Projects nested in it have their own. */
export const sourcePathsOf = memoized((workspace, root: string): readonly string[] => {
  const claimsPackages = hasEntry(workspace, root)(CONFIG_FILE);
  return sourcePathsBelow(workspace, root, (directory) => {
    const entries = workspace.entries(directory);
    return !entries?.has(CONFIG_FILE) && (claimsPackages || !entries?.has('package.json'));
  });
}, []);

const TEST_PATH =
  /(?:^|\/)(?:tests?|__tests__|__mocks__|specs?|e2e)\/|[.\-_](?:test|spec|bench|stories)\.\w+$/;

export function isTestFile(workspace: Workspace, path: string): boolean {
  return TEST_PATH.test(relativePath(projectRootOf(workspace, path), path));
}
