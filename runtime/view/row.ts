import type { Implemented } from '../component/implemented.ts';
import type { EntityId } from '../entity/entity-id.ts';
import type { Columns, Data, Immutable, Schema } from '../field/field.ts';
import type { EntityView } from './view.ts';

type DataOf<C> =
  C extends Implemented<infer Host>
    ? Host
    : C extends { kind: 'component'; schema: infer S extends Schema }
      ? Data<S>
      : object;

type ColumnsOf<C> =
  C extends Implemented<infer Host>
    ? { readonly implementor: readonly Host[] }
    : C extends { kind: 'component'; schema: infer S extends Schema }
      ? Columns<S>
      : object;

type TermData<T> = T extends { kind: 'optional'; of: infer Inner }
  ? TermData<Inner> | undefined
  : T extends { kind: 'write'; of: infer C }
    ? DataOf<C>
    : Immutable<DataOf<T>>;

type TermColumns<T> = T extends { kind: 'optional'; of: infer Inner }
  ? TermColumns<Inner> | undefined
  : T extends { kind: 'write'; of: infer C }
    ? ColumnsOf<C>
    : Immutable<ColumnsOf<T>>;

/**
 * One entity seen through a view. It is borrowed: a loop's row lasts for that step, and a row from `get` until
 * the next structural change is applied. Keep the `id` instead.
 */
export type Row<V extends EntityView> = {
  readonly [K in 'id' | keyof V['terms']]: K extends 'id' ? EntityId : TermData<V['terms'][K]>;
} & {};

/** The raw columns of `count` entities. Columns are longer than that; the rest is not yours. */
export type Chunk<V extends EntityView> = {
  readonly [K in 'count' | 'ids' | keyof V['terms']]: K extends 'count'
    ? number
    : K extends 'ids'
      ? ArrayLike<EntityId>
      : TermColumns<V['terms'][K]>;
} & {};
