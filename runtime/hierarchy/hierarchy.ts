import { Layout } from '../component/layout.ts';
import type { Link } from '../engine/link.ts';
import { type Mechanism, mechanism } from '../engine/mechanism.ts';
import { CALL } from '../entity/commands.ts';
import { checkId, failDead } from '../entity/entities.ts';
import type { EntityId } from '../entity/entity-id.ts';
import { reject } from '../errors.ts';
import { entityId } from '../field/scalars.ts';
import { check } from '../snapshot/format.ts';
import type { WorldState } from '../world/state.ts';
import { Tree } from './tree.ts';

/** Parents and ordered children. Destroying an entity destroys everything below it. */
export interface Hierarchy {
  /**
   * Puts `child` under `parent`, at `position` among its children or else last; `undefined` detaches it.
   * It is a structural change, and waits as those of `entities` do.
   */
  setParent(child: EntityId, parent: EntityId | undefined, position?: number): void;
  parentOf(id: EntityId): EntityId | undefined;
  /** In order, in a new array. */
  childrenOf(id: EntityId): EntityId[];
  /** Everything below the entity, depth first, in a new array. */
  descendantsOf(id: EntityId): EntityId[];
  /** Every entity that has a parent or a child, each after its parent. The array does not change afterwards. */
  parentsFirst(): readonly EntityId[];
}

/** Pass it to `use` for access to parents and children. */
export const Hierarchy: Mechanism<Hierarchy> = /* @__PURE__ */ defineHierarchy();

function defineHierarchy(): Mechanism<Hierarchy> {
  const layout = new Layout('Hierarchy', { parent: entityId }, 'hierarchy');
  const create = ({ storage }: WorldState): Tree => new Tree(storage, layout);
  const treeOf = (state: WorldState): Tree => state.resource(Hierarchy, create);
  layout.restore = (state, { table: { ids, count }, columns }) => {
    const parents = columns[0] as Float64Array;
    // Parents come first, so a child that has been seen already would close a cycle.
    const seen = new Set<number>();
    for (let row = 0; row < count; row++) {
      check(!seen.add(parents[row]!).has(ids[row]!), 'hierarchy');
      seen.add(ids[row]!);
    }
    return () => {
      for (let row = 0; row < count; row++) {
        treeOf(state).setParent(ids[row]!, parents[row], undefined);
      }
    };
  };
  return mechanism({
    kind: 'hierarchy',
    name: 'Hierarchy',
    open: (link) => new LinkedHierarchy(link, treeOf),
  });
}

class LinkedHierarchy implements Hierarchy {
  readonly #link: Link;
  readonly #treeOf: (state: WorldState) => Tree;

  constructor(link: Link, treeOf: (state: WorldState) => Tree) {
    this.#treeOf = treeOf;
    this.#link = link;
  }

  get #tree(): Tree {
    return this.#treeOf(this.#link.state);
  }

  setParent(child: EntityId, parent: EntityId | undefined, position?: number): void {
    const tree = this.#tree;
    const { state } = this.#link;
    const { directory } = state.storage;
    if (!directory.tableOf(checkId(child, 'setParent'))) failDead(child, 'set the parent of');
    if (parent !== undefined && !directory.tableOf(checkId(parent, 'setParent')))
      failDead(parent, 'give a child to');
    if (position !== undefined && !(Number.isInteger(position) && position >= 0)) {
      reject('invalid-argument', 'setParent', 'a position of 0 or more', position);
    }
    state.change(CALL, child, () => tree.setParent(child, parent, position));
  }

  parentOf(id: EntityId): EntityId | undefined {
    return this.#tree.parents.get(id) as EntityId | undefined;
  }

  childrenOf(id: EntityId): EntityId[] {
    return [...(this.#tree.children.get(id) ?? [])] as EntityId[];
  }

  descendantsOf(id: EntityId): EntityId[] {
    return this.#tree.walk(this.childrenOf(id)) as EntityId[];
  }

  parentsFirst(): readonly EntityId[] {
    return this.#tree.parentsFirst() as readonly EntityId[];
  }
}
