import { Place } from '../component/accessor.ts';
import { describe, fail, reject, throwFirst } from '../errors.ts';
import { EntitySet } from '../storage/entity-set.ts';
import type { Observer } from '../storage/observer.ts';
import type { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';
import type { RawRow, RowClass } from '../view/row-class.ts';
import type { View } from '../view/view.ts';
import type { Resource, WorldState } from '../world/state.ts';

export interface IndexPlan {
  readonly name: string;
  readonly view: View;
  /** The view's rows with every term read-only, so that computing a key never counts as a write. */
  readonly Row: RowClass;
  readonly keyOf: (row: RawRow) => unknown;
  readonly unique: boolean;
}

export interface Bucket {
  readonly key: unknown;
  /** In order of arrival. */
  readonly ids: Set<number>;
  /** The ids in ascending order, once asked for. It is replaced and never changed, so callers may keep it. */
  sorted: readonly number[] | undefined;
}

/** One index in one world. A write only marks its entity; keys are computed at the next look-up. */
export class KeyTable implements Observer, Resource {
  readonly kind = 'index';
  readonly view: View;
  readonly #plan: IndexPlan;
  readonly #storage: Storage;
  readonly #buckets = new Map<unknown, Bucket>();
  readonly #bucketById = new Map<number, Bucket>();
  readonly #marked: EntitySet;
  /**
   * An array or object is marked when it is handed out, and may be changed after a look-up has cleared the mark.
   * If the view has any, the entities keyed during a turn are marked again at its end.
   */
  readonly #toMarkAgain: EntitySet | undefined;
  /** Buckets of a unique index that have gained a second entity, and have not been reported. */
  readonly #clashes = new Set<Bucket>();
  readonly #rows: (RawRow | undefined)[] = [];
  readonly #place = new Place(0);
  readonly #due: WorldState['due'];
  #isDue = false;

  constructor(plan: IndexPlan, { storage, due }: WorldState) {
    this.#due = due;
    this.view = plan.view;
    this.#plan = plan;
    this.#storage = storage;
    this.#marked = new EntitySet(storage.directory);
    const lendsValues = plan.view.layouts.some(({ codecs }) =>
      codecs.some(({ width, create }) => width || create),
    );
    this.#toMarkAgain = lendsValues ? new EntitySet(storage.directory) : undefined;
    storage.observe(this);
  }

  enter(id: number): void {
    this.#marked.add(id);
    if (this.#plan.unique) this.#settleSoon();
  }

  touch(table: Table, row: number): void {
    this.enter(table.ids[row]!);
  }

  leave(table: Table, row: number): void {
    const id = table.ids[row]!;
    this.#marked.delete(id);
    this.#toMarkAgain?.delete(id);
    this.#file(id, undefined);
  }

  find(key: unknown): Bucket | undefined {
    if (this.#marked.table.count) {
      if (this.#toMarkAgain) this.#settleSoon();
      this.#refresh(this.#toMarkAgain);
    }
    const bucket = this.#buckets.get(key);
    if (bucket && this.#clashes.size && this.#clashes.delete(bucket)) this.#report([bucket]);
    return bucket;
  }

  /** An index that nothing has concerned costs nothing at the end of a turn. */
  #settleSoon(): void {
    if (!this.#isDue) this.#due.push(this.#settle);
    this.#isDue = true;
  }

  readonly #settle = (): void => {
    this.#isDue = false;
    const again = this.#toMarkAgain?.table;
    while (again?.count) this.#marked.add(again.ids[--again.count]!);
    if (!this.#plan.unique) return;
    this.#refresh(undefined);
    if (!this.#clashes.size) return;
    const clashes = [...this.#clashes];
    this.#clashes.clear();
    this.#report(clashes);
  };

  reset(): void {
    this.#marked.table.clear();
    this.#toMarkAgain?.table.clear();
    this.#clashes.clear();
    this.dispose();
  }

  dispose(): void {
    this.#buckets.clear();
    this.#bucketById.clear();
  }

  #refresh(keyed: EntitySet | undefined): void {
    const marked = this.#marked.table;
    let errors: unknown[] | undefined;
    for (let k = 0; k < marked.count; k++) {
      const id = marked.ids[k]!;
      let key: unknown;
      try {
        key = this.#keyOf(id);
      } catch (error) {
        // The entity stays out of the index until it is written again, and the others are not held up.
        (errors ??= []).push(error);
      }
      this.#file(id, key);
      keyed?.add(id);
    }
    marked.clear();
    throwFirst(errors);
  }

  #keyOf(id: number): unknown {
    const { directory } = this.#storage;
    const { name, Row, keyOf } = this.#plan;
    const table = directory.tableOf(id)!;
    let row = this.#rows[table.index];
    if (row?.$ids !== table.ids) row = this.#rows[table.index] = new Row(table, this.#place);
    this.#place.index = directory.rowOf(id);
    const key = keyOf(row);
    if (typeof key === 'object' && key)
      reject('invalid-value', name, 'a string, number or boolean as its key', key);
    return key;
  }

  #file(id: number, key: unknown): void {
    const old = this.#bucketById.get(id);
    if (old?.key === key) return;
    if (old) {
      old.ids.delete(id);
      old.sorted = undefined;
      if (!old.ids.size) this.#buckets.delete(old.key);
    }
    if (key === undefined) {
      this.#bucketById.delete(id);
      return;
    }
    let bucket = this.#buckets.get(key);
    if (!bucket) this.#buckets.set(key, (bucket = { key, ids: new Set(), sorted: undefined }));
    else if (this.#plan.unique) this.#clashes.add(bucket);
    bucket.ids.add(id);
    bucket.sorted = undefined;
    this.#bucketById.set(id, bucket);
  }

  #report(buckets: readonly Bucket[]): void {
    const clashes = buckets.filter(({ ids }) => ids.size > 1);
    if (!clashes.length) return;
    const shown = clashes
      .slice(0, 5)
      .map(({ key, ids }) => `${describe(key)} for entities ${[...ids].slice(0, 5).join(', ')}`);
    fail(
      'duplicate-key',
      `${this.#plan.name} has ${shown.join(', and ')}. The first keeps the key; change or destroy the others.`,
    );
  }
}
