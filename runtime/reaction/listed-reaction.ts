import type { Cursor } from '../query/cursor.ts';
import { RowSource } from '../query/row-source.ts';
import { EntitySet } from '../storage/entity-set.ts';
import type { Observer } from '../storage/observer.ts';
import type { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';
import type { RawRow } from '../view/row-class.ts';

/** A reaction over live entities. The first read in each turn takes what has gathered since the last. */
export abstract class ListedReaction extends RowSource implements Observer {
  protected pending!: EntitySet;
  #current!: EntitySet;
  readonly #tables: Table[] = [];
  #turn = -1;

  abstract readonly kind: string;
  abstract enter(id: number): void;
  abstract touch(table: Table, row: number, certain: boolean): void;

  attach(storage: Storage): void {
    this.pending = new EntitySet(storage.directory);
    this.#current = new EntitySet(storage.directory);
    storage.observe(this);
  }

  leave(table: Table, row: number): void {
    this.pending.delete(table.ids[row]!);
  }

  reset(): void {
    this.pending.table.clear();
  }

  save(): Table[] {
    return [this.pending.table];
  }

  restore([pending]: readonly Table[]): void {
    this.refill(this.pending, pending);
  }

  /** Adds the saved rows whose entities are in the view. */
  protected refill(set: EntitySet, saved: Table | undefined): void {
    const { directory } = this.link.state.storage;
    for (let row = 0; saved && row < saved.count; row++) {
      const id = saved.ids[row]!;
      const table = directory.tableOf(id);
      if (table && this.view.matches(table)) set.add(id, saved, row);
    }
  }

  /** The last chance to add to `pending` before it is read. */
  protected gather(): void {}

  tables(): readonly Table[] {
    const { turn } = this.link.state;
    if (turn !== this.#turn) {
      this.#turn = turn;
      this.gather();
      const spent = this.#current;
      spent.table.clear();
      this.#current = this.pending;
      this.pending = spent;
      this.#tables[0] = this.#current.table;
    }
    return this.#tables;
  }

  get(id: number | undefined): RawRow | undefined {
    this.tables();
    const { directory } = this.link.state.storage;
    return this.#current.has(id!) ? this.rowAt(directory.tableOf(id!)!, directory.rowOf(id!)) : undefined;
  }

  override seek(cursor: Cursor): Table | undefined {
    const { ids, count } = this.#current.table;
    if (cursor.step >= count) return undefined;
    const id = ids[cursor.step++]!;
    const { directory } = this.link.state.storage;
    cursor.limit = (cursor.place.index = directory.rowOf(id)) + 1;
    return directory.tableOf(id);
  }
}
