import { entryIn } from '../files/lists.ts';
import { Seam } from '../files/seam.ts';
import { escapeRegExp } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Dialect } from '../vocabulary/values.ts';

// The model names no library. It is handed their dialects.

/** The words by which a path, a URL or a config can name a library. */
interface LibraryNames {
  readonly words: readonly string[];
  /** Matches any of them, in any case. */
  readonly pattern: RegExp;
  /** The package that a file's name can stand for, by that name in lower case. */
  readonly byStem: ReadonlyMap<string, string>;
}

/** A global as short as `ex` is too common a word to name a file by. */
const MIN_STEM_LENGTH = 4;

function namesOf(all: readonly Dialect[]): LibraryNames {
  const stems = all.flatMap(({ modules, global = '' }): [string, string][] => [
    ...modules.map((name): [string, string] => [name, name]),
    ...(global.length < MIN_STEM_LENGTH ? [] : [[global, modules[0]!] as [string, string]]),
  ]);
  const spellings = all
    .filter(({ name, modules }) => name.toLowerCase() === modules[0])
    .map(({ name }) => name);
  const words = [...new Set([...stems.map(([stem]) => stem), ...spellings])];
  return {
    words,
    pattern: new RegExp(words.map(escapeRegExp).join('|'), 'i'),
    byStem: new Map(stems.map(([stem, name]) => [stem.toLowerCase(), name])),
  };
}

interface Handed {
  readonly names: LibraryNames;
  readonly all: readonly Dialect[];
  readonly own: Dialect;
  readonly globals: ReadonlySet<string | undefined>;
  /** The last word of each key of their tables. */
  readonly words: ReadonlySet<string>;
  readonly bySpecifier: Map<string, Dialect | undefined>;
}

const handed = new Seam<Handed>();

export function handDialects(workspace: Workspace, all: readonly Dialect[]): void {
  const keys = all.flatMap(({ calls, operations, callbacks, retained, grants }) =>
    Object.keys({ ...calls, ...operations, ...callbacks, ...retained, ...grants }),
  );
  handed.hand(workspace, {
    all,
    names: namesOf(all),
    globals: new Set(all.map(({ global }) => global)),
    bySpecifier: new Map(),
    own: all.find(({ modules }) => modules.length === 0)!,
    words: new Set(keys.map((key) => /\w*$/.exec(key)![0])),
  });
}

export function knownDialects(workspace: Workspace): readonly Dialect[] {
  return handed.of(workspace).all;
}

export function libraryNamesOf(workspace: Workspace): LibraryNames {
  return handed.of(workspace).names;
}

/** The dialect of what a project writes for itself, which belongs to no package. */
export function ownDialect(workspace: Workspace): Dialect {
  return handed.of(workspace).own;
}

export function ownsModule(dialect: Dialect, specifier: string): boolean {
  return dialect.modules.some((name) => specifier === name || specifier.startsWith(`${name}/`));
}

/** The newest dialect for a package. */
export function dialectOfModule(workspace: Workspace, specifier: string): Dialect | undefined {
  if (specifier.startsWith('.')) return undefined;
  const { all, bySpecifier } = handed.of(workspace);
  return entryIn(bySpecifier, specifier, () => all.findLast((dialect) => ownsModule(dialect, specifier)));
}

export function isLibraryGlobal(workspace: Workspace, name: string): boolean {
  return handed.of(workspace).globals.has(name);
}

/** Whether any library has a method of this name. It spares evaluating the receivers of all other calls. */
export function isLibraryWord(workspace: Workspace, name: string | undefined): boolean {
  return name !== undefined && handed.of(workspace).words.has(name);
}

/** Keys come from users' code, so `constructor` and its like must not reach the prototype. */
export function entryOf<Entry>(
  table: Readonly<Record<string, Entry>> | undefined,
  key: string,
): Entry | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
