import type { Layout } from '../component/layout.ts';
import type { Descriptor } from '../entity/descriptor.ts';
import { Directory } from './directory.ts';
import type { Observer } from './observer.ts';
import type { Store } from './store.ts';
import { type Edge, Table } from './table.ts';

/**
 * The entities of one world, in a table for each descriptor and set of components. Changes here happen at once
 * and do not throw; `Commands` decides when.
 */
export class Storage {
  /** Holds the ids that `build` has given out until they are applied. It has no descriptor, so no view matches it. */
  readonly unborn = new Table([]);
  /** Only ever grows. */
  readonly tables: Table[] = [this.unborn];
  readonly directory = new Directory(this.tables);
  readonly observers: Observer[] = [];
  /** Called with the id of each entity that has just been destroyed. They may destroy more. */
  readonly destroyHooks: ((id: number) => void)[] = [];
  /** Goes up whenever rows may have moved. */
  version = 0;
  /** What new tables keep their numbers in. */
  bufferType: Table['bufferType'] = ArrayBuffer;
  readonly #withExclusives: Table[] = [];
  readonly #tablesByDescriptor = new Map<Descriptor, Map<string, Table>>();

  /** Finds or makes a table. Of several groups, the last counts. */
  table(descriptor: Descriptor, components: readonly Layout[]): Table {
    const group = components.filter((layout) => layout.isGroup).pop();
    const layouts = components
      .filter((layout) => !layout.isGroup || layout === group)
      .sort((a, b) => a.id - b.id);
    const key = layouts.map(({ id }) => id).join();
    const known = this.#tablesByDescriptor.get(descriptor) ?? new Map<string, Table>();
    let table = known.get(key);
    if (!table) {
      table = new Table(layouts, this.tables.length, descriptor);
      table.bufferType = this.bufferType;
      this.tables.push(table);
      if (table.exclusives.length) this.#withExclusives.push(table);
      this.#tablesByDescriptor.set(descriptor, known.set(key, table));
      for (const observer of this.observers) subscribe(observer, table);
    }
    return table;
  }

  /** Starts telling `observer` about its view, beginning with the entities that match already. */
  observe(observer: Observer): void {
    this.observers.push(observer);
    for (const table of this.tables) {
      table.edges = [];
      subscribe(observer, table);
    }
  }

  edge(from: Table, layout: Layout): Edge {
    return from.edges[layout.id] ?? this.#connect(from, layout);
  }

  /** Gives an unborn entity its row, with the defaults. */
  insert(id: number, table: Table): number {
    const { data, observers, exclusives } = table;
    for (let k = 0; k < exclusives.length; k++) this.#takeFromHolder(exclusives[k]!);
    const row = table.push(id);
    this.directory.place(id, table, row);
    for (let k = 0; k < data.length; k++) {
      const { layout, columns } = data[k]!;
      layout.fill(columns, row, layout.defaults.values);
    }
    for (let k = 0; k < observers.length; k++) observers[k]!.enter(id);
    return row;
  }

  /** Adds a component, and gives the store for the caller to fill. If the entity has it, only with `replace`. */
  add(id: number, layout: Layout, replace: boolean): Store | undefined {
    const from = this.directory.tableOf(id);
    if (!from) return undefined;
    const store = from.stores[layout.id];
    if (!store) {
      if (layout.exclusive) this.#takeFromHolder(layout);
      return this.#move(id, from, layout).stores[layout.id];
    }
    if (!replace) return undefined;
    store.touch(this.directory.rowOf(id));
    return store;
  }

  remove(id: number, layout: Layout): void {
    const from = this.directory.tableOf(id);
    if (from?.stores[layout.id]) this.#move(id, from, layout);
  }

  destroy(id: number): void {
    const { directory, destroyHooks } = this;
    const table = directory.tableOf(id);
    if (!table) return;
    const row = directory.rowOf(id);
    const { observers } = table;
    for (let k = 0; k < observers.length; k++) observers[k]!.leave(table, row);
    this.#vacate(table, row);
    directory.free(id);
    for (let k = 0; k < destroyHooks.length; k++) destroyHooks[k]!(id);
  }

  #move(id: number, from: Table, layout: Layout): Table {
    const { to, leaving, entering, altered } = this.edge(from, layout);
    const row = this.directory.rowOf(id);
    for (let k = 0; k < leaving.length; k++) leaving[k]!.leave(from, row);
    for (let k = 0; k < altered.length; k++) altered[k]!.touch(from, row, true);
    this.directory.place(id, to, to.pushFrom(from, row));
    this.#vacate(from, row);
    for (let k = 0; k < entering.length; k++) entering[k]!.enter(id);
    return to;
  }

  #vacate(table: Table, row: number): void {
    const moved = table.remove(row);
    if (moved) this.directory.place(moved, table, row);
  }

  #takeFromHolder(layout: Layout): void {
    const table = this.#withExclusives.find(({ count, stores }) => count && stores[layout.id]);
    if (table) this.remove(table.ids[0]!, layout);
  }

  #connect(from: Table, layout: Layout): Edge {
    const to = this.table(
      from.descriptor!,
      from.stores[layout.id] ? from.layouts.filter((other) => other !== layout) : [...from.layouts, layout],
    );
    const before = new Set(from.observers);
    const after = new Set(to.observers);
    const differs = ({ id }: Layout): boolean => !from.stores[id] !== !to.stores[id];
    return (from.edges[layout.id] = {
      to,
      leaving: from.observers.filter((observer) => !after.has(observer)),
      entering: to.observers.filter((observer) => !before.has(observer)),
      altered: to.observers.filter((observer) => before.has(observer) && observer.view.layouts.some(differs)),
    });
  }
}

function subscribe(observer: Observer, table: Table): void {
  if (!observer.view.matches(table)) return;
  table.observers.push(observer);
  for (const { id } of observer.view.layouts) {
    const store = table.stores[id];
    if (store) store.watched = store.watchers.push(observer);
  }
  for (let row = 0; row < table.count; row++) observer.enter(table.ids[row]!);
}
