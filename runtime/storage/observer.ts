import type { View } from '../view/view.ts';
import type { Table } from './table.ts';

/**
 * Follows the entities of one view. It is called in the middle of a change, so it only takes notes: it must
 * not throw, run users' code or change the world.
 */
export interface Observer {
  /** What a save calls it. */
  readonly kind: string;
  readonly view: View;
  /** The entity has begun to match. Its values may not be written yet. */
  enter(id: number): void;
  /** The entity is about to stop matching, and still has its values. */
  leave(table: Table, row: number): void;
  /** One of the entity's terms is about to be written, or an optional one to come or go. */
  touch(table: Table, row: number, certain: boolean): void;
  /** Forgets all its notes, because a load is replacing the entities. */
  reset(): void;
  /** The notes that it has yet to hand over, if they cannot be worked out from the entities. */
  save?(): Table[];
  /** Takes back what `save` gave, after `reset`. The entities may have been migrated since. */
  restore?(notes: readonly Table[]): void;
}
