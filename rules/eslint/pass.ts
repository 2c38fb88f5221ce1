import { resolve } from 'node:path';
import type { TSESLint } from '@typescript-eslint/utils';
import { diskHost, normalizePath, type Workspace } from '../../packages/model/index.ts';
import { SharedWorkspace } from './shared-workspace.ts';

export type Context = Readonly<TSESLint.RuleContext<string, object[]>>;

/** One pass of a linter over one file, or over one of its script blocks. */
export interface Pass {
  readonly workspace: Workspace;
  readonly path: string;
  /** Where the linter's text begins in the file. */
  readonly offset: number;
  readonly isOxlint: boolean;
  /** The names of the rules that the linter runs. */
  readonly rules: Set<string>;
  isStarted: boolean;
}

const SCRIPT_TAG = '<script lang="ts">';

const shared = new SharedWorkspace();
let current: Pass | undefined;

/** The file around a script block. A block that is not saved yet stands alone. */
function fileAround(path: string, block: string): { text: string; offset: number } {
  const text = diskHost.readFile(path) ?? '';
  const offset = text.indexOf(`${block}</script`);
  return offset >= 0
    ? { text, offset }
    : { text: `${SCRIPT_TAG}${block}</script>`, offset: SCRIPT_TAG.length };
}

function begin(path: string, { languageOptions, sourceCode }: Context): Pass {
  const isOxlint = (languageOptions.parser as { name?: string } | undefined)?.name === 'oxlint';
  // oxlint hands over each script block by itself, under the name of the whole file.
  const { text, offset } =
    isOxlint && /\.(?:vue|svelte)$/.test(path)
      ? fileAround(path, sourceCode.text)
      : { text: sourceCode.text, offset: 0 };
  const workspace = shared.withFile(path, text);
  return { workspace, path, offset, isOxlint, rules: new Set(), isStarted: false };
}

/** A host creates all of a file's rules before it runs any, so a creation after a run begins the next pass. */
export function joinPass(rule: string, context: Context): Pass {
  const path = normalizePath(resolve(context.cwd, context.filename));
  if (!current || current.isStarted || current.path !== path || current.rules.has(rule))
    current = begin(path, context);
  current.rules.add(rule);
  return current;
}
