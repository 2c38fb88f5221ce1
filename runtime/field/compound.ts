import { fail, reject } from '../errors.ts';
import { encode } from '../snapshot/plain-data.ts';
import { type Codec, codecOf, type Field, type FieldType, fieldType } from './field.ts';

type Indexes<Length, Seen extends number[] = []> = Seen['length'] extends Length | 16
  ? Seen[number]
  : Indexes<Length, [...Seen, Seen['length']]>;

/** A typed array whose first elements are known to exist. */
export type FixedArray<Stored, Length extends number> = Stored & Record<Indexes<Length>, number>;

/** One of the given strings, the first by default. Its column holds the option's index. */
export function oneOf<const Options extends readonly [string, ...string[]]>(
  ...options: Options
): FieldType<Options[number], Uint16Array> {
  const indexes = new Map<unknown, number>(options.map((option, index) => [option, index]));
  const distinct = indexes.size === options.length && options.every((option) => typeof option === 'string');
  if (!distinct || !options.length || options.length > 0x10000) {
    fail('invalid-definition', `oneOf(${options.join(', ')}) needs from 1 to 65,536 different strings.`);
  }
  const wanted = `one of ${options.map((option) => JSON.stringify(option)).join(', ')}`;
  return fieldType({
    kind: 'oneOf',
    wanted,
    options,
    arrayType: Uint16Array,
    initial: options[0],
    accepts: (value) => indexes.has(value),
    read: (column, row) => options[column[row] as number],
    write: (column, row, value) =>
      (column[row] = indexes.get(value) ?? reject('invalid-value', 'A oneOf field', wanted, value)),
  });
}

/** A fixed number of numbers. A row shows them as a typed array over the column itself. */
export function array<Stored extends ArrayBufferView, Length extends number>(
  element: Field<number, Stored>,
  length: Length,
): FieldType<FixedArray<Stored, Length>, Stored, ArrayLike<number>> {
  const codec = codecOf(element);
  if (!codec?.plain || !codec.arrayType) reject('invalid-definition', 'array', 'a number type', element);
  if (!Number.isInteger(length) || length < 1)
    reject('invalid-definition', 'array', 'a length of 1 or more', length);
  const wanted = `${length} numbers`;
  return fieldType({
    kind: 'array',
    wanted,
    arrayType: codec.arrayType,
    width: length,
    initial: Array<unknown>(length).fill(codec.initial),
    accepts: (value) =>
      (value as unknown[] | undefined)?.length === length && Array.prototype.every.call(value, codec.accepts),
    read: (column, row) => (column as Float64Array).subarray(row * length, (row + 1) * length),
    write(column, row, value) {
      // A longer array would spill into the next entity.
      if ((value as number[] | undefined)?.length !== length)
        reject('invalid-value', 'An array field', wanted, value);
      (column as Float64Array).set(value as number[], row * length);
    },
  });
}

/** Plain data of any shape. `initial` makes each entity's own default. */
export function object<Value>(initial: () => Value): Field<Value, Value[]> {
  if (typeof initial !== 'function')
    reject('invalid-definition', 'object', 'a function that makes the default', initial);
  const codec: Codec = {
    kind: 'object',
    wanted: 'plain data',
    plain: true,
    create: initial,
    encode,
    accepts: (value) => typeof value !== 'function',
    read: (column, row) => column[row],
    write: (column, row, value) => (column[row] = value),
  };
  return { codec } as never;
}
