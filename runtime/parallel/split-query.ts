import type { Cursor } from '../query/cursor.ts';
import { ViewQuery } from '../query/view-query.ts';
import type { Store } from '../storage/store.ts';
import type { Table } from '../storage/table.ts';
import type { RawRow } from '../view/row-class.ts';
import type { View } from '../view/view.ts';
import type { Workload } from './workload.ts';

/** Enough to keep threads of unequal speed busy to the end. `Board` has room for 255. */
const MAX_BLOCKS = 64;
/** Blocks are a multiple of this many rows, so that threads seldom write to one cache line. */
const GRAIN = 64;

/** The query that a parallel engine writes through. Loops see one block, and blocks depend on `count` alone. */
export class SplitQuery extends ViewQuery {
  readonly #workload: Workload;
  /** Where the block starts and ends in each of `tables()`. */
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];

  constructor(workload: Workload, view: View) {
    super(workload.link, view);
    this.#workload = workload;
  }

  get blocks(): number {
    return Math.ceil(this.count / this.#blockSize());
  }

  select(block: number): void {
    const size = this.#blockSize();
    const tables = this.tables();
    for (let k = 0, start = block * size; k < tables.length; start -= tables[k++]!.count) {
      this.#starts[k] = Math.max(start, 0);
      this.#ends[k] = Math.min(start + size, tables[k]!.count);
    }
  }

  /** Tells reactions and indexes of every row, because they cannot see what workers write. */
  touchAll(): void {
    for (const { stores } of this.tables()) {
      for (const { layout, writable } of this.view.resolved) if (writable) stores[layout.id]?.touchAll();
    }
  }

  override [Symbol.iterator](): Iterator<RawRow> {
    const tables = this.tables();
    if (!this.#workload.inBlock) this.#workload.refuse('loop outside its phase methods');
    for (const loop of this.link.state.loops) if (loop.tables === tables) this.#refuseOtherRows('nest loops');
    return super[Symbol.iterator]();
  }

  override seek(cursor: Cursor): Table | undefined {
    while (cursor.step < cursor.tables.length) {
      const k = cursor.step++;
      cursor.place.index = this.#starts[k]!;
      cursor.limit = this.#ends[k]!;
      if (cursor.place.index < cursor.limit) return cursor.tables[k];
    }
    return undefined;
  }

  override *chunks(): Iterable<unknown> {
    for (const [k, { ids, stores }] of this.tables().entries()) {
      const [start, end] = [this.#starts[k]!, this.#ends[k]!];
      if (!(start < end)) continue;
      const terms = this.view.resolved.map(({ key, layout }) => [key, slice(stores[layout.id], start, end)]);
      yield { ...Object.fromEntries(terms), count: end - start, ids: ids.subarray(start, end) };
    }
  }

  override get(): never {
    return this.#refuseOtherRows('call get');
  }

  override first(): never {
    return this.#refuseOtherRows('call first');
  }

  override ids(): never {
    return this.#refuseOtherRows('call ids');
  }

  #blockSize(): number {
    return Math.ceil(this.count / (MAX_BLOCKS * GRAIN)) * GRAIN || GRAIN;
  }

  #refuseOtherRows(what: string): never {
    return this.#workload.refuse(
      `${what} on the query that it writes: other threads have the other rows`,
      'Read them through a second query without write terms',
    );
  }
}

function slice(store: Store | undefined, start: number, end: number): object | undefined {
  if (!store) return undefined;
  const { keys, codecs } = store.layout;
  return Object.fromEntries(
    codecs.map(({ width = 1 }, k) => [
      keys[k],
      (store.columns[k] as Float64Array).subarray(start * width, end * width),
    ]),
  );
}
