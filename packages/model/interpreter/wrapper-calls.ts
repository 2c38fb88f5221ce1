import ts from 'typescript';
import { declareComponent } from '../ecs/components.ts';
import { keysOfObjects } from '../ecs/object-keys.ts';
import {
  declareView,
  joinTerms,
  NO_TERMS,
  queryOf,
  readTermOptions,
  readTerms,
  withPresence,
} from '../ecs/terms.ts';
import { firstTermOf, wrapperAt, type WrapperCall } from '../ecs/wrappers.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, receiverOf } from '../syntax/nodes.ts';
import { returnValueOf, valueOf } from '../values/ask.ts';
import { calleeOf } from '../values/callers.ts';
import { elementOf } from '../values/collections.ts';
import type { Wrapper } from '../vocabulary/own-world.ts';
import type { QueryValue, Use, Value } from '../vocabulary/values.ts';
import { partOfRow } from './rows.ts';

function ownResultOf(workspace: Workspace, call: Call): Value | undefined {
  const callee = calleeOf(workspace, call);
  return callee && returnValueOf(workspace, callee);
}

/** The declared type of the entities that a method gives, alone or in a list. */
function entityTypeOf(use: Use<Call>): Value | undefined {
  const { workspace, dialect, node } = use;
  const result = ownResultOf(workspace, node);
  // A generic world's entities have the type that it was given.
  const entity = elementOf(result) ?? result;
  return entity?.kind === 'entity' ? entity.type : dialect.entityTypeAt?.(use);
}

function queryAt(use: Use<Call>, wrapper: Wrapper): QueryValue {
  const { excluded, results, rows } = wrapper;
  const { workspace, dialect, node } = use;
  const args = argumentsOf(node);
  const isCallback = (one: ts.Node): boolean => valueOf(workspace, one)?.kind === 'function';
  const first = firstTermOf(wrapper);
  const named =
    first === 'this'
      ? [receiverOf(node)!]
      : args.slice(first ?? args.length, excluded).filter((one) => !isCallback(one));
  const left =
    excluded === undefined
      ? NO_TERMS
      : withPresence(readTerms(use, args.slice(excluded, excluded + 1)), 'excluded');
  const view = declareView(node, dialect, joinTerms([readTermOptions(use, named), left]));
  // A method that takes no terms may choose its entities in any way.
  const isFiltered = first === undefined || (results !== 'callback' && args.some(isCallback));
  return {
    ...queryOf(results === 'first' ? { ...view, name: undefined } : view, 'query'),
    isFiltered,
    isLive: results === 'live',
    layout: rows,
    entityType: entityTypeOf(use),
  };
}

function madeAt(use: Use<Call>, { component, values }: Wrapper): Value {
  const { dialect, node } = use;
  const type = entityTypeOf(use);
  if (values !== undefined)
    return {
      kind: 'entity',
      dialect,
      isOwned: true,
      type,
      parts: keysOfObjects(use, argumentsOf(node).slice(values, values + 1)),
    };
  const named = typeof component === 'number' ? argumentsOf(node).slice(component) : [];
  // An entity's object is followed from where it is made, inside the method.
  const parts = type && named.length === 0 ? undefined : readTerms(use, named);
  return { kind: 'entity', dialect, isOwned: true, type, parts };
}

export function valueOfWrapperCall(
  workspace: Workspace,
  node: Call,
  { wrapper, dialect }: WrapperCall,
): Value | undefined {
  const use = { workspace, dialect, node, self: undefined };
  const args = argumentsOf(node);
  switch (wrapper.does) {
    case 'component':
      return declareComponent(node, dialect, {
        schema: args.find((one) => valueOf(workspace, one)?.kind === 'object') ?? node.typeArguments?.[0],
      });
    case 'engine':
      return args
        .map((one) => valueOf(workspace, one))
        .find((one) => one?.kind === 'function' || one?.kind === 'object');
    case 'query':
      return wrapper.results === 'first' ? elementOf(queryAt(use, wrapper)) : queryAt(use, wrapper);
    case 'make':
      return madeAt(use, wrapper);
    case 'lookUp': {
      const sameAs = args[Number(wrapper.entity ?? 0)];
      const entity = sameAs && valueOf(workspace, sameAs);
      const from = entity?.kind === 'entity' ? entity.from : undefined;
      return { kind: 'entity', dialect, from, sameAs, type: ownResultOf(workspace, node) };
    }
    default:
      return undefined;
  }
}

/** What a query that takes a callback passes for one of its parameters. */
export function passedByWrapper(workspace: Workspace, call: Call, index: number): Value | undefined {
  const wrapper = wrapperAt(workspace, call)?.wrapper;
  const row = wrapper?.results === 'callback' ? elementOf(valueOf(workspace, call)) : undefined;
  if (row?.kind !== 'entity') return undefined;
  const part = partOfRow({ ...row, layout: row.layout ?? { entity: '0' } }, String(index), call);
  return part?.kind === 'data' ? { ...part, access: undefined } : part;
}
