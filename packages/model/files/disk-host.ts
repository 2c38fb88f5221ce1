import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { EntryKind, Host } from './host.ts';
import { normalizePath } from './paths.ts';

/** Decodes a source file by its byte-order mark, as TypeScript does. */
export function decodeSource(bytes: Buffer): string {
  const evenLength = bytes.length - (bytes.length % 2);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le', 2, evenLength);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return Buffer.from(bytes.subarray(2, evenLength)).swap16().toString('utf16le');
  }
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return bytes.toString('utf8', hasMark ? 3 : 0);
}

/** To the model, what cannot be read does not exist. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const diskHost: Host = {
  readFile: (path) => ifReadable(() => decodeSource(readFileSync(path))),

  readDirectory: (path) =>
    ifReadable(() => {
      const entries = new Map<string, EntryKind>();
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        const target = entry.isSymbolicLink() ? ifReadable(() => statSync(`${path}/${entry.name}`)) : entry;
        if (target?.isFile()) entries.set(entry.name, 'file');
        else if (target?.isDirectory()) {
          entries.set(entry.name, target === entry ? 'directory' : 'linked-directory');
        }
      }
      return entries;
    }),

  realPath: (path) => normalizePath(ifReadable(() => realpathSync(path)) ?? path),

  version(path) {
    const stats = ifReadable(() => statSync(path, { throwIfNoEntry: false }));
    return stats && `${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}`;
  },
};
