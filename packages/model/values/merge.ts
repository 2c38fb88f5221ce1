import { isEcsValue, PRIMITIVE } from '../vocabulary/value-kinds.ts';
import type { QueryValue, Value } from '../vocabulary/values.ts';

function isSame(a: Value, b: Value | undefined): boolean {
  if (a === b) return true;
  if (a.kind !== b?.kind) return false;
  if (a.kind === 'query') {
    const other = b as typeof a;
    return (
      a.view?.id === other.view?.id &&
      a.phase === other.phase &&
      a.form === other.form &&
      a.isFiltered === other.isFiltered
    );
  }
  if ('from' in a && a.from) return isSame(a.from, (b as typeof a).from);
  if ('component' in a) return a.component.id === (b as typeof a).component.id;
  return 'node' in a && a.node === (b as typeof a).node;
}

/** What still holds of a value that stands for one of several. */
export function generalised(value: Value | undefined): Value | undefined {
  switch (value?.kind) {
    case 'entity':
      return { ...value, from: undefined, sameAs: undefined };
    case 'row':
      return { ...value, from: undefined };
    case 'query':
      return {
        kind: 'query',
        dialect: value.dialect,
        phase: value.phase,
        form: 'copy',
        layout: value.layout,
      };
    case 'data':
      return { ...value, access: undefined };
    case 'collection':
      return { ...value, items: undefined, element: generalised(value.element) };
    case 'primitive':
      return PRIMITIVE;
    case 'world':
    case 'instance':
    case 'shape':
    case 'function':
    case 'object':
      return value;
    default:
      return undefined;
  }
}

function isTelling(value: Value | undefined): boolean {
  return isEcsValue(value) || (value?.kind === 'collection' && (value.element ?? value.key) !== undefined);
}

/** The value of something that can be any of `options`. */
export function anyOf(options: readonly (Value | undefined)[]): Value | undefined {
  const first =
    options.find(isTelling) ?? options.find((option) => option && option.kind !== 'primitive') ?? options[0];
  if (!first || options.every((option) => isSame(first, option))) return first;
  // One kind of component data says nothing about the other things that the same name can hold.
  return first.kind === 'data' && !options.every((option) => option?.kind === 'data' && isSame(first, option))
    ? undefined
    : generalised(first);
}

/** Combines a declared type with what is assigned. The assigned value knows more, such as its query. */
export function refined(declared: Value | undefined, assigned: Value | undefined): Value | undefined {
  if (!declared || !assigned) return declared ?? assigned;
  if (assigned.kind === 'world' && declared.kind === 'world') return declared.type ? declared : assigned;
  if (assigned.kind === 'data' && assigned.path.length > 0 && isTelling(declared)) return declared;
  if (isEcsValue(assigned) || assigned.kind === 'library' || assigned.kind === 'function') return assigned;
  if (assigned.kind === 'collection' && declared.kind === 'collection') {
    return { ...assigned, key: declared.key, element: refined(declared.element, assigned.element) };
  }
  if (isEcsValue(declared)) return declared;
  if (assigned.kind === 'instance') return declared.kind === 'collection' ? declared : assigned;
  return assigned.kind === 'primitive' && assigned.text !== undefined
    ? assigned
    : assigned.kind === 'object' && declared.kind !== 'collection'
      ? assigned
      : declared;
}

/** Entities that can come from any of several queries leave each of them to be checked. */
export function anyQueryOf(options: readonly (Value | undefined)[]): QueryValue | undefined {
  const [first, ...rest] = options;
  if (first?.kind !== 'query' || !first.view) return undefined;
  const isAlike = (other: Value | undefined): other is QueryValue =>
    other?.kind === 'query' &&
    other.view !== undefined &&
    other.phase === first.phase &&
    other.form === first.form &&
    !other.isFiltered;
  if (!rest.every(isAlike)) return undefined;
  return {
    ...first,
    otherViews: [
      ...(first.otherViews ?? []),
      ...rest.flatMap((other) => [other.view!, ...(other.otherViews ?? [])]),
    ],
  };
}

/** A new list of the entities of several queries. */
export function concatenationOf(parts: readonly (Value | undefined)[]): QueryValue | undefined {
  const copies = parts.map((part): QueryValue | undefined =>
    part?.kind === 'query' ? { ...part, form: 'copy' } : undefined,
  );
  return copies.length === 1 ? copies[0] : anyQueryOf(copies);
}
