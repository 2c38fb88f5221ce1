import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeSource } from '../../model/index.ts';
import { causeOf, Failure } from '../failure.ts';
import { shown } from './places.ts';

/** Encodes text as `sample` is encoded, byte-order mark included. */
function encodeLike(sample: Buffer, text: string): Buffer {
  const marked = `\uFEFF${text}`;
  if (sample[0] === 0xff && sample[1] === 0xfe) return Buffer.from(marked, 'utf16le');
  if (sample[0] === 0xfe && sample[1] === 0xff) return Buffer.from(marked, 'utf16le').swap16();
  return Buffer.from(sample.toString('utf8', 0, 3) === '\uFEFF' ? marked : text);
}

function reencoded(path: string, before: string, after: string): Buffer {
  const bytes = fs.readFileSync(path);
  if (decodeSource(bytes) !== before) throw new Error('it was changed in the meantime');
  if (!encodeLike(bytes, before).equals(bytes)) {
    throw new Error('it is neither UTF-8 nor UTF-16, so some characters would be lost');
  }
  return encodeLike(bytes, after);
}

/** A rename replaces a file in one step, so a crash or a full disk leaves the old one whole. */
function replaceWhole(path: string, bytes: Buffer): void {
  fs.accessSync(path, fs.constants.W_OK);
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', flush: true });
    fs.chmodSync(temporary, fs.statSync(path).mode);
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/**
 * Gives a file that held `before` the text `after`, keeping its encoding, its permissions and the
 * links to it. Without `before` the file is created, and must not exist.
 */
export function writeText(path: string, before: string | undefined, after: string): void {
  try {
    if (before !== undefined) return replaceWhole(fs.realpathSync(path), reencoded(path, before, after));
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, after, { flag: 'wx' });
  } catch (error) {
    throw new Failure(`Cannot write ${shown(path)}: ${causeOf(error)}.`);
  }
}
