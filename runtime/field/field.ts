import { reject } from '../errors.ts';

declare const types: unique symbol;

/** One field of a schema: the value that a row shows, and the column that stores it. */
export interface Field<Value = unknown, Column = unknown, Input = Value> {
  readonly [types]: { value: Value; column: Column; input: Input };
}

/** A field type. Use it as it is, or call it to set a default: `f32(100)`. */
export interface FieldType<Value, Column, Input = Value> extends Field<Value, Column, Input> {
  (initial: Input): Field<Value, Column, Input>;
}

/** Field types by field name. */
export type Schema = Readonly<Record<string, Field>>;

/** A schema's data, writable. */
export type Data<S extends Schema> = { -readonly [K in keyof S]: S[K][typeof types]['value'] } & {};

/** Values for some of a schema's fields. The others take their defaults. */
export type Values<S extends Schema> = keyof S extends never
  ? Record<string, never>
  : { readonly [K in keyof S]?: S[K][typeof types]['input'] } & {};

/** A schema's raw columns. */
export type Columns<S extends Schema> = { readonly [K in keyof S]: S[K][typeof types]['column'] } & {};

/** `T`, read-only at every depth. */
export type Immutable<T> = T extends string | number | boolean | undefined | ((...args: never) => unknown)
  ? T
  : T extends ArrayBufferView
    ? { readonly [K in keyof T as Exclude<K, 'set' | 'fill' | 'sort' | 'reverse' | 'copyWithin'>]: T[K] }
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<K, Immutable<V>>
      : T extends ReadonlySet<infer V>
        ? ReadonlySet<Immutable<V>>
        : T extends object
          ? { readonly [K in keyof T]: Immutable<T[K]> }
          : T;

export type Column = Record<number, unknown> & { readonly length: number };

export interface NumberArrayType {
  new (buffer: ArrayBufferLike): Column;
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
}

/** How a field is stored. */
export interface Codec {
  /** The field type's exported name, such as `f32` or `oneOf`. */
  readonly kind: string;
  /** What `accepts` wants, for messages. */
  readonly wanted: string;
  /** Absent when the column is an ordinary array. */
  readonly arrayType?: NumberArrayType;
  /** Column elements per entity. Only `array` fields have it. */
  readonly width?: number;
  /** The choices of a `oneOf`. The column stores an index into them. */
  readonly options?: readonly string[];
  /** The column holds the value itself, so generated code can skip `read` and `write`. */
  readonly plain?: boolean;
  readonly initial?: unknown;
  /** Makes a default that entities must not share. Only fields that hold objects have it. */
  readonly create?: () => unknown;
  /** Turns a value into JSON for a save. Only fields that hold objects have it. */
  readonly encode?: (value: unknown, subject: string) => unknown;
  accepts(value: unknown): boolean;
  read(column: Column, row: number): unknown;
  write(column: Column, row: number, value: unknown): void;
}

export function codecOf(field: unknown): Codec | undefined {
  return (field as { codec?: Codec } | undefined)?.codec;
}

export function newColumn({ arrayType, width = 1 }: Codec, rows: number): Column {
  return arrayType ? new arrayType(new ArrayBuffer(rows * width * arrayType.BYTES_PER_ELEMENT)) : [];
}

/** Checks a value, and copies a numeric array so that the caller may reuse it. */
export function admit(codec: Codec, value: unknown, subject: string): unknown {
  if (!codec.accepts(value)) reject('invalid-value', subject, codec.wanted, value);
  return codec.width ? Array.from(value as ArrayLike<number>) : value;
}

export function fieldType<Value, Stored, Input = Value>(codec: Codec): FieldType<Value, Stored, Input> {
  const withDefault = (initial: unknown): unknown => ({
    codec: { ...codec, initial: admit(codec, initial, `The default of ${codec.kind}`) },
  });
  return Object.assign(withDefault, { codec }) as never;
}
