import ignore, { type Ignore } from 'ignore';
import { joinPath, normalizePath, relativePath } from './paths.ts';
import type { Workspace } from './workspace.ts';

interface IgnoreFile {
  /** The folder that the patterns are relative to. */
  readonly directory: string;
  readonly patterns: Ignore;
}

/** The ignore files that hold in a folder, the one with the last word first. */
export type IgnoreFiles = readonly IgnoreFile[];

/** Case counts on every system, so that a project has the same files wherever it is checked. */
function newPatterns(): Ignore {
  return ignore({ ignoreCase: false, allowRelativePaths: true });
}

function ignoreFileAt(workspace: Workspace, path: string, directory: string): IgnoreFile[] {
  const text = workspace.text(path);
  return text === undefined ? [] : [{ directory, patterns: newPatterns().add(text) }];
}

/** In a submodule or a linked worktree, `.git` is a file that points to the folder. */
function gitFolderOf(workspace: Workspace, top: string): string {
  const follow = (from: string, path: string): string =>
    /^(?:\/|[a-z]:)/i.test(path) ? normalizePath(path) : joinPath(from, path);
  const marker = joinPath(top, '.git');
  // To read a `.git` folder as a file would tie the answer to all that git writes there.
  if (workspace.host.version(`${marker}/HEAD`) !== undefined) return marker;
  const own = follow(top, workspace.text(marker)?.replace('gitdir:', '').trim() ?? '.git');
  return follow(own, workspace.text(joinPath(own, 'commondir'))?.trim() ?? '.');
}

/**
 * The `ignore` package hides all that is below a folder which its patterns match, even if a deeper file
 * has let that folder back in. So such patterns get an exception for the folders at that depth.
 */
function admitting(file: IgnoreFile, folder: string): IgnoreFile {
  const relative = relativePath(file.directory, folder);
  if (!file.patterns.ignores(`${relative}/`)) return file;
  const exception = `!/${relative.replace(/[^/]+/g, '*')}/`;
  return { directory: file.directory, patterns: newPatterns().add(file.patterns).add(exception) };
}

/** The ignore files inside a folder that is not ignored, from those around it. A repository starts afresh. */
export function ignoreFilesInside(
  workspace: Workspace,
  directory: string,
  around: IgnoreFiles,
  has: (name: string) => boolean,
): IgnoreFiles {
  const own = has('.gitignore') ? ignoreFileAt(workspace, joinPath(directory, '.gitignore'), directory) : [];
  const outer = has('.git')
    ? ignoreFileAt(workspace, joinPath(gitFolderOf(workspace, directory), 'info/exclude'), directory)
    : around.map((file) => admitting(file, directory));
  return [...own, ...outer];
}

/** Whether git ignores an entry of the folder in which `files` hold. */
export function isGitIgnored(files: IgnoreFiles, path: string, isDirectory: boolean): boolean {
  for (const { directory, patterns } of files) {
    const { ignored, unignored } = patterns.test(relativePath(directory, path) + (isDirectory ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
