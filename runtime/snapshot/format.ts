// Format 1, which docs/runtime/save-format.md specifies. Saves outlive releases: change it only under a new number.
import { fail, reject } from '../errors.ts';

export interface SavedField {
  name: string;
  type: string;
  /** The typed array that holds it, and where that begins in the body. */
  array?: string;
  at?: number;
  width?: number;
  options?: readonly string[];
  /** Strings and objects stand in the header. */
  values?: unknown[];
}

export interface SavedPart {
  kind: string;
  name: string;
  fields: SavedField[];
  /** Set by a migration, and never stored. */
  conversions?: ((values: never) => object)[];
}

export interface SavedTable {
  count: number;
  ids: number;
  parts: SavedPart[];
}

export interface SavedEntities extends SavedTable {
  descriptor: string;
  /** The descriptor's components that these entities had lost, as opposed to those it has gained since. */
  absent: string[];
}

export interface SavedReaction {
  kind: string;
  view: string[][];
  tables: SavedTable[];
}

export interface Header {
  version: number;
  frame: number;
  lag: number;
  nextId: number;
  slots: number;
  entities: SavedEntities[];
  resources: SavedTable[];
  reactions: SavedReaction[];
}

const MAGIC = 0x54454e54;
const FORMAT = 1;
const PREFIX_WORDS = 6;
const PREFIX_BYTES = PREFIX_WORDS * 4;

export const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function failDamaged(problem: string): never {
  return fail('damaged-save', `The save is damaged: ${problem}. Use another copy.`);
}

export function check(condition: unknown, subject: string): asserts condition {
  if (!condition) failDamaged(`bad ${subject}`);
}

/** Each step is a bijection, so a change within one word always shows. */
export function checksum(words: Uint32Array): number {
  let sum = 0;
  for (let k = 4; k < words.length; k++) {
    sum = Math.imul(sum ^ words[k]!, 0x9e3779b1);
    sum = (sum << 13) | (sum >>> 19);
  }
  return sum >>> 0;
}

export function seal(header: Header, columns: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const text = new TextEncoder().encode(JSON.stringify(header));
  const blocks = [text, ...columns];
  const bytes = new Uint8Array(blocks.reduce((size, { length }) => size + padded(length), PREFIX_BYTES));
  let at = PREFIX_BYTES;
  for (const block of blocks) {
    bytes.set(block, at);
    at += padded(block.length);
  }
  const words = new Uint32Array(bytes.buffer);
  words.set([MAGIC, FORMAT, bytes.length, 0, text.length]);
  words[3] = checksum(words);
  return bytes;
}

export function unseal(input: Uint8Array): { header: Header; body: Uint8Array } {
  if (!ArrayBuffer.isView(input) || input.BYTES_PER_ELEMENT !== 1)
    reject('invalid-argument', 'load', 'a Uint8Array', input);
  // Columns are read in place, which needs alignment.
  const bytes = input.byteOffset % 8 ? new Uint8Array(input) : input;
  const words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
  const [magic, format, length, sum, textLength = 0] = words;
  if (magic !== MAGIC || !format) failDamaged('it does not begin as a save does');
  if (format > FORMAT) fail('newer-save', `The save has format ${format}. Upgrade tenet-ecs to load it.`);
  if (length !== bytes.length) failDamaged(`it has ${bytes.length} of ${length} bytes`);
  check(sum === checksum(words), 'checksum');
  const bodyStart = PREFIX_BYTES + padded(textLength);
  check(bodyStart <= length, 'header length');
  const text = new TextDecoder().decode(bytes.slice(PREFIX_BYTES, PREFIX_BYTES + textLength));
  return { header: JSON.parse(text) as Header, body: bytes.subarray(bodyStart) };
}
