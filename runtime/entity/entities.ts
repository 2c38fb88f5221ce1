import { type AnyComponent, type ComponentValue, Disabled } from '../component/component.ts';
import { complete, layoutOf, type Payload } from '../component/layout.ts';
import type { Link } from '../engine/link.ts';
import { fail, reject } from '../errors.ts';
import type { Table } from '../storage/table.ts';
import { ADD, DESTROY, INITIALIZE, INSERT, REMOVE, REPLACE } from './commands.ts';
import type { Blueprint, Descriptor } from './descriptor.ts';
import type { EntityId } from './entity-id.ts';

/**
 * Builds, changes and destroys entities. Inside an engine, changes wait until it returns, and inside a loop over
 * a query until the loop ends. Anywhere else they apply at once.
 */
export interface Entities {
  /** Builds an entity from the defaults and `values`, which may add components or a group. The id is usable at once. */
  build(descriptor: Descriptor, ...values: (ComponentValue | AnyComponent)[]): EntityId;
  /** Destroys an entity and its descendants. Harmless if it is dead already. */
  destroy(id: EntityId): void;
  /** Adds a component. If the entity has it, `Health` leaves it alone and `Health({ … })` replaces all its values. */
  add(id: EntityId, component: ComponentValue | AnyComponent): void;
  /** Removes a component. Harmless if the entity lacks it or is dead. */
  remove(id: EntityId, component: AnyComponent): void;
  /** Whether the entity has the component. Changes that still wait do not count. */
  has(id: EntityId | undefined, component: AnyComponent): boolean;
  /** True from `build` until `destroy` is applied. */
  isAlive(id: EntityId | undefined): boolean;
  /** Hides the entity from views, keeping its data. */
  disable(id: EntityId): void;
  /** Undoes `disable`. */
  enable(id: EntityId): void;
}

export class LinkedEntities implements Entities {
  readonly #link: Link;
  #lastDescriptor: Descriptor | undefined;
  #lastTable: Table | undefined;
  readonly #tables = new Map<Descriptor, Table>();

  constructor(link: Link) {
    this.#link = link;
  }

  build(descriptor: Descriptor, ...values: (ComponentValue | AnyComponent)[]): EntityId {
    const { state } = this.#link;
    const { storage, commands } = state;
    let table = (descriptor === this.#lastDescriptor && this.#lastTable) || this.#tableFor(descriptor);
    for (let k = 0; k < values.length; k++) {
      const layout = layoutOf(values[k], 'build');
      if (!table.stores[layout.id]) table = storage.edge(table, layout).to;
    }
    const objects = table.withObjects.length ? completeObjects(table, values.slice() as never) : undefined;

    const id = storage.directory.allocate();
    storage.directory.place(id, storage.unborn, storage.unborn.push(id));
    commands.push(INSERT, id, table);
    for (let k = 0; k < values.length; k++) {
      const payload = values[k] as unknown as Payload;
      if (payload.values) commands.pushValues(INITIALIZE, id, payload);
    }
    if (objects) for (const payload of objects) commands.pushValues(INITIALIZE, id, payload);
    state.applyIfIdle();
    return id as EntityId;
  }

  destroy(id: EntityId): void {
    this.#link.state.change(DESTROY, checkId(id, 'destroy'));
  }

  add(id: EntityId, component: ComponentValue | AnyComponent): void {
    const { state } = this.#link;
    const layout = layoutOf(component, 'add');
    if (!state.storage.directory.tableOf(checkId(id, 'add'))) failDead(id, `add ${layout.name} to`);
    const payload = component as unknown as Payload;
    const given = payload.values ? payload : layout.defaults;
    state.commands.pushValues(
      payload.values ? REPLACE : ADD,
      id,
      layout.hasObjects ? complete(given) : given,
    );
    state.applyIfIdle();
  }

  remove(id: EntityId, component: AnyComponent): void {
    this.#link.state.change(REMOVE, checkId(id, 'remove'), layoutOf(component, 'remove'));
  }

  has(id: EntityId | undefined, component: AnyComponent): boolean {
    const layout = layoutOf(component, 'has');
    return !!this.#link.state.storage.directory.tableOf(id!)?.stores[layout.id];
  }

  isAlive(id: EntityId | undefined): boolean {
    return !!this.#link.state.storage.directory.tableOf(id!);
  }

  disable(id: EntityId): void {
    this.add(id, Disabled);
  }

  enable(id: EntityId): void {
    this.remove(id, Disabled);
  }

  #tableFor(descriptor: Descriptor): Table {
    let table = this.#tables.get(descriptor);
    if (!table) {
      if (descriptor?.kind !== 'descriptor') reject('invalid-argument', 'build', 'a descriptor', descriptor);
      table = this.#link.state.storage.table(descriptor, (descriptor as Blueprint).layouts);
      this.#tables.set(descriptor, table);
    }
    this.#lastDescriptor = descriptor;
    return (this.#lastTable = table);
  }
}

function completeObjects(table: Table, given: Payload[]): Payload[] {
  return table.withObjects.map((layout) =>
    complete(given.filter((payload) => payload.layout === layout && payload.values).pop() ?? layout.defaults),
  );
}

export function checkId(id: unknown, subject: string): number {
  return typeof id === 'number' ? id : reject('invalid-argument', subject, 'an entity id', id);
}

export function failDead(id: number, action: string): never {
  return fail('dead-entity', `Cannot ${action} entity ${id}: it is not alive. Check entities.isAlive first.`);
}
