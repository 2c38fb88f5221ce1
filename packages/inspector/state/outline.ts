import type { Population, WorldData } from '../../../runtime/inspection/index.ts';
import { compileSearch } from './search.ts';
import { sortIds } from './sort-ids.ts';

export const ARRANGEMENTS = ['descriptor', 'group', 'hierarchy'] as const;
export type Arrangement = (typeof ARRANGEMENTS)[number];

export interface Line {
  /** An entity's id, or a negative number for a section. */
  readonly key: number;
  readonly depth: number;
  readonly label: string;
  readonly note: string;
  readonly dimmed: boolean;
  /** `undefined` if there is nothing below it. */
  readonly expanded: boolean | undefined;
}

interface Match {
  readonly population: Population;
  readonly ids: Float64Array;
}

/** The entity tree as a flat list. A line is two numbers until it is on screen, so there may be very many. */
export class Outline {
  length = 0;
  /** How many entities the search lets through. */
  matches = 0;
  readonly #data: WorldData;
  #arrangement: Arrangement = 'descriptor';
  #search = '';
  #keys = new Float64Array(0);
  #depths = new Uint32Array(0);
  /** Section `k` has the key `-1 - k`, for good. */
  readonly #sections: { name: string | undefined; count: number }[] = [];
  /** The keys that the user has opened or, during a search, closed. */
  readonly #toggled = new Set<number>();
  /** The version of the data that the lines show. */
  #version: number | undefined;

  constructor(data: WorldData) {
    this.#data = data;
  }

  arrange(arrangement: Arrangement, search: string): void {
    this.#arrangement = arrangement;
    this.#search = search.trim();
    this.#toggled.clear();
    this.#rebuild();
  }

  toggle(key: number): void {
    if (!this.#toggled.delete(key)) this.#toggled.add(key);
    this.#rebuild();
  }

  /** Opens what hides an entity. */
  reveal(id: number): void {
    const found = this.#data.find(id);
    if (!found) return;
    const { parents } = this.#data.family;
    const open = (key: number): unknown =>
      this.#search ? this.#toggled.delete(key) : this.#toggled.add(key);
    if (this.#arrangement !== 'hierarchy') open(this.#sectionKey(found.population));
    else for (let above = parents.get(id); above; above = parents.get(above)) open(above);
    this.#rebuild();
  }

  /** Follows the world. A search may depend on values, which change without notice. */
  refresh(): void {
    if (this.#search || this.#version !== this.#data.version) this.#rebuild();
  }

  indexOf(key: number): number {
    return this.#keys.subarray(0, this.length).indexOf(key);
  }

  /** The index of the line that holds this one, or -1. */
  parentOf(index: number): number {
    let above = index - 1;
    while (above >= 0 && this.#depths[above]! >= this.#depths[index]!) above--;
    return above;
  }

  line(index: number): Line | undefined {
    if (index < 0 || index >= this.length) return undefined;
    const [key, depth] = [this.#keys[index]!, this.#depths[index]!];
    if (key < 0) {
      const { name = 'No group', count } = this.#sections[-1 - key]!;
      return {
        key,
        depth,
        label: name,
        note: count.toLocaleString('en'),
        dimmed: false,
        expanded: this.#isOpen(key),
      };
    }
    const found = this.#data.find(key);
    if (!found) return { key, depth, label: `#${key}`, note: 'destroyed', dimmed: true, expanded: undefined };
    const { descriptor, disabled, columns } = found.population;
    const column = columns.find(({ kind }) => kind === 'str') ?? columns.find(({ options }) => options);
    const stored = column?.values()[found.row];
    const caption = String(column?.options?.[stored as number] ?? stored ?? '');
    const isParent = this.#arrangement === 'hierarchy' && this.#data.family.children.has(key);
    return {
      key,
      depth,
      label: `${descriptor} #${key}`,
      note: `${disabled ? 'disabled ' : ''}${caption.slice(0, 80)}`,
      dimmed: disabled,
      expanded: isParent ? this.#isOpen(key) : undefined,
    };
  }

  #isOpen(key: number): boolean {
    return this.#toggled.has(key) !== !!this.#search;
  }

  #sectionKey({ descriptor, group }: Population): number {
    const name = this.#arrangement === 'group' ? group : descriptor;
    const known = this.#sections.findIndex((section) => section.name === name);
    return known < 0 ? -this.#sections.push({ name, count: 0 }) : -1 - known;
  }

  #rebuild(): void {
    const select = compileSearch(this.#search);
    const matches = this.#data.populations().map((population) => ({ population, ids: select(population) }));
    const capacity = this.#data.count + matches.length;
    if (this.#keys.length < capacity) {
      this.#keys = new Float64Array(capacity * 2);
      this.#depths = new Uint32Array(capacity * 2);
    }
    this.#version = this.#data.version;
    this.matches = matches.reduce((sum, { ids }) => sum + ids.length, 0);
    this.length = 0;
    if (this.#arrangement === 'hierarchy') this.#listFamilies(matches);
    else this.#listSections(matches.filter(({ ids }) => ids.length));
  }

  #listSections(matches: readonly Match[]): void {
    const members = new Map<number, Float64Array[]>();
    for (const { population, ids } of matches) {
      const key = this.#sectionKey(population);
      if (!members.get(key)?.push(ids)) members.set(key, [ids]);
    }
    const nameOf = (key: number): string => this.#sections[-1 - key]!.name ?? '';
    for (const [key, lists] of [...members].sort(([a], [b]) => nameOf(a).localeCompare(nameOf(b)))) {
      this.#sections[-1 - key]!.count = lists.reduce((sum, { length }) => sum + length, 0);
      this.#push(key, 0);
      if (!this.#isOpen(key)) continue;
      const start = this.length;
      for (const ids of lists) {
        this.#keys.set(ids, this.length);
        this.length += ids.length;
      }
      sortIds(this.#keys.subarray(start, this.length));
      this.#depths.fill(1, start, this.length);
    }
  }

  /** Only entities with a parent or a child. A search keeps the ancestors of what it finds. */
  #listFamilies(matches: readonly Match[]): void {
    const { parents, children } = this.#data.family;
    const isFound = this.#search ? this.#data.setOf(matches.map(({ ids }) => ids)) : undefined;
    const roots = [...children.keys()].filter((id) => !parents.has(id)).sort((a, b) => a - b);
    // No recursion, because a chain may be of any depth.
    const stack: { id: number; at: number; rest: Iterator<number, undefined> }[] = [
      { id: 0, at: -1, rest: roots.values() },
    ];
    while (stack.length) {
      const { id, at, rest } = stack.at(-1)!;
      const child = rest.next().value;
      if (child !== undefined) {
        const below = isFound || this.#isOpen(child) ? children.get(child) : undefined;
        if (below || !isFound || isFound(child)) this.#push(child, stack.length - 1);
        if (below) stack.push({ id: child, at: this.length - 1, rest: below.values() });
      } else if (stack.pop() && id && isFound) {
        // Only now is it known whether anything below was found.
        if (this.length === at + 1 && !isFound(id)) this.length = at;
        else if (!this.#isOpen(id)) this.length = at + 1;
      }
    }
  }

  #push(key: number, depth: number): void {
    this.#keys[this.length] = key;
    this.#depths[this.length++] = depth;
  }
}
