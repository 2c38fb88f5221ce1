import { accessorClass } from '../component/accessor.ts';
import { complete, Layout } from '../component/layout.ts';
import type { Link } from '../engine/link.ts';
import { mechanism, type WritableMechanism } from '../engine/mechanism.ts';
import type { Data, Immutable, Schema } from '../field/field.ts';
import { check } from '../snapshot/format.ts';
import type { Store } from '../storage/store.ts';
import { Table } from '../storage/table.ts';
import type { Resource, WorldState } from '../world/state.ts';

/** Data that each world has once. `use(Score)` reads it, and `use(write(Score))` writes it. */
export interface Singleton<Name extends string = string, S extends Schema = Schema> extends WritableMechanism<
  Immutable<Data<S>>,
  Data<S>
> {
  readonly kind: 'singleton';
  readonly name: Name;
  readonly schema: S;
}

/** Defines data that belongs to the world and to no entity: the score, the wave number, the input of this frame. */
export function singleton<const Name extends string, S extends Schema>(
  name: Name,
  schema: S,
): Singleton<Name, S> {
  const layout = sharedLayout(name, schema, 'singleton');
  return mechanism({
    kind: 'singleton',
    name,
    schema,
    data: layout,
    open: (link, writable) => openShared(layout, link, writable),
  });
}

/**
 * One world's copy of a singleton or of a group's shared data, which `WorldState.resources` keeps under its layout.
 * It is row 0 of a table of its own. Accessors hold the columns, so write into them and never resize.
 */
export class SharedData implements Resource {
  readonly store: Store;

  constructor(layout: Layout, bufferType: Table['bufferType']) {
    this.store = emptyStore(layout);
    this.store.table.bufferType = bufferType;
    this.store.table.resize(1);
    this.store.table.push(0);
    this.rewind();
  }

  save(): Table[] {
    return this.store.columns.length ? [this.store.table] : [];
  }

  rewind(): void {
    const { layout, columns } = this.store;
    layout.fill(columns, 0, complete(layout.defaults).values);
  }
}

export function sharedLayout(name: string, schema: Schema, kind: string): Layout {
  const layout = new Layout(name, schema, kind);
  layout.restore = (state, saved) => {
    check(saved.table.count === 1, 'row count');
    return () => layout.copy(storeOf(state, layout).columns, 0, saved.columns, 0);
  };
  return layout;
}

export function storeOf(state: WorldState, layout: Layout): Store {
  return state.resource(layout, () => new SharedData(layout, state.storage.bufferType)).store;
}

function emptyStore(layout: Layout): Store {
  return new Table([layout]).stores[layout.id]!;
}

/** Row 0, as long as there is a world. */
class LinkedPlace {
  readonly #link: Link;

  constructor(link: Link) {
    this.#link = link;
  }

  get index(): number {
    void this.#link.state;
    return 0;
  }
}

export function openShared(layout: Layout, link: Link, writable: boolean): object {
  const Accessor = accessorClass(layout, writable);
  const place = new LinkedPlace(link);
  const connect = (): object => new Accessor(storeOf(link.state, layout), place);
  if (link.joined) return connect();
  // An engine's field needs its value now, and the world comes later.
  const accessor = new Accessor(emptyStore(layout), place);
  link.whenJoined(() => Object.assign(accessor, connect()));
  return accessor;
}
