import { TenetError } from '../errors.ts';
import type { WorldState } from '../world/state.ts';
import { appendBatch } from './batch.ts';
import { type LoadOptions, type Plan, plan } from './plan.ts';
import { hostingOf } from './reactions.ts';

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
  const staying = observers.map(
    (observer) => hostingOf(observer)?.reportDepartures(storage, observer, arrivals) ?? void observer.reset(),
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
