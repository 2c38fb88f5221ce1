import type { Layout } from '../component/layout.ts';
import { fail } from '../errors.ts';
import type { Storage } from '../storage/storage.ts';
import { Table } from '../storage/table.ts';

/** The parents and children of one world. Nothing here recurses, so a chain may be of any depth. */
export class Tree {
  readonly parents = new Map<number, number>();
  /** In the children's order. An entity without children has no entry. */
  readonly children = new Map<number, Set<number>>();
  /** The result of `parentsFirst`, until the tree changes. */
  order: readonly number[] | undefined;
  readonly #storage: Storage;
  readonly #savedAs: Layout;
  readonly #doomed: number[] = [];

  constructor(storage: Storage, savedAs: Layout) {
    this.#savedAs = savedAs;
    this.#storage = storage;
    storage.destroyHooks.push((id) => this.#forget(id));
  }

  setParent(child: number, parent: number | undefined, position: number | undefined): void {
    const { directory } = this.#storage;
    if (!directory.tableOf(child)) return;
    if (parent === undefined) return this.#detach(child);
    if (!directory.tableOf(parent)) return;
    this.#refuseCycle(child, parent);
    this.#detach(child);
    let siblings = this.children.get(parent) ?? new Set();
    if (position !== undefined && position < siblings.size) {
      const ids = [...siblings];
      ids.splice(position, 0, child);
      siblings = new Set(ids);
    }
    this.children.set(parent, siblings.add(child));
    this.parents.set(child, parent);
    this.order = undefined;
  }

  /** `roots` and everything below them, depth first. */
  walk(roots: readonly number[]): number[] {
    const visited: number[] = [];
    const stack = [...roots].reverse();
    for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
      visited.push(id);
      const children = this.children.get(id);
      if (children) for (const child of [...children].reverse()) stack.push(child);
    }
    return visited;
  }

  parentsFirst(): readonly number[] {
    return (this.order ??= this.walk(
      [...this.children.keys()].filter((id) => !this.parents.has(id)).sort((a, b) => a - b),
    ));
  }

  /** A row for each child, parents first and siblings in order. */
  save(): Table[] {
    const layout = this.#savedAs;
    const table = new Table([layout]);
    for (const id of this.parentsFirst()) {
      const parent = this.parents.get(id);
      if (parent) layout.fill(table.stores[layout.id]!.columns, table.push(id), [parent]);
    }
    return table.count ? [table] : [];
  }

  rewind(): void {
    this.parents.clear();
    this.children.clear();
    this.order = undefined;
  }

  #refuseCycle(child: number, parent: number): void {
    // A leaf is nobody's ancestor. Without this short cut, building a chain takes quadratic time.
    if (child !== parent && !this.children.has(child)) return;
    const path: number[] = [];
    for (let id: number | undefined = parent; id !== undefined; id = this.parents.get(id)) {
      path.push(id);
      if (id !== child) continue;
      const shown = path.length > 8 ? [...path.slice(0, 4), '…', ...path.slice(-4)] : path;
      fail(
        'hierarchy-cycle',
        `Entity ${child} cannot be a child of ${parent}: it would be its own ancestor ` +
          `(${[child, ...shown].join(' in ')}). Detach ${parent} first.`,
      );
    }
  }

  #detach(child: number): void {
    const parent = this.parents.get(child);
    if (parent === undefined) return;
    const siblings = this.children.get(parent)!;
    siblings.delete(child);
    if (!siblings.size) this.children.delete(parent);
    this.parents.delete(child);
    this.order = undefined;
  }

  #forget(id: number): void {
    this.#detach(id);
    const children = this.children.get(id);
    if (!children) return;
    const doomed = this.#doomed;
    const outermost = !doomed.length;
    for (const child of children) doomed.push(child);
    if (!outermost) return;
    // Each destruction comes back here and lengthens the list.
    for (const descendant of doomed) this.#storage.destroy(descendant);
    doomed.length = 0;
  }
}
