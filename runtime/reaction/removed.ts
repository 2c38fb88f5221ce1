import { RowSource } from '../query/row-source.ts';
import type { Observer } from '../storage/observer.ts';
import type { Storage } from '../storage/storage.ts';
import { Table } from '../storage/table.ts';
import type { RawRow } from '../view/row-class.ts';

/** Keeps a copy of each row that leaves the view, in a table of its own for each table that it left. */
export class Removed extends RowSource implements Observer {
  readonly #copiesByIndex: (Table | undefined)[] = [];
  /** The copies that have rows, in the order of their first. */
  readonly #tables: Table[] = [];
  /** The turn in which the copies were read, or -1. */
  #readIn = -1;

  attach(storage: Storage): void {
    storage.observe(this);
  }

  enter(): void {}

  touch(): void {}

  leave(table: Table, row: number): void {
    this.#forgetIfRead();
    const copies = (this.#copiesByIndex[table.index] ??= this.#tableLike(table));
    if (!copies.pushFrom(table, row)) this.#tables.push(copies);
  }

  tables(): readonly Table[] {
    const { turn } = this.link.state;
    if (this.#readIn !== turn) this.#forgetIfRead();
    this.#readIn = turn;
    return this.#tables;
  }

  get(id: number | undefined): RawRow | undefined {
    for (const table of this.tables()) {
      const row = table.ids.lastIndexOf(id!, table.count - 1);
      if (row >= 0) return this.rowAt(table, row);
    }
    return undefined;
  }

  override first(): RawRow | undefined {
    const table = this.tables()[0];
    return table && this.rowAt(table, 0);
  }

  #tableLike({ stores, index }: Table): Table {
    return new Table(
      this.view.layouts.filter(({ id }) => stores[id]),
      index,
    );
  }

  #forgetIfRead(): void {
    if (this.#readIn < 0) return;
    this.#readIn = -1;
    while (this.#tables.length) this.#tables.pop()!.clear();
  }
}
