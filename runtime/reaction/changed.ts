import { complete } from '../component/layout.ts';
import type { Column } from '../field/field.ts';
import { EntitySet } from '../storage/entity-set.ts';
import type { Storage } from '../storage/storage.ts';
import type { Store } from '../storage/store.ts';
import type { Table } from '../storage/table.ts';
import { ListedReaction } from './listed-reaction.ts';

export interface ChangedOptions {
  /** Report every entity that was written to, even if its values are the same. */
  readonly anyWrite?: boolean;
}

/** Copies an entity's values before the first write, and compares them when the reaction is read. */
export class Changed extends ListedReaction {
  readonly kind = 'changed';
  anyWrite = false;
  #before!: EntitySet;

  override attach(storage: Storage): void {
    this.#before = new EntitySet(storage.directory, this.view.layouts);
    super.attach(storage);
  }

  enter(): void {}

  touch(table: Table, row: number, certain: boolean): void {
    if (certain || this.anyWrite) this.pending.add(table.ids[row]!);
    else this.#before.add(table.ids[row]!, table, row);
  }

  override leave(table: Table, row: number): void {
    super.leave(table, row);
    this.#before.delete(table.ids[row]!);
  }

  override reset(): void {
    super.reset();
    this.#before.table.clear();
  }

  override save(): Table[] {
    const { directory } = this.link.state.storage;
    const before = this.#before.table;
    // An optional term that was missing has leftovers. They are never compared, but must not be saved.
    for (let row = 0; row < before.count; row++) {
      const id = before.ids[row]!;
      const unused = this.pending.has(id);
      for (const { layout, columns } of before.data) {
        if (unused || !directory.tableOf(id)!.stores[layout.id])
          layout.fill(columns, row, complete(layout.defaults).values);
      }
    }
    const pending = new EntitySet(directory);
    this.refill(pending, this.pending.table);
    // Objects are compared by identity, which a save does not keep.
    this.#eachObject((old, row, now) => Object.is(old[row], now) || pending.add(before.ids[row]!));
    return [pending.table, before];
  }

  override restore(notes: readonly Table[]): void {
    super.restore(notes);
    this.refill(this.#before, notes[1]);
    this.#eachObject((old, row, now) => (old[row] = now));
  }

  /** Visits each copied value of an `object` field, with the value that its entity has now. */
  #eachObject(visit: (old: Column, row: number, now: unknown) => unknown): void {
    const { directory } = this.link.state.storage;
    const { data, ids, count } = this.#before.table;
    for (const { layout, columns } of data) {
      layout.codecs.forEach(({ create }, k) => {
        for (let row = 0; create && row < count; row++) {
          const now = directory.tableOf(ids[row]!)!.stores[layout.id];
          if (now) visit(columns[k]!, row, now.columns[k]![directory.rowOf(ids[row]!)]);
        }
      });
    }
  }

  protected override gather(): void {
    const { directory } = this.link.state.storage;
    const before = this.#before.table;
    for (let row = 0; row < before.count; row++) {
      const id = before.ids[row]!;
      const { stores } = directory.tableOf(id)!;
      for (const old of before.data) {
        const now = stores[old.layout.id];
        if (now && differs(old, row, now, directory.rowOf(id))) this.pending.add(id);
      }
    }
    before.clear();
  }
}

function differs(old: Store, oldRow: number, now: Store, nowRow: number): boolean {
  const { codecs } = old.layout;
  for (let k = 0; k < codecs.length; k++) {
    const width = codecs[k]!.width ?? 1;
    for (let n = 0; n < width; n++) {
      const a = old.columns[k]![oldRow * width + n];
      const b = now.columns[k]![nowRow * width + n];
      // NaN equals NaN, and 0 equals -0.
      if (a !== b && !Object.is(a, b)) return true;
    }
  }
  return false;
}
