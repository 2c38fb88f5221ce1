import type { EntityId } from '../entity/entity-id.ts';
import { type Codec, type FieldType, fieldType, type NumberArrayType } from './field.ts';

// Every type spells out its own `read` and `write`. V8 keeps type feedback per function literal, and one
// literal shared by all kinds of array makes rows many times slower where code generation is forbidden.

function numeric<Stored>(
  kind: string,
  arrayType: NumberArrayType,
  read: Codec['read'],
  write: Codec['write'],
): FieldType<number, Stored> {
  const accepts = (value: unknown): boolean => typeof value === 'number';
  return fieldType({ kind, wanted: 'a number', arrayType, plain: true, initial: 0, accepts, read, write });
}

/** A 32-bit float. */
export const f32: FieldType<number, Float32Array> = /* @__PURE__ */ numeric(
  'f32',
  Float32Array,
  (column, row) => column[row],
  (column, row, value) => (column[row] = value),
);

/** A 64-bit float, as precise as any JavaScript number. */
export const f64: FieldType<number, Float64Array> = /* @__PURE__ */ numeric(
  'f64',
  Float64Array,
  (column, row) => column[row],
  (column, row, value) => (column[row] = value),
);

/** An integer from -128 to 127. */
export const i8: FieldType<number, Int8Array> = /* @__PURE__ */ numeric(
  'i8',
  Int8Array,
  (column, row) => column[row],
  (column, row, value) => (column[row] = value),
);

/** An integer from -32,768 to 32,767. */
export const i16: FieldType<number, Int16Array> = /* @__PURE__ */ numeric(
  'i16',
  Int16Array,
  (column, row) => column[row],
  (column, row, value) => (column[row] = value),
);

/** A signed 32-bit integer. */
export const i32: FieldType<number, Int32Array> = /* @__PURE__ */ numeric(
  'i32',
  Int32Array,
  (column, row) => column[row],
  (column, row, value) => (column[row] = value),
);

/** An integer from 0 to 255. */
export const u8: FieldType<number, Uint8Array> = /* @__PURE__ */ numeric(
  'u8',
  Uint8Array,
  (column, row) => column[row],
  (column, row, value) => (column[row] = value),
);

/** An integer from 0 to 65,535. */
export const u16: FieldType<number, Uint16Array> = /* @__PURE__ */ numeric(
  'u16',
  Uint16Array,
  (column, row) => column[row],
  (column, row, value) => (column[row] = value),
);

/** An unsigned 32-bit integer. */
export const u32: FieldType<number, Uint32Array> = /* @__PURE__ */ numeric(
  'u32',
  Uint32Array,
  (column, row) => column[row],
  (column, row, value) => (column[row] = value),
);

/** A boolean, `false` by default. Its column holds 0 and 1. */
export const bool: FieldType<boolean, Uint8Array> = /* @__PURE__ */ fieldType({
  kind: 'bool',
  wanted: 'a boolean',
  arrayType: Uint8Array,
  initial: false,
  accepts: (value) => typeof value === 'boolean',
  read: (column, row) => column[row] !== 0,
  write: (column, row, value) => (column[row] = value ? 1 : 0),
});

/** A string, empty by default. */
export const str: FieldType<string, string[]> = /* @__PURE__ */ fieldType({
  kind: 'str',
  wanted: 'a string',
  plain: true,
  initial: '',
  accepts: (value) => typeof value === 'string',
  read: (column, row) => column[row],
  write: (column, row, value) => (column[row] = value),
});

/** Another entity's id, or `undefined`, which its column holds as 0. The entity may have died since. */
export const entityId: FieldType<EntityId | undefined, Float64Array> = /* @__PURE__ */ fieldType({
  kind: 'entityId',
  wanted: 'an entity id or undefined',
  arrayType: Float64Array,
  accepts: (value) => value === undefined || Number.isInteger(value),
  read: (column, row) => column[row] || undefined,
  write: (column, row, value) => (column[row] = value ?? 0),
});
