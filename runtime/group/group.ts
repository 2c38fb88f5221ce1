import { Layout } from '../component/layout.ts';
import type { Link } from '../engine/link.ts';
import { mechanism, type WritableMechanism } from '../engine/mechanism.ts';
import { LinkedEntities } from '../entity/entities.ts';
import type { EntityId } from '../entity/entity-id.ts';
import type { Data, Immutable, Schema } from '../field/field.ts';
import { openShared, sharedLayout } from '../singleton/singleton.ts';
import type { Table } from '../storage/table.ts';

/**
 * A tag of which an entity has at most one. Pass it to `build`, move an entity into it with `add`, and query it
 * with `with`. `use` gives access to the group as a whole.
 */
export interface Group<Name extends string = string, S extends Schema = Schema> extends WritableMechanism<
  GroupAccess<Immutable<Data<S>>>,
  GroupAccess<Data<S>>
> {
  readonly kind: 'group';
  readonly name: Name;
  readonly schema: S;
}

/** A group as a whole. Its members include the disabled ones. */
export interface GroupAccess<Shared> {
  /** The data that the members share. */
  readonly shared: Shared;
  readonly count: number;
  /** The members' ids in a new array, in ascending order. */
  ids(): EntityId[];
  /** Destroys the members. Like `count`, it does not see changes that still wait. */
  destroy(): void;
  /** Disables the members. */
  disable(): void;
  /** Enables the members. */
  enable(): void;
}

/** Defines a group, and optionally the data that its members share. */
export function group<const Name extends string, S extends Schema = Record<never, never>>(
  name: Name,
  schema: S = {} as S,
): Group<Name, S> {
  const layout = new Layout(name, {}, 'group');
  layout.isGroup = true;
  const data = sharedLayout(name, schema, 'group data');
  return mechanism({
    kind: 'group',
    name,
    schema,
    layout,
    data,
    open: (link, writable) => new LinkedGroup(link, layout, openShared(data, link, writable)),
  });
}

class LinkedGroup implements GroupAccess<object> {
  readonly shared: object;
  readonly #link: Link;
  readonly #layout: Layout;

  constructor(link: Link, layout: Layout, shared: object) {
    this.#link = link;
    this.#layout = layout;
    this.shared = shared;
  }

  get count(): number {
    return this.#tables().reduce((count, table) => count + table.count, 0);
  }

  ids(): EntityId[] {
    return this.#tables()
      .flatMap(({ ids, count }) => [...ids.subarray(0, count)] as EntityId[])
      .sort((a, b) => a - b);
  }

  destroy(): void {
    this.#changeAll('destroy');
  }

  disable(): void {
    this.#changeAll('disable');
  }

  enable(): void {
    this.#changeAll('enable');
  }

  #tables(): Table[] {
    return this.#link.state.storage.tables.filter(({ stores }) => stores[this.#layout.id]);
  }

  /** One batch, so that an error on the way cannot leave half of the group changed. */
  #changeAll(change: 'destroy' | 'disable' | 'enable'): void {
    const { state } = this.#link;
    const { busy } = state;
    const entities = new LinkedEntities(this.#link);
    state.busy = true;
    for (const id of this.ids()) entities[change](id);
    state.busy = busy;
    state.applyIfIdle();
  }
}
