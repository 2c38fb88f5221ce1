import type { Layout } from '../component/layout.ts';
import type { EntityId } from '../entity/entity-id.ts';
import { fail } from '../errors.ts';
import type { Observer } from '../storage/observer.ts';
import type { Storage } from '../storage/storage.ts';
import { consult } from './batch.ts';
import type { Arrival, LoadOptions } from './plan.ts';

/** What a load does about implementors. It hangs off their layouts, so a bundle without any has none of it. */
export const hosting = { findImplementors, reportDepartures };

export type Hosting = typeof hosting;

function findImplementors(
  { directory }: Storage,
  { ids, columns, table }: Arrival,
  layout: Layout,
  options: LoadOptions,
): void {
  const { name } = layout;
  const hosts = Array.from(ids, (id) => {
    const now = directory.tableOf(id);
    const store = now?.descriptor === table.descriptor ? now?.stores[layout.id] : undefined;
    const current = store?.columns[0]![directory.rowOf(id)] as object | undefined;
    return (
      consult('implementor', () => options.implementor?.(id as EntityId, name, current)) ??
      current ??
      fail('missing-implementor', `Entity ${id} needs its ${name}. Pass implementor to load.`)
    );
  });
  columns.set(layout, [hosts]);
}

/** Tells an observer who leaves. Gives those who stay: in its view before and after, with the same implementors. */
function reportDepartures(storage: Storage, observer: Observer, arrivals: readonly Arrival[]): Set<number> {
  const { directory, tables } = storage;
  const { view } = observer;
  const backed = [...view.layouts, ...view.required].filter((layout) => layout.isImplemented);
  const staying = new Set<number>();
  for (const { table, ids, columns } of arrivals) {
    if (!view.matches(table)) continue;
    ids.forEach((id, row) => {
      const now = directory.tableOf(id);
      if (!now || now.descriptor !== table.descriptor || !view.matches(now)) return;
      const same = backed.every(
        (layout) =>
          now.stores[layout.id]?.columns[0]![directory.rowOf(id)] === columns.get(layout)?.[0]![row],
      );
      if (same) staying.add(id);
    });
  }
  for (const table of tables.filter((other) => view.matches(other))) {
    for (let row = 0; row < table.count; row++) {
      if (staying.has(table.ids[row]!)) observer.touch(table, row, true);
      else observer.leave(table, row);
    }
  }
  return staying;
}
