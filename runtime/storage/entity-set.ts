import type { Layout } from '../component/layout.ts';
import type { Directory } from './directory.ts';
import { Table } from './table.ts';

/** A set of live entities that allocates nothing once warm. An entity must be deleted from it before it dies. */
export class EntitySet {
  /** The members, each with its own copy of the components given to the constructor. */
  readonly table: Table;
  readonly #directory: Directory;
  /** Rows by directory slot. Leftovers are harmless, because the row's id is checked. */
  #rows = new Int32Array(1);

  constructor(directory: Directory, layouts: readonly Layout[] = []) {
    this.#directory = directory;
    this.table = new Table(layouts);
  }

  has(id: number): boolean {
    const row = this.#rows[id & (this.#rows.length - 1)]!;
    return row < this.table.count && this.table.ids[row] === id;
  }

  /** Adds an entity if it is new, with its values copied from a row if one is given. */
  add(id: number, from?: Table, fromRow = 0): void {
    if (this.has(id)) return;
    const { table } = this;
    const { mask } = this.#directory;
    if (this.#rows.length !== mask + 1) {
      this.#rows = new Int32Array(mask + 1);
      for (let row = 0; row < table.count; row++) this.#rows[table.ids[row]! & mask] = row;
    }
    this.#rows[id & mask] = from ? table.pushFrom(from, fromRow) : table.push(id);
  }

  delete(id: number): void {
    if (!this.has(id)) return;
    const mask = this.#rows.length - 1;
    const row = this.#rows[id & mask]!;
    const moved = this.table.remove(row);
    if (moved) this.#rows[moved & mask] = row;
  }
}
