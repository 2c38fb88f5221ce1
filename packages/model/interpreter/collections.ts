import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, isFunction, unwrap } from '../syntax/nodes.ts';
import { returnValueOf, valueOf, valueOfType } from '../values/ask.ts';
import { elementOf } from '../values/collections.ts';
import { concatenationOf, generalised } from '../values/merge.ts';
import { PRIMITIVE } from '../vocabulary/value-kinds.ts';
import type { QueryValue, Value } from '../vocabulary/values.ts';

function copyOf(value: Value, isFiltered = false): Value {
  if (value.kind !== 'query') return isFiltered ? (generalised(value) ?? value) : value;
  return { ...value, form: 'copy', isFiltered: isFiltered || value.isFiltered } satisfies QueryValue;
}

/** The result of a standard method of arrays, sets and maps. */
export function valueOfCollectionMethod(
  workspace: Workspace,
  receiver: Value,
  method: string,
  call: Call,
): Value | undefined {
  switch (method) {
    case 'slice':
    case 'toSorted':
    case 'toReversed':
    case 'toArray':
      return copyOf(receiver);
    case 'filter':
      return copyOf(receiver, true);
    case 'sort':
    case 'reverse':
      return receiver;
    case 'concat':
      return (
        concatenationOf([receiver, ...argumentsOf(call).map((one) => valueOf(workspace, one))]) ??
        generalised(receiver)
      );
    case 'values':
      return receiver.kind === 'collection' ? { kind: 'collection', element: receiver.element } : receiver;
    case 'keys':
      return receiver.kind === 'collection' ? { kind: 'collection', element: receiver.key } : undefined;
    case 'find':
    case 'findLast':
      return elementOf(copyOf(receiver, true));
    case 'at':
    case 'pop':
    case 'shift':
    case 'get':
      return elementOf(receiver);
    case 'map': {
      const callback = argumentsOf(call).map<ts.Node>(unwrap).find(isFunction);
      return { kind: 'collection', element: callback && generalised(returnValueOf(workspace, callback)) };
    }
    default:
      return undefined;
  }
}

export const MAP_TYPES = new Set(['Map', 'WeakMap', 'ReadonlyMap', 'Record']);

export const LIST_TYPES = new Set([
  'Array',
  'ReadonlyArray',
  'Set',
  'WeakSet',
  'ReadonlySet',
  'Iterable',
  'ArrayLike',
]);

export function collectionOfType(
  workspace: Workspace,
  name: string,
  typeArguments: readonly ts.TypeNode[] = [],
): Value | undefined {
  const [first, second] =
    MAP_TYPES.has(name) || LIST_TYPES.has(name)
      ? typeArguments.map((type) => valueOfType(workspace, type))
      : [];
  if (MAP_TYPES.has(name)) return { kind: 'collection', key: first ?? PRIMITIVE, element: second };
  return LIST_TYPES.has(name) ? { kind: 'collection', element: first } : undefined;
}

/** The result of calling or constructing one of the language's own globals. */
export function valueOfGlobalCall(workspace: Workspace, name: string, call: Call): Value | undefined {
  const [first] = argumentsOf(call);
  if (name === 'Object.freeze' || name === 'Object.seal') return first && valueOf(workspace, first);
  const source =
    first &&
    (name === 'Array.from' || name === 'Set') &&
    argumentsOf(call).length === 1 &&
    valueOf(workspace, first);
  if (source && (source.kind === 'query' || source.kind === 'collection')) return copyOf(source);
  return ts.isNewExpression(call) || name === 'Array'
    ? collectionOfType(workspace, name, call.typeArguments)
    : undefined;
}
