import { dialectOfModule, libraryNamesOf } from '../dialects/handed.ts';
import { memoized } from '../files/memo.ts';
import { baseName, relativePath } from '../files/paths.ts';
import { sourcePathsOf } from '../files/project.ts';
import { steady } from '../files/steady.ts';
import { withoutComments } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { entryAt, libraryNamedBy, type LibraryImport } from './addresses.ts';
import { SPECIFIER } from './requests.ts';

// A file that is named after a library is as often the project's own wrapper, so the name alone is not enough.

const VENDOR_FOLDER = /^_?(?:vendor(?:s|ed)?|(?:third|3rd)[-_]?party|externals?)$/i;
const BUILD_FOLDER = /^(?:dist|build)$/;

/** How many of a library's calls and types a file must declare to be taken for it. */
const MIN_DECLARED = 2;

/** Characters. A longer file is a bundle, whose messages can quote an import of itself. */
const MAX_WRAPPER_LENGTH = 50_000;

/** Whether a file imports a library in its turn, as a wrapper does. */
function wrapsLibrary(workspace: Workspace, path: string): boolean {
  const { pattern } = libraryNamesOf(workspace);
  const text = workspace.text(path) ?? '';
  const imports = text.length > MAX_WRAPPER_LENGTH ? [] : [...withoutComments(text).matchAll(SPECIFIER)];
  return imports.some(([, specifier]) => pattern.test(specifier!));
}

function declaresLibrary(workspace: Workspace, path: string, specifier: string): boolean {
  if (!/\.[cm]?js$/.test(path)) return false;
  const { calls, operations, types } = dialectOfModule(workspace, specifier)!;
  const keys = Object.keys({ ...calls, ...operations, ...types });
  const names = new Set(keys.map((key) => key.replace(/^new |\..*/g, '')));
  const declared = (workspace.text(path) ?? '').matchAll(
    /\b(?:class|function|const|var|as) (\w+)\b(?! = new)/g,
  );
  const own = Array.from(declared, (match) => match[1]!).filter(
    (name) => !/^(?:world|entity|query)$/.test(name),
  );
  return new Set(own.filter((name) => names.has(name))).size >= MIN_DECLARED;
}

const copyAt = memoized((workspace, key: string): LibraryImport | undefined => {
  const [root = '', path = ''] = key.split('\0');
  const parts = relativePath(root, path).split('/');
  const at = parts.findIndex((part) => libraryNamedBy(workspace, part));
  if (at < 0) return undefined;
  const { specifier, version } = libraryNamedBy(workspace, parts[at]!)!;
  const inside = parts.slice(at + 1);
  const isSetAside = parts.slice(0, at).some((part) => VENDOR_FOLDER.test(part));
  const library = { specifier: specifier + entryAt(workspace, inside.join('/')), version };
  const isFolder = inside.length > 0;
  if (isFolder && (isSetAside || BUILD_FOLDER.test(inside[0]!))) return library;
  const isBuilt = libraryNamedBy(workspace, baseName(path))?.isBuild;
  const isCopy = isSetAside || isBuilt || declaresLibrary(workspace, path, specifier);
  return isCopy && !wrapsLibrary(workspace, path) ? library : undefined;
}, undefined);

/** The library of which the project at `root` keeps a copy at `path`. The file need not exist. */
export function vendoredLibraryAt(
  workspace: Workspace,
  root: string,
  path: string,
): LibraryImport | undefined {
  return libraryNamesOf(workspace).pattern.test(relativePath(root, path))
    ? copyAt(workspace, `${root}\0${path}`)
    : undefined;
}

/** The files of a project that are a library's own code. */
export const copiesIn = steady(
  (workspace, root): readonly string[] =>
    sourcePathsOf(workspace, root).filter((path) => vendoredLibraryAt(workspace, root, path)),
  [],
);
