import { Place } from '../component/accessor.ts';
import type { Link } from '../engine/link.ts';
import type { Table } from '../storage/table.ts';
import type { RawRow } from '../view/row-class.ts';
import type { View } from '../view/view.ts';
import { Cursor } from './cursor.ts';
import { guardRow } from './guard.ts';

/** What queries and reactions have in common: `Rows` over a list of tables. */
export abstract class RowSource {
  readonly link: Link;
  readonly view: View;
  readonly #pool: Cursor[] = [];

  constructor(link: Link, view: View) {
    this.link = link;
    this.view = view;
  }

  /** The tables to walk, brought up to date. */
  abstract tables(): readonly Table[];

  abstract get(id: number | undefined): RawRow | undefined;

  get count(): number {
    let count = 0;
    for (const table of this.tables()) count += table.count;
    return count;
  }

  [Symbol.iterator](): Iterator<RawRow> {
    const tables = this.tables();
    return (this.#pool.pop() ?? new Cursor(this, this.#pool, false)).open(tables) as Iterator<RawRow>;
  }

  each(visit: (row: RawRow) => void): void {
    for (const row of this) visit(row);
  }

  first(): RawRow | undefined {
    for (const table of this.tables()) if (table.count) return this.get(table.ids[0]);
    return undefined;
  }

  ids(): number[] {
    return this.tables().flatMap(({ ids, count }) => [...ids.subarray(0, count)]);
  }

  /** Moves `cursor` to the next run of rows, and gives their table. */
  seek(cursor: Cursor): Table | undefined {
    const { tables } = cursor;
    while (cursor.step < tables.length) {
      const table = tables[cursor.step++]!;
      cursor.place.index = 0;
      cursor.limit = table.count;
      if (table.count) return table;
    }
    return undefined;
  }

  /** A row of its own, so that any number from `get` can be in use together. */
  protected rowAt(table: Table, index: number): RawRow {
    const row = new this.view.Row(table, new Place(index));
    return this.link.state.development ? this.#guard(row) : row;
  }

  #guard(row: RawRow): RawRow {
    const { storage } = this.link.state;
    const { version } = storage;
    return guardRow(row, this.link, () => storage.version === version);
  }
}
