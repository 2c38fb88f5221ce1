import type ts from 'typescript';
import { lastName } from '../syntax/nodes.ts';
import type { Value } from '../vocabulary/values.ts';

const VISITING_METHODS = new Set([
  ...['forEach', 'map', 'flatMap', 'filter', 'find', 'findLast', 'findIndex', 'some', 'every'],
  ...['sort', 'toSorted', 'subscribe', 'each'],
]);

/** Which parameter of its callback a collection's method passes each element to. */
export function elementParameterOf(method: string | undefined): number | undefined {
  if (method === 'reduce') return 1;
  return VISITING_METHODS.has(method ?? '') ? 0 : undefined;
}

export function isGrowingMethod(method: string | undefined): boolean {
  return method === 'push' || method === 'unshift' || method === 'add' || method === 'set';
}

export function elementOf(value: Value | undefined): Value | undefined {
  if (value?.kind === 'collection') return value.element;
  if (value?.kind !== 'query' || value.form === 'definition') return undefined;
  const { dialect, layout, entityType: type } = value;
  return dialect.element?.(value) ?? { kind: 'entity', dialect, from: value, layout, type };
}

/** What `for…of` gives. For a map that is a pair, of which nothing more is known. */
export function iteratedElementOf(value: Value | undefined): Value | undefined {
  return value?.kind === 'collection' && value.key ? undefined : elementOf(value);
}

/** Whether an expression is the size of a collection. */
export function isSize(node: ts.Node | undefined): boolean {
  const name = node && lastName(node);
  return name === 'length' || name === 'size';
}
