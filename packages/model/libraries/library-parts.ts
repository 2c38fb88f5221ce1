import type { Use, Value } from '../vocabulary/values.ts';

/** A table entry for something of the library's whose members have entries of their own, under `name`. */
export function libraryPart(name: string): (use: Use) => Value {
  return ({ dialect }) => ({ kind: 'library', dialect, name });
}
