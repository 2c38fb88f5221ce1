import type { Layout } from '../component/layout.ts';
import type { Column } from '../field/field.ts';
import type { Observer } from './observer.ts';
import type { Table } from './table.ts';

/** The columns of one component in one table. It keeps its identity when the columns are replaced. */
export class Store {
  readonly table: Table;
  readonly layout: Layout;
  /** In schema order. */
  readonly columns: Column[] = [];
  /** The same columns by field name. */
  readonly named: Record<string, Column> = {};
  /** The observers that match the table and have this component as a term. */
  readonly watchers: Observer[] = [];
  /** How many there are: the one test that a write costs when nobody asks. V8 tests a number faster than a boolean. */
  watched = 0;

  constructor(table: Table, layout: Layout) {
    this.table = table;
    this.layout = layout;
  }

  /** Call before writing to `row`. `certain` says that comparing values will not show the change. */
  touch(row: number, certain = false): void {
    for (const watcher of this.watchers) watcher.touch(this.table, row, certain);
  }

  /** Call before and after writing to the raw columns. */
  touchAll(): void {
    if (this.watched)
      for (let row = 0; row < this.table.count; row++) this.touch(row, this.layout.hasObjects);
  }
}
