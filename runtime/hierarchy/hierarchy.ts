import type { Link } from '../engine/link.ts';
import { type Mechanism, mechanism } from '../engine/mechanism.ts';
import { CALL } from '../entity/commands.ts';
import { checkId, failDead } from '../entity/entities.ts';
import type { EntityId } from '../entity/entity-id.ts';
import { reject } from '../errors.ts';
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
export const Hierarchy: Mechanism<Hierarchy> = /* @__PURE__ */ mechanism({
  kind: 'hierarchy',
  name: 'Hierarchy',
  open: (link) => new LinkedHierarchy(link),
});

class LinkedHierarchy implements Hierarchy {
  readonly #link: Link;

  constructor(link: Link) {
    this.#link = link;
  }

  get #tree(): Tree {
    return this.#link.state.resource(Hierarchy, ({ storage }) => new Tree(storage));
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
