import { RowSource } from '../query/row-source.ts';
import type { Observer } from '../storage/observer.ts';
import type { Storage } from '../storage/storage.ts';
import { Table } from '../storage/table.ts';
import type { RawRow } from '../view/row-class.ts';

/** Keeps a copy of each row that leaves the view, in a table for each combination of optional terms. */
export class Removed extends RowSource implements Observer {
  readonly kind = 'removed';
  readonly #copiesByIndex: (Table | undefined)[] = [];
  readonly #copiesByTerms = new Map<string, Table>();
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
    this.#keep((this.#copiesByIndex[table.index] ??= this.#copiesFor(table)), table, row);
  }

  reset(): void {
    this.#readIn = -1;
    while (this.#tables.length) this.#tables.pop()!.clear();
  }

  save(): Table[] {
    return this.#readIn < 0 ? this.#tables : [];
  }

  restore(notes: readonly Table[]): void {
    const terms = this.view.resolved.filter(({ optional }) => !optional);
    for (const saved of notes) {
      if (!terms.every(({ layout }) => saved.stores[layout.id])) continue;
      const copies = this.#copiesFor(saved);
      for (let row = 0; row < saved.count; row++) this.#keep(copies, saved, row);
    }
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

  #keep(copies: Table, from: Table, row: number): void {
    if (!copies.pushFrom(from, row)) this.#tables.push(copies);
  }

  #copiesFor({ stores }: Table): Table {
    const known = this.#copiesByTerms;
    const layouts = this.view.layouts.filter(({ id }) => stores[id]);
    const key = layouts.map(({ id }) => id).join();
    if (!known.has(key)) known.set(key, new Table(layouts, known.size));
    return known.get(key)!;
  }

  #forgetIfRead(): void {
    if (this.#readIn >= 0) this.reset();
  }
}
