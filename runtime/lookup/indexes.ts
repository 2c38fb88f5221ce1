import type { Link } from '../engine/link.ts';
import { type Mechanism, mechanism } from '../engine/mechanism.ts';
import type { EntityId } from '../entity/entity-id.ts';
import { reject } from '../errors.ts';
import type { Immutable } from '../field/field.ts';
import { ViewQuery } from '../query/view-query.ts';
import type { Row } from '../view/row.ts';
import { defineRow, type RawRow } from '../view/row-class.ts';
import { type EntityView, viewOf } from '../view/view.ts';
import { type Bucket, type IndexPlan, KeyTable } from './key-table.ts';

/** Finds the entities of a view that have a key. */
export interface Index<V extends EntityView, Key> {
  /** In ascending order. The array does not change afterwards. */
  ids(key: Key): readonly EntityId[];
  /** The rows of `ids(key)`. They last as long as rows from a query's `get`. */
  rows(key: Key): Iterable<Row<V>>;
  count(key: Key): number;
}

/** Finds the one entity of a view that has a key. */
export interface UniqueIndex<V extends EntityView, Key> {
  id(key: Key): EntityId | undefined;
  /** The row of `id(key)`. It lasts as long as one from a query's `get`. */
  get(key: Key): Row<V> | undefined;
}

/** Defines a look-up from a key to many entities. `keyOf` may read only its row; `undefined` leaves an entity out. */
export function index<V extends EntityView, Key extends string | number | boolean>(
  view: V,
  keyOf: (row: Immutable<Row<V>>) => Key | undefined,
): Mechanism<Index<V, Key>> {
  return defineIndex(view, keyOf, false);
}

/** Defines a look-up from a key to one entity. Two entities with the same key are a `duplicate-key` error. */
export function uniqueIndex<V extends EntityView, Key extends string | number | boolean>(
  view: V,
  keyOf: (row: Immutable<Row<V>>) => Key | undefined,
): Mechanism<UniqueIndex<V, Key>> {
  return defineIndex(view, keyOf, true);
}

function defineIndex<Access>(
  target: EntityView,
  keyOf: (row: never) => unknown,
  unique: boolean,
): Mechanism<Access> {
  const view = viewOf(target, 'An index');
  const name = `The ${unique ? 'unique ' : ''}index over ${view.layouts.map((layout) => layout.name).join(', ')}`;
  if (typeof keyOf !== 'function')
    reject('invalid-definition', name, 'a function from a row to its key', keyOf);
  const Row = defineRow(view.resolved.map((term) => ({ ...term, writable: false })));
  const plan: IndexPlan = { name, view, Row, keyOf: keyOf as IndexPlan['keyOf'], unique };
  return mechanism({ kind: 'index', name, open: (link) => new LinkedIndex(link, plan) });
}

const NONE: readonly number[] = [];

class LinkedIndex {
  readonly #query: ViewQuery;
  #keys!: KeyTable;

  constructor(link: Link, plan: IndexPlan) {
    this.#query = new ViewQuery(link, plan.view);
    if (!link.joined) link.views.push(plan.view);
    link.whenJoined((state) => (this.#keys = state.resource(plan, () => new KeyTable(plan, state))));
  }

  ids(key: unknown): readonly number[] {
    const bucket = this.#find(key);
    return bucket ? (bucket.sorted ??= [...bucket.ids].sort((a, b) => a - b)) : NONE;
  }

  *rows(key: unknown): Iterable<RawRow> {
    for (const id of this.ids(key)) {
      const row = this.#query.get(id);
      if (row) yield row;
    }
  }

  count(key: unknown): number {
    return this.#find(key)?.ids.size ?? 0;
  }

  id(key: unknown): number | undefined {
    return this.#find(key)?.ids.values().next().value;
  }

  get(key: unknown): RawRow | undefined {
    return this.#query.get(this.id(key));
  }

  #find(key: unknown): Bucket | undefined {
    void this.#query.link.state;
    return this.#keys.find(key);
  }
}
