import { type Accessor, accessorClass, type Place } from '../component/accessor.ts';
import { generate } from '../component/generate.ts';
import type { Table } from '../storage/table.ts';
import type { ResolvedTerm } from './view.ts';

/** What a row is at run time. It is tied to one table, and shows whichever entity is at its place. */
export interface RawRow {
  readonly id: number;
  /** The table's ids, which are replaced whenever its columns are. */
  $ids: Float64Array;
  $place: Place;
  [term: string]: unknown;
}

export type RowClass = new (table: Table, place: Place) => RawRow;

export function defineRow(terms: readonly ResolvedTerm[]): RowClass {
  const classes = terms.map(({ layout, writable }) => accessorClass(layout, writable));
  // An implementor differs from entity to entity, so a getter stands in front of its accessor.
  const properties = terms.map(({ key, layout }) => (layout.isImplemented ? `$$${key}` : key));
  const assignments = terms.map(
    ({ layout }, k) =>
      `store=table.stores[${layout.id}];this[${JSON.stringify(properties[k])}]=store&&new A${k}(store,place);`,
  );
  const Row =
    generate<RowClass>(
      `class{constructor(table,place){this.$ids=table.ids;this.$place=place;let store;${assignments.join('')}}` +
        'get id(){return this.$ids[this.$place.index]}}',
      Object.fromEntries(classes.map((Class, k) => [`A${k}`, Class])),
    ) ??
    (class {
      [term: string]: unknown;
      declare $ids: Float64Array;
      declare $place: Place;

      constructor(table: Table, place: Place) {
        this.$ids = table.ids;
        this.$place = place;
        terms.forEach(({ layout }, k) => {
          const store = table.stores[layout.id];
          this[properties[k]!] = store && new classes[k]!(store, place);
        });
      }

      get id(): number {
        return this.$ids[this.$place.index]!;
      }
    } satisfies RowClass);

  function toJSON(this: RawRow): object {
    return Object.fromEntries([['id', this.id], ...terms.map(({ key }) => [key, this[key]])]);
  }
  Object.defineProperty(Row.prototype, 'toJSON', { value: toJSON, writable: true, configurable: true });

  terms.forEach(({ key, layout }, k) => {
    if (!layout.isImplemented) return;
    Object.defineProperty(Row.prototype, key, {
      get(this: RawRow) {
        return (this[properties[k]!] as Accessor | undefined)?.implementor;
      },
    });
  });
  return Row;
}
