import { Disabled } from '../component/component.ts';
import { layoutOf } from '../component/layout.ts';
import { Hierarchy } from '../hierarchy/hierarchy.ts';
import type { Tree } from '../hierarchy/tree.ts';
import { SharedData } from '../singleton/singleton.ts';
import type { Table } from '../storage/table.ts';
import type { WorldState } from '../world/state.ts';
import type { World } from '../world/world.ts';
import { type Locate, type Part, partOf } from './fields.ts';
import { stateOf } from './state-of.ts';

/** One field of a population. */
export interface Column {
  readonly component: string;
  readonly name: string;
  readonly kind: string;
  readonly options: readonly string[] | undefined;
  /** As they are stored, so a `oneOf` is an index into its options. Until the next structural change. */
  values(): ArrayLike<unknown>;
}

/** The entities that have one descriptor and one set of components. It keeps its identity, and stays current. */
export interface Population {
  readonly descriptor: string;
  readonly group: string | undefined;
  readonly disabled: boolean;
  readonly components: readonly string[];
  readonly columns: readonly Column[];
  /** By row, until the next structural change. */
  ids(): Float64Array;
}

type Family = Readonly<Pick<Tree, 'parents' | 'children'>>;

const NO_FAMILY: Family = { parents: new Map(), children: new Map() };

/** All of a world's data, whatever its engines declare. */
export class WorldData {
  readonly #state: WorldState;
  readonly #populations = new Map<Table, Population>();
  readonly #shared = new Map<SharedData, Part>();

  constructor(world: World) {
    this.#state = stateOf(world);
  }

  /** Changes whenever entities, their components or their parents may have. */
  get version(): number {
    return this.#state.storage.version;
  }

  get count(): number {
    return this.#state.storage.directory.count;
  }

  get family(): Family {
    return (this.#state.resources.get(Hierarchy) as Tree | undefined) ?? NO_FAMILY;
  }

  /** Those that are not empty. */
  populations(): Population[] {
    const { tables } = this.#state.storage;
    return tables
      .filter(({ descriptor, count }) => descriptor && count)
      .map((table) => this.#describe(table));
  }

  find(id: number): { population: Population; row: number } | undefined {
    const { directory } = this.#state.storage;
    const table = directory.tableOf(id);
    return table?.descriptor && { population: this.#describe(table), row: directory.rowOf(id) };
  }

  /** A test for these live entities, until the next structural change. It is much quicker to fill than a `Set`. */
  setOf(lists: readonly Float64Array[]): (id: number) => boolean {
    const { mask } = this.#state.storage.directory;
    const bySlot = new Uint8Array(mask + 1);
    for (const ids of lists) for (let k = 0; k < ids.length; k++) bySlot[ids[k]! & mask] = 1;
    return (id) => bySlot[id & mask] === 1;
  }

  partsOf(id: number): Part[] {
    const { directory } = this.#state.storage;
    return (directory.tableOf(id)?.layouts ?? []).map((layout) => {
      const locate: Locate = () => {
        const store = directory.tableOf(id)?.stores[layout.id];
        return store && { store, row: directory.rowOf(id) };
      };
      return partOf(this.#state, layout, locate);
    });
  }

  /** The singletons and groups' shared data that have been opened so far. */
  shared(): Part[] {
    for (const resource of this.#state.resources.values()) {
      if (!(resource instanceof SharedData) || this.#shared.has(resource)) continue;
      const { store } = resource;
      this.#shared.set(
        resource,
        partOf(this.#state, store.layout, () => ({ store, row: 0 })),
      );
    }
    return [...this.#shared.values()].filter(({ fields }) => fields.length);
  }

  #describe(table: Table): Population {
    let population = this.#populations.get(table);
    if (population) return population;
    population = {
      descriptor: table.descriptor!.name,
      group: table.layouts.find(({ isGroup }) => isGroup)?.name,
      disabled: table.layouts.includes(layoutOf(Disabled, '')),
      components: table.layouts.map(({ name }) => name),
      columns: table.data.flatMap(({ layout, columns }) =>
        layout.codecs.map((codec, k) => ({
          component: layout.name,
          name: layout.keys[k]!,
          kind: codec.kind,
          options: codec.options,
          values: () => columns[k]!,
        })),
      ),
      ids: () => table.ids.subarray(0, table.count),
    };
    this.#populations.set(table, population);
    return population;
  }
}
