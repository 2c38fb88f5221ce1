import { TenetError } from '../errors.ts';
import type { Observer } from '../storage/observer.ts';
import type { Storage } from '../storage/storage.ts';
import type { WorldState } from '../world/state.ts';
import { appendBatch } from './batch.ts';
import { type Arrival, type LoadOptions, type Plan, plan } from './plan.ts';
import { followsHost } from './reactions.ts';

export function load(state: WorldState, bytes: Uint8Array, options: LoadOptions): void {
  let checked: Plan;
  try {
    checked = plan(state, bytes, options);
  } catch (cause) {
    if (cause instanceof TenetError) throw cause;
    throw new TenetError('damaged-save', 'The save is damaged: bad header. Use another copy.', { cause });
  }
  // Users' code runs first, so that nothing it does reaches the loaded data.
  const begun = checked.header.frame > 0;
  if (begun) state.start();
  for (const resource of state.resources.values()) resource.unload?.(begun);
  state.apply();
  if (!begun) for (const link of state.schedule.links) link.started = false;
  replace(state, checked);
  state.apply();
}

function replace(state: WorldState, { header, arrivals, slots, restorers, notes }: Plan): void {
  const { storage } = state;
  const { directory, observers } = storage;
  const staying = observers.map((observer) =>
    followsHost(observer) ? reportDepartures(storage, observer, arrivals) : void observer.reset(),
  );

  for (const table of storage.tables) table.clear();
  for (const arrival of arrivals) appendBatch(arrival.table, arrival);
  directory.slots = slots;
  directory.mask = header.slots - 1;
  directory.nextId = header.nextId;
  directory.count = arrivals.reduce((count, { ids }) => count + ids.length, 0);
  storage.version++;

  for (const resource of state.resources.values()) resource.rewind?.(header.frame);
  state.frame = header.frame;
  state.lag = header.lag;
  for (const restore of restorers) restore();

  observers.forEach((observer, k) => {
    const saved = notes.get(observer);
    if (saved) return observer.restore?.(saved);
    for (const { table, ids } of arrivals) {
      if (observer.view.matches(table)) for (const id of ids) if (!staying[k]?.has(id)) observer.enter(id);
    }
  });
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
