import type { Descriptor } from '../entity/descriptor.ts';
import type { Column } from '../field/field.ts';
import { storeOf } from '../singleton/singleton.ts';
import { Table } from '../storage/table.ts';
import { Schedule } from '../world/schedule.ts';
import { WorldState } from '../world/state.ts';
import type { Workload } from './workload.ts';

interface SharedTable {
  readonly sortKey: string;
  readonly ids: Float64Array;
  /** For each of the workload's components that the table has. Those that are only filters come without columns. */
  readonly columns: readonly (readonly Column[] | undefined)[];
}

/** The part of a world that one engine sees. Its arrays are shared, so it holds until one is replaced. */
export interface Chart {
  /** The engine's place in the pool's list. */
  readonly engine: number;
  readonly development: boolean;
  /** By table index, for the tables that match one of the views. */
  readonly tables: readonly (SharedTable | undefined)[];
  /** The rows of each table, written before each job. */
  readonly counts: Int32Array;
  /** The directory's, if the engine has a query that may call `get`. */
  readonly slots: Int32Array | undefined;
  readonly singletons: readonly (readonly Column[])[];
}

/** Gives `old` with today's counts if it still holds, and otherwise a new chart. */
export function chartOf(workload: Workload, engine: number, old: Chart | undefined): Chart {
  const { tables, directory } = workload.link.state.storage;
  let holds = old?.tables.length === tables.length && (!old.slots || old.slots === directory.slots);
  for (let k = 0; holds && k < tables.length; k++)
    holds = !old!.tables[k] || old!.tables[k]!.ids === tables[k]!.ids;
  const chart = holds ? old! : draw(workload, engine);
  for (let k = 0; k < tables.length; k++) chart.counts[k] = tables[k]!.count;
  return chart;
}

function draw({ link: { state, views }, components, singletons }: Workload, engine: number): Chart {
  const { tables, directory } = state.storage;
  const looksUp = views.length > 1;
  if (looksUp && !(directory.slots.buffer instanceof SharedArrayBuffer)) {
    const slots = new Int32Array(new SharedArrayBuffer(directory.slots.byteLength));
    slots.set(directory.slots);
    directory.slots = slots;
  }
  const terms = new Set(views.flatMap(({ layouts }) => layouts));
  const share = ({ sortKey, ids, stores }: Table): SharedTable => ({
    sortKey,
    ids,
    columns: components.map(
      (layout) => stores[layout.id] && (terms.has(layout) ? [...stores[layout.id]!.columns] : []),
    ),
  });
  return {
    engine,
    development: state.development,
    tables: tables.map((table) => (views.some((view) => view.matches(table)) ? share(table) : undefined)),
    counts: new Int32Array(new SharedArrayBuffer(tables.length * 4)),
    slots: looksUp ? directory.slots : undefined,
    singletons: singletons.map((layout) => storeOf(state, layout).columns),
  };
}

const MIRRORED: Descriptor = { kind: 'descriptor', name: 'Mirrored' };

/** In a worker: gives the engine a world whose tables are those of the chart, so that ordinary queries work. */
export function mirror({ link, components, singletons }: Workload, chart: Chart): void {
  if (!link.joined) {
    const state = new WorldState(new Schedule([link.engine!]), chart.development);
    singletons.forEach((layout, k) => Object.assign(storeOf(state, layout).columns, chart.singletons[k]));
    link.join(state);
  }
  const { tables, directory } = link.state.storage;
  chart.tables.forEach((shared, index) => {
    const layouts = components.filter((_, k) => shared?.columns[k]);
    const table = (tables[index] ??= new Table(layouts, index, shared && MIRRORED));
    if (!shared) return;
    Object.assign(table, { sortKey: shared.sortKey, ids: shared.ids });
    components.forEach((layout, k) => {
      const store = table.stores[layout.id];
      shared.columns[k]?.forEach((column, n) => (store!.named[layout.keys[n]!] = store!.columns[n] = column));
    });
  });
  if (chart.slots) Object.assign(directory, { slots: chart.slots, mask: chart.slots.length / 2 - 1 });
}
