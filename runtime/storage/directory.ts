import type { Table } from './table.ts';

/**
 * Gives out ids and finds their rows.
 *
 * Ids count upwards, and an id's slot is its low bits. An id whose slot is taken is skipped, so live ids never
 * collide, and doubling the slots keeps them apart. Unlike index-and-generation ids, these stay small integers,
 * which JavaScript engines do not box, for about a billion builds, and they never wrap.
 * The ids to come depend only on `nextId`, `mask` and the live ids.
 */
export class Directory {
  nextId = 1;
  /** The number of slots, less one. */
  mask = 63;
  count = 0;
  /** Two numbers a slot: the table's index plus one (0 when free), and the row. */
  slots: Int32Array = new Int32Array(128);
  readonly #tables: readonly Table[];

  constructor(tables: readonly Table[]) {
    this.#tables = tables;
  }

  /** A new id, which the caller must `place` at once. */
  allocate(): number {
    // A quarter of the slots stay free, which bounds the average search.
    if (++this.count > this.mask * 0.75) this.#grow();
    const { slots, mask } = this;
    let id = this.nextId;
    while (slots[(id & mask) * 2]) id++;
    this.nextId = id + 1;
    return id;
  }

  place(id: number, table: Table, row: number): void {
    const slot = (id & this.mask) * 2;
    this.slots[slot] = table.index + 1;
    this.slots[slot + 1] = row;
  }

  free(id: number): void {
    this.slots[(id & this.mask) * 2] = 0;
    this.count--;
  }

  /** The table of a live entity. */
  tableOf(id: number): Table | undefined {
    const slot = (id & this.mask) * 2;
    const index = this.slots[slot]!;
    if (!index) return undefined;
    const table = this.#tables[index - 1]!;
    return table.ids[this.slots[slot + 1]!] === id ? table : undefined;
  }

  /** The row of an entity that is known to be alive. */
  rowOf(id: number): number {
    return this.slots[(id & this.mask) * 2 + 1]!;
  }

  #grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    this.mask = old.length - 1;
    for (let slot = 0; slot < old.length; slot += 2) {
      if (!old[slot]) continue;
      const table = this.#tables[old[slot]! - 1]!;
      const row = old[slot + 1]!;
      this.place(table.ids[row]!, table, row);
    }
  }
}
