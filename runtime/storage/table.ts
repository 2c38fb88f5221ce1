import type { Layout } from '../component/layout.ts';
import type { Descriptor } from '../entity/descriptor.ts';
import type { Column, NumberArrayType } from '../field/field.ts';
import type { Observer } from './observer.ts';
import { Store } from './store.ts';

/** What adding or removing one component does to the entities of one table. */
export interface Edge {
  readonly to: Table;
  readonly leaving: readonly Observer[];
  readonly entering: readonly Observer[];
  /** Observers that keep the entity, and for which the component is an optional term. */
  readonly altered: readonly Observer[];
}

/** Rows of entities that have the same components, packed without gaps. */
export class Table {
  readonly layouts: readonly Layout[];
  /** Its place in `Storage.tables`. */
  readonly index: number;
  /** What its entities were built from. */
  readonly descriptor: Descriptor | undefined;
  /** Queries visit tables in the order of this key, so the order depends on the data and not on its history. */
  readonly sortKey: string;
  /** By layout id. Tags have a store too. */
  readonly stores: (Store | undefined)[] = [];
  /** The stores that have fields. */
  readonly data: Store[] = [];
  readonly exclusives: readonly Layout[];
  readonly withObjects: readonly Layout[];
  readonly observers: Observer[] = [];
  /** By layout id: the edge that removes the component if the table has it, and otherwise adds it. */
  edges: (Edge | undefined)[] = [];
  /** Set it to `SharedArrayBuffer` and call `resize` to share the numeric columns with workers. */
  bufferType: new (bytes: number) => ArrayBufferLike = ArrayBuffer;
  ids: Float64Array = new Float64Array(0);
  count = 0;
  /** The columns that are ordinary arrays, whose dead rows must let go of their values. */
  readonly #references: Column[] = [];

  constructor(layouts: readonly Layout[], index = 0, descriptor?: Descriptor) {
    this.layouts = layouts;
    this.index = index;
    this.descriptor = descriptor;
    this.sortKey = [descriptor?.name, layouts.length, ...layouts.map(({ name }) => name).sort()].join('\0');
    this.exclusives = layouts.filter((layout) => layout.exclusive);
    this.withObjects = layouts.filter((layout) => layout.hasObjects);
    for (const layout of layouts) {
      const store = (this.stores[layout.id] = new Store(this, layout));
      if (layout.keys.length) this.data.push(store);
    }
    this.resize(0);
  }

  /** Appends a row, whose fields hold leftovers until the caller writes them. */
  push(id: number): number {
    if (this.count === this.ids.length) this.resize(this.count * 2 || 8);
    this.ids[this.count] = id;
    return this.count++;
  }

  /** Removes a row by moving the last one into it. Gives the id that moved, or 0. */
  remove(row: number): number {
    const last = --this.count;
    const { data, ids } = this;
    if (row < last) {
      for (let k = 0; k < data.length; k++) {
        const { layout, columns } = data[k]!;
        layout.copy(columns, row, columns, last);
      }
    }
    const references = this.#references;
    for (let k = 0; k < references.length; k++) references[k]![last] = undefined;
    return row < last ? (ids[row] = ids[last]!) : 0;
  }

  clear(): void {
    for (const column of this.#references) (column as unknown[]).fill(undefined, 0, this.count);
    this.count = 0;
  }

  /** Appends a row of another table, with the components that the two have in common. */
  pushFrom(from: Table, fromRow: number): number {
    const row = this.push(from.ids[fromRow]!);
    const { data } = this;
    for (let k = 0; k < data.length; k++) {
      const { layout, columns } = data[k]!;
      const source = from.stores[layout.id];
      if (source) layout.copy(columns, row, source.columns, fromRow);
    }
    return row;
  }

  /** Replaces every typed column. `capacity` must be at least `count`. */
  resize(capacity: number): void {
    const resized = (type: NumberArrayType, old: Column | undefined, width: number): Float64Array => {
      const column = new type(new this.bufferType(capacity * width * type.BYTES_PER_ELEMENT)) as Float64Array;
      if (old) column.set((old as Float64Array).subarray(0, this.count * width));
      return column;
    };
    this.ids = resized(Float64Array, this.ids, 1);
    for (const { layout, columns, named } of this.data) {
      layout.codecs.forEach(({ arrayType, width = 1 }, k) => {
        if (arrayType) columns[k] = resized(arrayType, columns[k], width);
        else if (!columns[k]) this.#references.push((columns[k] = []));
        named[layout.keys[k]!] = columns[k]!;
      });
    }
  }
}

export function bySortKey(a: Table, b: Table): number {
  return +(a.sortKey > b.sortKey) - +(a.sortKey < b.sortKey);
}
