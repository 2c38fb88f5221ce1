import { statSync, type Stats } from 'node:fs';
import picomatch from 'picomatch';
import { describeConfigProblem, isIgnored } from '../../../rules/index.ts';
import {
  configOf,
  isInside,
  isSourcePath,
  projectRootOf,
  relativePath,
  sourcePathsBelow,
  type Workspace,
} from '../../model/index.ts';
import { causeOf, Failure } from '../failure.ts';
import { absolute, shown } from './places.ts';

/** The files that the paths on a command line stand for. */
export interface Selection {
  readonly paths: readonly string[];
  /** Whether a file at this path would have been asked for. It need not exist. */
  covers(path: string): boolean;
}

function statsOf(argument: string): Stats | undefined {
  try {
    return statSync(argument);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw new Failure(`Cannot read ${argument}: ${causeOf(error)}.`);
  }
}

function expand(workspace: Workspace, argument: string): Selection {
  const target = absolute(argument);
  const stats = statsOf(argument);
  if (stats?.isDirectory()) {
    if (!workspace.entries(target)) throw new Failure(`Cannot read the folder ${argument}.`);
    return { paths: sourcePathsBelow(workspace, target), covers: (path) => isInside(target, path) };
  }
  if (stats) return { paths: [target], covers: (path) => path === target };
  // Shells on Windows leave globs to the program.
  const { isGlob, base, glob } = picomatch.scan(argument.replaceAll('\\', '/'));
  if (!isGlob) throw new Failure(`There is no file or folder ${argument}.`);
  const [top, matches] = [absolute(base), picomatch([glob, `${glob}/**`])];
  const covers = (path: string): boolean => isInside(top, path) && matches(relativePath(top, path));
  const paths = sourcePathsBelow(workspace, top).filter(covers);
  if (paths.length === 0) throw new Failure(`No source file matches ${argument}.`);
  return { paths, covers };
}

/** Stops at a broken config: findings by the default settings would mislead. */
export function requireSoundConfigs(workspace: Workspace, paths: readonly string[]): void {
  const roots = new Set(paths.map((path) => projectRootOf(workspace, path)));
  const problems = [...roots]
    .flatMap((root) => configOf(workspace, root).problems)
    .map((problem) =>
      describeConfigProblem(workspace, problem).replace(problem.path, () => shown(problem.path)),
    );
  if (problems.length > 0) throw new Failure(problems.join('\n'));
}

/** Expands files, folders and globs, and leaves out what the config ignores. */
export function select(workspace: Workspace, given: readonly string[]): Selection {
  const parts = (given.length > 0 ? given : ['.']).map((argument) => expand(workspace, argument));
  const paths = [...new Set(parts.flatMap((part) => part.paths))].sort();
  requireSoundConfigs(workspace, paths);
  if (!paths.some(isSourcePath)) {
    throw new Failure(
      `Found no JavaScript or TypeScript file in ${given.join(', ') || 'the current folder'}.`,
    );
  }
  return {
    paths: paths.filter((path) => !isIgnored(workspace, path)),
    covers: (path) => parts.some((part) => part.covers(path)),
  };
}
