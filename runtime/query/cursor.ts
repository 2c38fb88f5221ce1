import { Place } from '../component/accessor.ts';
import { fail } from '../errors.ts';
import type { Table } from '../storage/table.ts';
import type { RawRow } from '../view/row-class.ts';
import type { WorldState } from '../world/state.ts';
import { guardRow } from './guard.ts';
import type { RowSource } from './row-source.ts';

/**
 * One running loop. It is the iterator and also each step's result, and goes back to a pool when the loop ends,
 * so looping allocates nothing. All loops share this one class, which keeps `next` monomorphic and inlined.
 */
export class Cursor {
  done = false;
  value: unknown = undefined;
  readonly place = new Place(0);
  /** Rows before this take the fast path. */
  end = 0;
  /** The source's bookkeeping: what it walks, how far it is, and where the current run of rows stops. */
  tables: readonly Table[] = [];
  step = 0;
  limit = 0;
  readonly #source: RowSource;
  readonly #state: WorldState;
  readonly #pool: Cursor[];
  readonly #givesChunks: boolean;
  /** Rows or chunks, by table index. */
  readonly #cache: (Record<string, unknown> | undefined)[] = [];
  #table: Table | undefined;
  #interrupted = false;
  /** Counts steps, so that a development row knows when its own is over. */
  #ticket = 0;

  constructor(source: RowSource, pool: Cursor[], givesChunks: boolean) {
    this.#source = source;
    this.#state = source.link.state;
    this.#pool = pool;
    this.#givesChunks = givesChunks;
  }

  open(tables: readonly Table[]): this {
    this.tables = tables;
    this.done = false;
    this.step = this.limit = this.place.index = 0;
    this.#state.loops.push(this);
    return this;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): this {
    if (++this.place.index >= this.end) this.#advance();
    return this;
  }

  return(): this {
    if (this.done || this.#interrupted) return this;
    this.#leave();
    this.done = true;
    const { loops } = this.#state;
    const last = loops.pop()!;
    if (last !== this) loops[loops.indexOf(this)] = last;
    this.#pool.push(this);
    this.#state.applyIfIdle();
    return this;
  }

  /** The loop was left open, as by `yield` or `await`, and the world is moving on. */
  interrupt(): void {
    this.#leave();
    this.#interrupted = true;
  }

  #leave(): void {
    if (this.#givesChunks) this.#touchChunk();
    this.#table = undefined;
    this.end = 0;
    this.#ticket++;
  }

  #advance(): void {
    if (this.done) return;
    const { view, link } = this.#source;
    if (this.#interrupted) {
      fail(
        'interrupted-loop',
        `A loop of ${link.name} went on after a pause. Loop over query.ids() and get each row.`,
      );
    }
    const { place } = this;
    if (this.#givesChunks || place.index >= this.limit) {
      this.#leave();
      this.#table = this.#source.seek(this);
    }
    const table = this.#table;
    if (!table) {
      this.return();
    } else if (this.#givesChunks) {
      this.#touchChunk();
      const chunk = (this.#cache[table.index] ??= Object.fromEntries([
        ['count', 0],
        ['ids', table.ids],
        ...view.resolved.map(({ key, layout }) => [key, table.stores[layout.id]?.named]),
      ]) as Record<string, unknown>);
      chunk.count = table.count;
      chunk.ids = table.ids;
      this.value = chunk;
    } else {
      let row = this.#cache[table.index];
      if (row?.$ids !== table.ids) row = this.#cache[table.index] = new view.Row(table, place);
      if (this.#state.development) this.#guard(row as RawRow);
      else {
        this.value = row;
        this.end = this.limit;
      }
    }
  }

  #guard(row: RawRow): void {
    const ticket = ++this.#ticket;
    this.value = guardRow(row, this.#source.link, () => this.#ticket === ticket);
  }

  #touchChunk(): void {
    if (!this.#table?.observers.length) return;
    for (const { layout, writable } of this.#source.view.resolved) {
      if (writable) this.#table.stores[layout.id]?.touchAll();
    }
  }
}
