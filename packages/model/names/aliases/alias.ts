import { escapeRegExp } from '../../files/text-index.ts';

/** A rule that turns one specifier into another, or into a path. */
export interface Alias {
  readonly find: RegExp;
  /** As `String.replace` takes it. */
  readonly replacement: string;
  /** The text that each specifier which it matches begins with. Empty if that is not known. */
  readonly start: string;
}

/** What one config file says about imports. */
export interface ImportSettings {
  /** In the order in which they are tried. */
  readonly aliases: readonly Alias[];
  /** The folders that `/main.js` is looked for in. */
  readonly roots?: readonly string[];
  /** The folders that `game/main.js` is looked for in. */
  readonly bases?: readonly string[];
  /** Conditions that hold in `exports` and `imports`. */
  readonly conditions?: readonly string[];
}

function literally(replacement: string): string {
  return replacement.replaceAll('$', '$$$$');
}

/** For the name and all that is below it, as in a bundler. */
export function folderAlias(name: string, target: string): Alias {
  const isFolder = name.endsWith('/');
  // `path.resolve` drops the slash that the name keeps.
  const replacement = literally(isFolder ? target.replace(/\/?$/, '/') : target);
  return { find: new RegExp(`^${escapeRegExp(name)}${isFolder ? '' : '(?=/|$)'}`), replacement, start: name };
}

/** For the name alone, in which a `*` stands for anything, as in `paths` and `exports`. */
export function patternAlias(pattern: string, target: string): Alias {
  const [start = '', end] = pattern.split('*');
  const rest = end === undefined ? '' : `(?<star>.*)${escapeRegExp(end)}`;
  const replacement = end === undefined ? literally(target) : literally(target).split('*').join('$<star>');
  return { find: new RegExp(`^${escapeRegExp(start)}${rest}$`), replacement, start };
}

/** For formats in which the closest match wins, whatever the order. */
export function longestFirst(aliases: readonly Alias[]): Alias[] {
  return aliases.toSorted((a, b) => b.start.length - a.start.length);
}

export function rewritten(aliases: readonly Alias[], specifier: string): string[] {
  return aliases
    .filter(({ find }) => find.test(specifier))
    .map(({ find, replacement }) => specifier.replace(find, replacement));
}

/** The entries of a value from a user's JSON, if it is an object. */
export function entriesOf(json: unknown): [string, unknown][] {
  return typeof json === 'object' && json !== null ? Object.entries(json) : [];
}
