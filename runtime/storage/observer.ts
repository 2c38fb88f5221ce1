import type { View } from '../view/view.ts';
import type { Table } from './table.ts';

/**
 * Follows the entities of one view. It is called in the middle of a change, so it only takes notes: it must
 * not throw, run users' code or change the world.
 */
export interface Observer {
  readonly view: View;
  /** The entity has begun to match. Its values may not be written yet. */
  enter(id: number): void;
  /** The entity is about to stop matching, and still has its values. */
  leave(table: Table, row: number): void;
  /** One of the entity's terms is about to be written, or an optional one to come or go. */
  touch(table: Table, row: number, certain: boolean): void;
}
