import { keyOf, type Trait } from './fingerprint.ts';
import type { Entry } from './format.ts';

/** From the closest likeness to the loosest. */
const LIKENESSES: readonly (readonly Trait[])[] = [
  ['scope', 'code', 'context'],
  // The rest of the line was edited.
  ['scope', 'code'],
  // A later Tenet points at another part of the same line.
  ['scope', 'context'],
  // The class or function was renamed.
  ['code'],
];

/**
 * Pairs current findings with stored ones. A stored finding accepts one current finding at most. It
 * follows its code to another file only if its own file is gone.
 */
export function matchEntries(
  current: readonly Entry[],
  stored: readonly Entry[],
  isGone: (file: string) => boolean,
): Map<Entry, Entry> {
  const pairs = new Map<Entry, Entry>();
  const unused = new Set(stored);
  const pairBy = (candidates: Iterable<Entry>, key: (entry: Entry) => string): void => {
    const waiting = new Map<string, Entry[]>();
    for (const entry of candidates) {
      const alike = waiting.get(key(entry));
      if (alike) alike.push(entry);
      else waiting.set(key(entry), [entry]);
    }
    for (const finding of current) {
      const entry = pairs.has(finding) ? undefined : waiting.get(key(finding))?.pop();
      if (entry && unused.delete(entry)) pairs.set(finding, entry);
    }
  };
  for (const traits of LIKENESSES) pairBy(unused, (entry) => `${entry.file}\n${keyOf(entry, traits)}`);
  const homeless = [...unused].filter(({ file }) => isGone(file));
  pairBy(homeless, (entry) => keyOf(entry, ['scope', 'code']));
  return pairs;
}
