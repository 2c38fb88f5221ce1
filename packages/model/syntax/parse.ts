import ts from 'typescript';
import { MAX_FILE_LENGTH, MAX_NESTING, MAX_STATEMENTS_PER_LINE } from '../files/limits.ts';
import { memoized } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { outlineOf } from './outline.ts';

interface Parsed {
  readonly tree?: ts.SourceFile;
  readonly skipReason?: string;
}

const SCRIPT_BLOCK = /<!--[^]*?-->|(<script\b(?:[^>"']|"[^"]*"|'[^']*')*>)([^]*?)<\/script\s*>/g;

/** Blanks all but the script blocks of a .vue or .svelte file, so that positions stay those of the whole file. */
function scriptBlocksOf(text: string): string {
  let code = '';
  for (const { 1: tag, 2: script, index } of text.matchAll(SCRIPT_BLOCK)) {
    if (tag)
      code += text.slice(code.length, index + tag.length).replace(/[^\r\n\u2028\u2029]/g, ' ') + script;
  }
  return code + text.slice(code.length).replace(/[^\r\n\u2028\u2029]/g, ' ');
}

function createTree(path: string, text: string): ts.SourceFile {
  const isMarkup = /\.(?:vue|svelte)$/.test(path);
  const isTypeScript = isMarkup ? !/<script[^>]*lang=["'][jt]sx/.test(text) : /\.[cm]?ts$/.test(path);
  return ts.createSourceFile(
    path,
    isMarkup ? scriptBlocksOf(text) : text,
    { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone },
    // The outline sets parents in the walk that it makes anyway.
    false,
    isTypeScript ? ts.ScriptKind.TS : ts.ScriptKind.TSX,
  );
}

function isMinified(text: string): boolean {
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (
      end - start > MAX_STATEMENTS_PER_LINE &&
      text.slice(start, end).split(/[;}]/).length > MAX_STATEMENTS_PER_LINE
    )
      return true;
  }
  return false;
}

function reasonInText(text: string): string | undefined {
  if (text.length > MAX_FILE_LENGTH)
    return `it is longer than ${MAX_FILE_LENGTH.toLocaleString('en')} characters`;
  return isMinified(text) ? 'it has thousands of statements on one line, as minified code does' : undefined;
}

/** Counts brackets wherever they stand, in strings too, and so only says whether a parse is worth while. */
function mayNestTooDeeply(text: string): boolean {
  let depth = 0;
  for (let k = 0; k < text.length && depth < MAX_NESTING / 4; k++) {
    const character = text[k];
    if (character === '(' || character === '[' || character === '{') depth++;
    else if (character === ')' || character === ']' || character === '}') depth--;
  }
  return depth >= MAX_NESTING / 4;
}

const parse = memoized((workspace, path: string): Parsed => {
  const text = workspace.text(path);
  if (text === undefined) return {};
  const skipReason = reasonInText(text);
  if (skipReason) return { skipReason };
  try {
    const lent = workspace.host.syntaxTree?.(path);
    const tree = lent?.fileName === path && lent.text === text ? lent : createTree(path, text);
    outlineOf(tree);
    return { tree };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { skipReason: `its code nests more than ${MAX_NESTING} levels deep` };
  }
}, {});

/** The file's syntax tree, or `undefined` if it is missing or past the limits. */
export function treeOf(workspace: Workspace, path: string): ts.SourceFile | undefined {
  return parse(workspace, path).tree;
}

/** Why a file that exists has no tree. One whose tree nobody needs is parsed only if it looks too deep. */
export function skipReasonOf(workspace: Workspace, path: string, isNeeded: boolean): string | undefined {
  const text = workspace.text(path) ?? '';
  return (
    reasonInText(text) ?? (isNeeded || mayNestTooDeeply(text) ? parse(workspace, path).skipReason : undefined)
  );
}
