import { describe, fail } from '../errors.ts';
import { check } from './format.ts';

type NumberArray = Float64Array;
interface NumberArrayClass {
  new (source: ArrayBufferLike | number[], offset?: number, length?: number): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
}

/** Deeper data is taken for a cycle. */
const MAX_DEPTH = 500;
const NUMBER_ARRAY = /^((Int|Uint)(8|16|32)|Uint8Clamped|Float(32|64))Array$/;

export function numberArrayClass(name: string): NumberArrayClass {
  check(NUMBER_ARRAY.test(name), 'array type');
  return (globalThis as unknown as Record<string, NumberArrayClass>)[name]!;
}

/** Turns the value of an `object` field into JSON. Whatever JSON lacks becomes `[tag, ...contents]`. */
export function encode(value: unknown, subject: string, depth = 0): unknown {
  if (value === undefined) return ['undefined'];
  if (typeof value === 'bigint') return ['bigint', `${value}`];
  if (Object.is(value, -0)) return ['number', '-0'];
  if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', `${value}`];
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  const inner = (item: unknown): unknown => encode(item, subject, depth + 1);
  // By name, so that data from another realm counts too.
  const type = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object';
  if (depth < MAX_DEPTH) {
    if (type === 'Object') return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, inner(v)]));
    if (type === 'Date') return [type, inner(+value)];
    if (/^(Array|Map|Set)$/.test(type) || NUMBER_ARRAY.test(type))
      return [type, ...Array.from(value as unknown[], inner)];
  }
  const found = depth < MAX_DEPTH ? `an instance of ${describe(type)}` : 'a cycle';
  return fail('unsavable', `${subject} holds ${found}. Keep plain data there, or use implemented().`);
}

export function decode(json: unknown): unknown {
  if (!json || typeof json !== 'object') return json;
  if (!Array.isArray(json)) return Object.fromEntries(Object.entries(json).map(([k, v]) => [k, decode(v)]));
  const [tag, ...items] = json.map(decode) as [string, ...never[]];
  if (tag === 'Array') return items;
  if (tag === 'undefined') return undefined;
  if (tag === 'number') return Number(items[0]);
  if (tag === 'bigint') return BigInt(items[0]!);
  if (tag === 'Date') return new Date(items[0]!);
  if (tag === 'Map') return new Map(items);
  if (tag === 'Set') return new Set(items);
  return new (numberArrayClass(tag))(items);
}
