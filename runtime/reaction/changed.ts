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
