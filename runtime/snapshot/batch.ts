import { complete, type Layout } from '../component/layout.ts';
import { blame, describe, fail } from '../errors.ts';
import { type Codec, type Column, newColumn } from '../field/field.ts';
import { Table } from '../storage/table.ts';
import { check, type SavedField, type SavedPart } from './format.ts';
import { decode, numberArrayClass } from './plain-data.ts';

/** Saved rows, checked and in today's layouts. Its typed columns may be views of the save's own bytes. */
export interface Batch {
  readonly ids: Float64Array;
  readonly columns: Map<Layout, Column[]>;
}

/** Runs users' code, so that what it throws is not taken for damage. */
export function consult<Result>(culprit: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw blame('save-mismatch', culprit, error);
  }
}

export function readNumbers(body: Uint8Array, array: string, at: number, length: number): Float64Array {
  const type = numberArrayClass(array);
  const fits = at >= 0 && at % 8 === 0 && at + length * type.BYTES_PER_ELEMENT <= body.length;
  check(Number.isInteger(at) && Number.isInteger(length) && length >= 0 && fits, 'column size');
  return new type(body.buffer, body.byteOffset + at, length);
}

function readColumn(body: Uint8Array, field: SavedField, count: number): Column {
  const { type, array, at, width = 1, options, values } = field;
  if (array) {
    const column = readNumbers(body, array, at!, count * width);
    if (options) for (let row = 0; row < count; row++) check(column[row]! < options.length, 'option');
    return column;
  }
  check(Array.isArray(values) && values.length === count, 'column size');
  check(type !== 'str' || values.every((value) => typeof value === 'string'), 'string');
  return type === 'str' ? values : values.map(decode);
}

/** A value as a row showed it, without the codec of that time. */
function valueAt({ type, width, options }: SavedField, column: Column, row: number): unknown {
  if (width) return [...(column as Float64Array).subarray(row * width, (row + 1) * width)];
  const value = column[row];
  if (options) return options[value as number];
  return type === 'bool' ? !!value : type === 'entityId' ? value || undefined : value;
}

const shapeOf = (...traits: unknown[]): string => JSON.stringify(traits);

function isUnchanged({ type, array, width, options }: SavedField, codec: Codec): boolean {
  return (
    shapeOf(type, array, width, options) ===
    shapeOf(codec.kind, codec.arrayType?.name, codec.width, codec.options)
  );
}

function failField(layout: Layout, key: string, problem: string): never {
  return fail('save-mismatch', `The save's ${layout.name}.${key} ${problem}. Convert it in migrate.`);
}

/** Today's columns for a saved part. Those that have not changed are not copied. */
export function readPart(
  body: Uint8Array,
  part: Partial<SavedPart>,
  layout: Layout,
  count: number,
): Column[] {
  const { fields = [], conversions } = part;
  const { name, keys, codecs } = layout;
  const saved = fields.map((field) => readColumn(body, field, count));
  const checkKnown = (key: string): unknown =>
    keys.includes(key) || failField(layout, key, 'is no longer a field');

  if (conversions) {
    const columns = codecs.map((codec) => newColumn(codec, count));
    for (let row = 0; row < count; row++) {
      consult(`Converting ${name}`, () => {
        const old = Object.fromEntries(
          fields.map((field, k) => [field.name, valueAt(field, saved[k]!, row)]),
        );
        const values = conversions.reduce<object>((input, convert) => convert(input as never), old);
        Object.keys(values).forEach(checkKnown);
        layout.fill(columns, row, complete(layout.pack(values)).values);
      });
    }
    return columns;
  }

  for (const field of fields) checkKnown(field.name);
  return codecs.map((codec, k) => {
    const at = fields.findIndex((field) => field.name === keys[k]);
    const field = fields[at];
    if (field && isUnchanged(field, codec)) return saved[at]!;
    const column = newColumn(codec, count);
    for (let row = 0; row < count; row++) {
      if (!field) {
        codec.write(
          column,
          row,
          codec.create ? consult(`The default of ${name}`, codec.create) : codec.initial,
        );
        continue;
      }
      // A retyped field needs no migration as long as every value survives.
      const value = valueAt(field, saved[at]!, row);
      const accepted = codec.accepts(value);
      if (accepted) codec.write(column, row, value);
      if (!accepted || (codec.arrayType && String(codec.read(column, row)) !== String(value)))
        failField(layout, field.name, `holds ${describe(value)}, which does not fit ${codec.kind}`);
    }
    return column;
  });
}

/** Copies a batch to the end of a table, a column at a time. */
export function appendBatch(table: Table, { ids, columns }: Batch): Table {
  const start = table.count;
  if (table.ids.length < start + ids.length) table.resize(start + ids.length);
  table.ids.set(ids, start);
  table.count += ids.length;
  for (const { layout, columns: targets } of table.data) {
    layout.codecs.forEach(({ arrayType, width = 1 }, k) => {
      const source = columns.get(layout)![k]!;
      const target = targets[k]!;
      if (arrayType) (target as Float64Array).set(source as Float64Array, start * width);
      else for (let row = 0; row < ids.length; row++) target[start + row] = source[row];
    });
  }
  return table;
}

export function tableFrom(batch: Batch): Table {
  return appendBatch(new Table([...batch.columns.keys()]), batch);
}
