import type { EntityId } from '../entity/entity-id.ts';
import type { Chunk, Row } from '../view/row.ts';
import type { EntityView } from '../view/view.ts';

/** Some of a view's entities, to loop over with `for…of`. Loops may nest. */
export interface Rows<V extends EntityView> extends Iterable<Row<V>> {
  readonly count: number;
  /** Calls `visit` with each row. */
  each(visit: (row: Row<V>) => void): void;
  /** The entity's row, or `undefined` if it is not among these. */
  get(id: EntityId | undefined): Row<V> | undefined;
  /** The row that a loop would give first. It lasts as long as one from `get`. */
  first(): Row<V> | undefined;
  /** The ids in a new array, which is safe to keep across frames. */
  ids(): EntityId[];
}

/** All the entities that match a view. */
export interface Query<V extends EntityView> extends Rows<V> {
  /** The raw columns, a table at a time, for hand-tuned loops. */
  chunks(): Iterable<Chunk<V>>;
}
