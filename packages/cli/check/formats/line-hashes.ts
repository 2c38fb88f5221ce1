import { readFileSync } from 'node:fs';
import { decodeSource } from '../../../model/index.ts';

// GitHub knows an alert by its `primaryLocationLineHash`. Its upload action works out the same hash, and warns of
// any that differs, so all of this is fixed by github/codeql-action.

const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = '\uFFFF';

/** For each line, a hash of the characters from its start on, blanks aside, and which of its kind it is. */
export function lineHashesOf(text: string): string[] {
  const kept = text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '') + END_OF_FILE;
  const counts = new Map<bigint, number>();
  let start = 0;
  return kept.split('\n').map((line) => {
    let hash = 0n;
    for (let k = start; k < start + WINDOW; k++)
      hash = BigInt.asUintN(64, hash * BASE + BigInt(kept.charCodeAt(k) || 0));
    start += line.length + 1;
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
    return `${hash.toString(16)}:${counts.get(hash)}`;
  });
}

/** The action reads every file as UTF-8, with its byte-order mark. Text from standard input has no file. */
export function lineHashesOfFile(path: string, text: string): string[] {
  try {
    const bytes = readFileSync(path);
    return lineHashesOf(decodeSource(bytes) === text ? bytes.toString('utf8') : text);
  } catch {
    return lineHashesOf(text);
  }
}
