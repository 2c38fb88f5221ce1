import { getNodeValue, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import picomatch from 'picomatch';
import schema from '../../../tenet.schema.json' with { type: 'json' };
import { memoized } from '../files/memo.ts';
import { joinPath, relativePath } from '../files/paths.ts';
import { CONFIG_FILE, projectRootOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Config, ConfigProblem } from './config.ts';
import { validate, type Schema } from './validate.ts';

export interface LoadedConfig {
  /** Absent when the project has no config file. */
  readonly path?: string;
  /** Empty when there are problems: half a config would give findings that nobody asked for. */
  readonly config: Config;
  readonly problems: readonly ConfigProblem[];
}

const NO_CONFIG: LoadedConfig = { config: {}, problems: [] };

function readConfig(path: string, text: string): LoadedConfig {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const problem = {
      path,
      start: error.offset,
      end: error.offset + error.length,
      message: `Not valid JSON: ${cause}.`,
    };
    return { path, config: {}, problems: [problem] };
  }
  if (!tree) return { ...NO_CONFIG, path };
  const problems = validate(tree, schema as Schema).map(({ node, message }) => ({
    path,
    start: node.offset,
    end: node.offset + node.length,
    message,
  }));
  return { path, config: problems.length === 0 ? (getNodeValue(tree) as Config) : {}, problems };
}

/** The config of the project at `root`. */
export const configOf = memoized((workspace, root: string): LoadedConfig => {
  const path = joinPath(root, CONFIG_FILE);
  const text = workspace.text(path);
  if (text === undefined) return NO_CONFIG;
  try {
    return readConfig(path, text);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return {
      path,
      config: {},
      problems: [{ path, start: 0, end: 1, message: 'The file nests too deeply to read.' }],
    };
  }
}, NO_CONFIG);

/** The config that governs a file. */
export const configAt = memoized(
  (workspace, path: string): Config => configOf(workspace, projectRootOf(workspace, path)).config,
  {},
);

const matchers = new WeakMap<readonly string[], (path: string) => boolean>();

/** Globs are relative to the project's root. One that names a folder covers all that is in it. */
export function matchesGlobs(
  workspace: Workspace,
  path: string,
  globs: readonly string[] | undefined,
): boolean {
  if (!globs?.length) return false;
  let matches = matchers.get(globs);
  if (!matches) {
    const plain = globs.map((glob) => glob.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '') || '**');
    matchers.set(
      globs,
      (matches = picomatch(
        plain.flatMap((glob) => [glob, `${glob}/**`]),
        { dot: true },
      )),
    );
  }
  return matches(relativePath(projectRootOf(workspace, path), path));
}
