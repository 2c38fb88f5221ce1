import { fail } from '../errors.ts';
import { bySortKey, type Table } from '../storage/table.ts';
import type { RawRow } from '../view/row-class.ts';
import { Cursor } from './cursor.ts';
import { RowSource } from './row-source.ts';

/** A `Query`. It catches up with new tables when it is used, so the world neither knows nor pays for it. */
export class ViewQuery extends RowSource {
  #tables: readonly Table[] = [];
  /** By table index, for every table seen so far. */
  readonly #matches: boolean[] = [];
  readonly #chunkPool: Cursor[] = [];

  tables(): readonly Table[] {
    const all = this.link.state.storage.tables;
    if (this.#matches.length < all.length) this.#catchUp(all);
    return this.#tables;
  }

  get(id: number | undefined): RawRow | undefined {
    this.tables();
    const { directory } = this.link.state.storage;
    const table = directory.tableOf(id!);
    return table && this.#matches[table.index] ? this.rowAt(table, directory.rowOf(id!)) : undefined;
  }

  chunks(): Iterable<unknown> {
    return this.#chunks;
  }

  // The loop opens only when it is iterated, so that a call to `chunks` alone holds nothing up.
  readonly #chunks = {
    [Symbol.iterator]: (): Cursor => {
      const tables = this.tables();
      return (this.#chunkPool.pop() ?? this.#chunkCursor()).open(tables);
    },
  };

  #chunkCursor(): Cursor {
    const { count, ids } = this.view.terms;
    if (count || ids) fail('invalid-definition', 'A chunk has count and ids already. Rename the term.');
    return new Cursor(this, this.#chunkPool, true);
  }

  #catchUp(all: readonly Table[]): void {
    const found = all
      .slice(this.#matches.length)
      .filter((table) => (this.#matches[table.index] = this.view.matches(table)));
    // A new array, because running loops hold the old one.
    this.#tables = [...this.#tables, ...found].sort(bySortKey);
  }
}
