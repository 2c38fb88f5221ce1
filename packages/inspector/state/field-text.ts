import type { FieldHandle } from '../../../runtime/inspection/index.ts';

/** Bigger objects are shown in short, and cannot be edited. */
const MAX_EDITED_VALUES = 200;

/** A field's value as the text to edit, or `undefined` if text would lose some of it. */
export function formatField({ kind, storage }: FieldHandle, value: unknown): string | undefined {
  const number = (item: unknown): string =>
    storage === Float32Array ? shortFloat(item as number) : String(item);
  if (kind === 'object') return isSmallJson(value) ? JSON.stringify(value) : undefined;
  if (kind === 'array') return (value as number[] | undefined)?.map(number).join(', ');
  if (kind === 'str') return /[\r\n]/.test(value as string) ? undefined : (value as string);
  return value === undefined ? '' : number(value);
}

/** The value that `text` stands for. It throws if the field could not hold that. */
export function parseField(field: FieldHandle, text: string): unknown {
  const { kind, name } = field;
  if (kind === 'str' || kind === 'oneOf') return text;
  if (kind === 'array') return text.split(',').map((item) => parseNumber(field, item));
  if (kind === 'entityId') {
    if (!/^\s*(#?\d{1,15})?\s*$/.test(text)) throw new RangeError(`${name} needs an entity id, or nothing.`);
    return Number(text.replace('#', '')) || undefined;
  }
  if (kind !== 'object') return parseNumber(field, text);
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new SyntaxError(`${name} needs JSON. ${(cause as Error).message}`, { cause });
  }
}

/** Any value in a few words. It calls no getter, because a host object's may do anything. */
export function preview(value: unknown, depth = 1): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === 'number') return Math.fround(value) === value ? shortFloat(value) : String(value);
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || !value) return String(value);
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
  if (!isList && !isPlain(value)) return Object.getPrototypeOf(value).constructor?.name || 'object';
  const count = isList ? (value as unknown[]).length : Object.keys(value).length;
  const keys = isList ? Array.from({ length: Math.min(count, 8) }, (_, k) => String(k)) : Object.keys(value);
  const items = keys.slice(0, depth < 0 ? 0 : 8).map((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key);
    return `${isList ? '' : `${key}: `}${property?.get ? '…' : preview(property?.value, depth - 1)}`;
  });
  if (items.length < count) items.push('…');
  return isList ? `[${items.join(', ')}]` : `{${items.join(', ')}}`;
}

function parseNumber({ name, storage }: FieldHandle, text: string): number {
  const number = text.trim() ? Number(text) : NaN;
  if (Number.isNaN(number)) throw new RangeError(`${name} needs a number, but got ${JSON.stringify(text)}.`);
  if (storage === Float32Array || storage === Float64Array) return number;
  const cell = new storage!(new ArrayBuffer(8)) as Int32Array;
  cell[0] = number;
  if (cell[0] === number) return number;
  const bits = cell.BYTES_PER_ELEMENT * 8;
  cell[0] = -1;
  const least = cell[0] < 0 ? -(2 ** (bits - 1)) : 0;
  throw new RangeError(`${name} needs a whole number from ${least} to ${least + 2 ** bits - 1}.`);
}

/** The fewest digits that give the same 32-bit float: 0.1, not 0.10000000149011612. */
function shortFloat(value: number): string {
  for (let digits = 1; digits < 10 && !Number.isInteger(value); digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function isPlain(value: object): boolean {
  return [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function isSmallJson(root: unknown): boolean {
  const values = [root];
  for (const value of values) {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') continue;
    if (typeof value === 'number' && Number.isFinite(value)) continue;
    if (typeof value !== 'object' || !(Array.isArray(value) || isPlain(value))) return false;
    const count = Array.isArray(value) ? value.length : Object.keys(value).length;
    if (values.length + count > MAX_EDITED_VALUES) return false;
    for (const key of Object.keys(value)) values.push(Object.getOwnPropertyDescriptor(value, key)!.value);
  }
  return true;
}
