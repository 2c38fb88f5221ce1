import type { Layout } from '../component/layout.ts';
import type { Blueprint } from '../entity/descriptor.ts';
import type { EntityId } from '../entity/entity-id.ts';
import { fail } from '../errors.ts';
import type { Column } from '../field/field.ts';
import type { Observer } from '../storage/observer.ts';
import type { Table } from '../storage/table.ts';
import type { WorldState } from '../world/state.ts';
import { type Batch, consult, readNumbers, readPart, tableFrom } from './batch.ts';
import { lookUp, type Named } from './catalogue.ts';
import { check, type Header, type SavedTable, unseal } from './format.ts';
import { type Migration, migrationOf } from './migration.ts';
import { hostingOf, namesOf } from './reactions.ts';

export interface LoadOptions {
  /** Brings a save from an earlier version of the game up to date. */
  readonly migrate?: (save: Migration) => void;
  /**
   * Gives the host object behind an entity's implemented component, which no save holds. `current` is the one
   * that this world has for the same entity, and is what the entity keeps if this option is left out.
   */
  readonly implementor?: (id: EntityId, component: string, current: object | undefined) => object | undefined;
  /** Says which definition is meant, where the program has several of one name. */
  readonly definitions?: readonly object[];
}

export interface Arrival extends Batch {
  readonly table: Table;
}

/** A save that has been checked through, so that carrying it out cannot fail. */
export interface Plan {
  readonly header: Header;
  readonly arrivals: readonly Arrival[];
  /** The directory's new slots. */
  readonly slots: Int32Array<ArrayBuffer>;
  readonly restorers: readonly (() => void)[];
  readonly notes: Map<Observer, Table[]>;
}

/** Enough for 50 million entities. */
const MAX_SLOTS = 2 ** 26;

/** Reads a save. It changes nothing that can be seen: at most, it adds empty tables. */
export function plan(state: WorldState, bytes: Uint8Array, options: LoadOptions): Plan {
  const { header, body } = unseal(bytes);
  const { storage } = state;
  const { frame, lag, nextId, slots } = header;
  check(Number.isSafeInteger(frame) && frame >= 0 && Number.isFinite(lag), 'time');
  check(Number.isSafeInteger(nextId) && nextId > 0, 'next id');
  check(Number.isInteger(slots) && slots >= 64 && slots <= MAX_SLOTS && !(slots & (slots - 1)), 'slot count');
  consult('migrate', () => options.migrate?.(migrationOf(header)));

  let preferences: unknown[][] | undefined;
  const find = (saved: Named): Named => lookUp(saved, () => (preferences ??= preferred(state, options)));
  // Every row has an id of 8 bytes. Without this bound, tables that overlap could ask for any amount of work.
  let rowsLeft = body.length / 8;

  function read({ ids, count, parts }: SavedTable, belongs: (layout: Layout) => unknown): Batch {
    check((rowsLeft -= count) >= 0, 'row count');
    const batch = {
      ids: readNumbers(body, 'Float64Array', ids, count),
      columns: new Map<Layout, Column[]>(),
    };
    for (const part of parts) {
      const layout = find(part) as Layout;
      check(layout.codecs && belongs(layout), 'kind of data');
      if (batch.columns.has(layout))
        fail('save-mismatch', `An entity would have ${part.name} twice. Drop one.`);
      const backed = layout.isImplemented && !part.fields.length;
      batch.columns.set(layout, backed ? [] : readPart(body, part, layout, count));
    }
    return batch;
  }
  const isComponent = (layout: Layout): boolean => !layout.restore;

  const arrivals = header.entities.map((saved): Arrival => {
    const descriptor = find({ kind: 'descriptor', name: saved.descriptor }) as Blueprint;
    const { ids, columns } = read(saved, isComponent);
    const gained = descriptor.layouts.filter(
      (layout) => !columns.has(layout) && !saved.absent.includes(layout.name),
    );
    const table = storage.table(descriptor, [...gained, ...columns.keys()]);
    for (const layout of gained)
      if (!layout.isImplemented) columns.set(layout, readPart(body, {}, layout, ids.length));
    return { ids, columns, table };
  });

  const restorers = header.resources.flatMap((saved) => {
    const table = tableFrom(read(saved, (layout) => layout.restore));
    return table.layouts.map((layout) => layout.restore!(state, table.stores[layout.id]!));
  });

  const notes = new Map<Observer, Table[]>();
  const unclaimed = new Set(header.reactions);
  for (const observer of storage.observers) {
    const view = JSON.stringify(namesOf(observer.view));
    const saved = [...unclaimed].find(
      (other) => other.kind === observer.kind && JSON.stringify(other.view) === view,
    );
    if (!saved || hostingOf(observer)) continue;
    unclaimed.delete(saved);
    notes.set(
      observer,
      saved.tables.map((table) => tableFrom(read(table, isComponent))),
    );
  }

  const placed = place(arrivals, header);
  for (const arrival of arrivals) {
    for (const layout of arrival.table.layouts)
      layout.hosting?.findImplementors(storage, arrival, layout, options);
  }
  return { header, arrivals, slots: placed, restorers, notes };
}

function preferred(
  { storage, schedule, resources }: WorldState,
  { definitions = [] }: LoadOptions,
): unknown[][] {
  return [
    // A definition holds its layouts as properties.
    definitions.flatMap((definition) => [definition, ...(Object.values(definition) as unknown[])]),
    [
      ...resources.keys(),
      ...storage.tables.flatMap(({ descriptor, layouts }) => [descriptor, ...layouts]),
      ...schedule.links.flatMap(({ views }) => views.flatMap((view) => [...view.layouts, ...view.required])),
    ],
  ];
}

function place(arrivals: readonly Arrival[], { slots: size, nextId }: Header): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(size * 2);
  const counts = new Map<Table | Layout, number>();
  for (const { ids, table } of arrivals) {
    const start = counts.get(table) ?? 0;
    counts.set(table, start + ids.length);
    for (const layout of table.exclusives) {
      const holders = (counts.get(layout) ?? 0) + ids.length;
      if (holders > 1)
        fail('save-mismatch', `${layout.name} is exclusive, but has several holders. Drop it in migrate.`);
      counts.set(layout, holders);
    }
    for (let row = 0; row < ids.length; row++) {
      const id = ids[row]!;
      const slot = (id & (size - 1)) * 2;
      check(Number.isInteger(id) && id > 0 && id < nextId && !slots[slot], 'entity id');
      slots[slot] = table.index + 1;
      slots[slot + 1] = start + row;
    }
  }
  return slots;
}
