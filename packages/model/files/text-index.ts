import { MAX_FILE_LENGTH } from './limits.ts';
import { sourcePathsOf } from './project.ts';
import { Cell } from './tracker.ts';
import type { Workspace } from './workspace.ts';

const WORD = /[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*/g;

/** Strings and escapes, in which a comment cannot begin, and then comments. */
const STRING_OR_COMMENT =
  /'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|`[^`]*`?|\\.|(\/\/.*|\/\*[^]*?(?:\*\/|$))/g;

export function withoutComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (kept, comment?: string) => (comment ? ' ' : kept));
}

/** Whether a pattern matches outside comments. */
export function matchesCode(pattern: RegExp, text: string): boolean {
  return pattern.test(text) && pattern.test(withoutComments(text));
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

class Matches extends Cell {
  readonly paths = new Set<string>();

  constructor(readonly accepts: (text: string) => boolean) {
    super();
  }
}

class Mentions extends Cell {
  constructor(readonly paths: readonly string[]) {
    super();
  }
}

/** Finds the files of a project that are worth parsing for a question, without parsing any. */
export class TextIndex {
  readonly #workspace: Workspace;
  readonly #root: string;
  readonly #texts = new Map<string, string>();
  readonly #patterns = new Map<RegExp, Matches>();
  readonly #codePatterns = new Map<RegExp, Matches>();
  readonly #askedWords = new Map<string, Mentions>();
  /** Built on first use, so a project without ECS never pays for it. */
  #words: Map<string, string[]> | undefined;
  #paths: readonly string[] = [];

  constructor(workspace: Workspace, root: string) {
    this.#workspace = workspace;
    this.#root = root;
    workspace.tracker.untracked(() => this.#update([]));
    workspace.onChange((paths) => this.#update(paths));
  }

  /** `pattern` must be a constant without the `g` flag: it is remembered by identity. */
  matching(pattern: RegExp): ReadonlySet<string> {
    return this.#pathsIn(this.#patterns, pattern, (text) => pattern.test(text));
  }

  /** `matching`, with comments left out: for where the match is itself the evidence, and no tree confirms it. */
  matchingCode(pattern: RegExp): ReadonlySet<string> {
    return this.#pathsIn(this.#codePatterns, pattern, (text) => matchesCode(pattern, text));
  }

  #pathsIn(known: Map<RegExp, Matches>, pattern: RegExp, accepts: Matches['accepts']): ReadonlySet<string> {
    let matches = known.get(pattern);
    if (!matches) {
      known.set(pattern, (matches = new Matches(accepts)));
      for (const [path, text] of this.#texts) if (accepts(text)) matches.paths.add(path);
    }
    this.#workspace.tracker.read(matches);
    return matches.paths;
  }

  /** Files that hold `word` as a whole word, sorted. */
  mentioning(word: string): readonly string[] {
    if (!this.#words) {
      this.#words = new Map();
      for (const [path, text] of this.#texts) this.#updateWords(this.#words, path, '', text);
    }
    let cell = this.#askedWords.get(word);
    if (!cell) this.#askedWords.set(word, (cell = new Mentions(this.#words.get(word)?.toSorted() ?? [])));
    this.#workspace.tracker.read(cell);
    return cell.paths;
  }

  #update(changed: readonly string[]): void {
    const paths = sourcePathsOf(this.#workspace, this.#root);
    if (paths !== this.#paths) {
      const listed = new Set(paths);
      for (const path of this.#paths.filter((known) => !listed.has(known))) {
        this.#set(path, '');
        this.#texts.delete(path);
      }
      for (const path of paths) if (!this.#texts.has(path)) this.#load(path);
      this.#paths = paths;
    }
    for (const path of changed) if (this.#texts.has(path)) this.#load(path);
  }

  #load(path: string): void {
    const text = this.#workspace.text(path) ?? '';
    this.#set(path, text.length > MAX_FILE_LENGTH ? '' : text);
  }

  #set(path: string, text: string): void {
    if (this.#words) this.#updateWords(this.#words, path, this.#texts.get(path) ?? '', text);
    this.#texts.set(path, text);
    for (const matches of [...this.#patterns.values(), ...this.#codePatterns.values()]) {
      if (matches.accepts(text) === matches.paths.has(path)) continue;
      if (!matches.paths.delete(path)) matches.paths.add(path);
      this.#workspace.tracker.invalidate(matches);
    }
  }

  #updateWords(words: Map<string, string[]>, path: string, before: string, after: string): void {
    const gone = new Set(before.match(WORD));
    for (const word of new Set(after.match(WORD))) {
      if (gone.delete(word)) continue;
      const paths = words.get(word);
      if (paths) paths.push(path);
      else words.set(word, [path]);
      this.#forget(word);
    }
    for (const word of gone) {
      const paths = words.get(word)!;
      paths.splice(paths.indexOf(path), 1);
      if (paths.length === 0) words.delete(word);
      this.#forget(word);
    }
  }

  #forget(word: string): void {
    const cell = this.#askedWords.size > 0 ? this.#askedWords.get(word) : undefined;
    if (!cell) return;
    this.#askedWords.delete(word);
    this.#workspace.tracker.invalidate(cell);
  }
}

const indexes = new WeakMap<Workspace, Map<string, TextIndex>>();

export function textIndexOf(workspace: Workspace, root: string): TextIndex {
  let byRoot = indexes.get(workspace);
  if (!byRoot) indexes.set(workspace, (byRoot = new Map()));
  let index = byRoot.get(root);
  if (!index) byRoot.set(root, (index = new TextIndex(workspace, root)));
  return index;
}
