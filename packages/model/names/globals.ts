import { knownDialects } from '../dialects/handed.ts';
import { cachedOn, memoized } from '../files/memo.ts';
import { matchesCode } from '../files/text-index.ts';
import type { Dialect } from '../vocabulary/values.ts';

const OWNER = String.raw`(?:window|globalThis|self)(?: as \w+\))?\.`;

const patternsOf = cachedOn(({ global: name }: Dialect) => ({
  used: new RegExp(
    String.raw`\b(?:extends|new)\s+(?:\(?${OWNER})?${name}\.[A-Z]|${OWNER}${name}\b(?!\s*=)|[{,]\s*[A-Z]\w*\s*,?\s*\}\s*=\s*${name}\b(?![.([])|\b${name}\.(?:World\b|create[A-Z])`,
  ),
  // `declare const ex` and `const ex = window.ex` still mean the global.
  declared: new RegExp(
    String.raw`(?<!declare )\b(?:as|import|const|let|var|class|function|namespace)\s+${name}\b(?!\s*=\s*\(?${OWNER})|\b${name}\b[^;{}()]*\}\s*from\b`,
  ),
}));

/** The libraries whose global a file uses, by its text alone. */
export const globalLibrariesOf = memoized((workspace, path: string): readonly Dialect[] => {
  const text = workspace.text(path) ?? '';
  return knownDialects(workspace).filter((dialect) => {
    if (dialect.global === undefined || !text.includes(dialect.global)) return false;
    const { used, declared } = patternsOf(dialect);
    return matchesCode(used, text) && !declared.test(text);
  });
}, []);
