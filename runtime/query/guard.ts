import type { Accessor } from '../component/accessor.ts';
import type { Link } from '../engine/link.ts';
import { fail } from '../errors.ts';
import { admit } from '../field/field.ts';
import type { RawRow } from '../view/row-class.ts';

/** Development mode: wraps a row so that it refuses late use, unknown fields and values of the wrong type. */
export function guardRow(row: RawRow, link: Link, isCurrent: () => boolean): RawRow {
  const { id } = row;
  const check = (): unknown =>
    isCurrent() ||
    fail(
      'stale-row',
      `${link.name} used a row of entity ${id} after it expired. Keep the id and call get(id).`,
    );
  const handler: ProxyHandler<Record<string, unknown>> = {
    get(target, key: string) {
      check();
      const value = target[key];
      return (value as Accessor | undefined)?.$place ? new Proxy(value as Accessor, handler) : value;
    },
    set(target, key: string, value) {
      check();
      if (target === row) fail('read-only', `${link.name} assigned to row.${key}. Assign to its fields.`);
      const { name, keys, codecs } = (target as Accessor).$store.layout;
      const codec = codecs[keys.indexOf(key)] ?? fail('invalid-value', `${name} has no field ${key}.`);
      target[key] = admit(codec, value, `${name}.${key}`);
      return true;
    },
  };
  return new Proxy(row, handler) as RawRow;
}
