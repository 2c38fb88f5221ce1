import ts from 'typescript';
import {
  accessOn,
  argumentFor,
  argumentsOf,
  callOf,
  conditionsAt,
  isCall,
  isForeign,
  isFunction,
  isGrowingMethod,
  isMemberAccess,
  isTestFile,
  lastName,
  memberOrigin,
  operationAt,
  originOfName,
  parameterBehind,
  pathOf,
  referencesToFunction,
  subjectKey,
  subjectOf,
  termsWith,
  unwrap,
  usagesOf,
  valueOf,
  type Call,
  type Component,
  type FunctionNode,
  type Presence,
  type QueryValue,
  type Workspace,
} from '../../packages/model/index.ts';
import { listBehind, type Effect } from './effect.ts';
import { effectsOfMaking, lifeAround } from './effects.ts';

/** One way in which an entity can come to a place. */
export interface Origin {
  /** Its mentions on the way, starting at that place. */
  readonly trail: readonly ts.Node[];
  /** What its query, its making and the tests on the way show it to have, and to lack. */
  readonly has: readonly Component[];
  readonly lacks: readonly Component[];
  readonly query?: QueryValue;
  /** All that was done to it, where it is made on the way. */
  readonly making?: readonly Effect[];
}

const MAX_HOPS = 4;
/** Callers, or additions to a list, that are followed at each hop. */
const MAX_BRANCHES = 12;

/** The calls of a function, tests aside. */
export function callsOf(workspace: Workspace, fn: FunctionNode): Call[] {
  return referencesToFunction(workspace, fn, 'project')
    .filter((one) => !isTestFile(workspace, pathOf(one)))
    .flatMap((one) => callOf(one) ?? []);
}

export function termsOf(query: QueryValue | undefined, presence: Presence): Component[] {
  return query?.view ? termsWith(query.view, presence) : [];
}

function foundAt(workspace: Workspace, entity: ts.Node, isThere: boolean): Component[] {
  const key = subjectKey(workspace, entity);
  return conditionsAt(entity).flatMap(({ test, isTruthy }) => {
    const operation = isTruthy === isThere && isCall(test) ? operationAt(workspace, test) : undefined;
    const isOwn = operation?.kind === 'has' && subjectKey(workspace, operation.entity) === key;
    return isOwn ? operation.components.map(({ component }) => component) : [];
  });
}

function putInto(workspace: Workspace, list: ts.Node | undefined): ts.Node[] {
  const name = list && unwrap(list);
  if (!name) return [];
  const declaration = isMemberAccess(name)
    ? memberOrigin(workspace, valueOf(workspace, name.expression), lastName(name) ?? '')
    : ts.isIdentifier(name) && originOfName(workspace, name);
  return (declaration && !isForeign(declaration) ? usagesOf(workspace, declaration) : []).flatMap((usage) => {
    const method = accessOn(usage);
    const call = method && isGrowingMethod(lastName(method)) ? callOf(method) : undefined;
    return call && !isTestFile(workspace, pathOf(call)) ? argumentsOf(call).slice(0, 1) : [];
  });
}

/** The mentions from which an entity is handed on to this one. */
function handersOf(workspace: Workspace, entity: ts.Node): ts.Node[] {
  const parameter = parameterBehind(workspace, entity);
  if (!parameter || !isFunction(parameter.parent))
    return putInto(workspace, listBehind(subjectOf(workspace, entity)));
  return callsOf(workspace, parameter.parent).flatMap((call) => argumentFor(parameter, call) ?? []);
}

/** Follows an entity back through calls and lists, to a query, to its making, or as far as can be seen. */
export function originsOf(workspace: Workspace, entity: ts.Node, before?: Origin): Origin[] {
  const value = valueOf(workspace, entity);
  const query = value?.kind === 'entity' && value.from?.view ? value.from : undefined;
  const here = {
    trail: [...(before?.trail ?? []), entity],
    has: [...(before?.has ?? []), ...foundAt(workspace, entity, true), ...termsOf(query, 'required')],
    lacks: [...(before?.lacks ?? []), ...foundAt(workspace, entity, false), ...termsOf(query, 'excluded')],
  };
  if (query) return [{ ...here, query }];
  const making = isCall(unwrap(entity))
    ? effectsOfMaking(workspace, unwrap(entity))
    : lifeAround(workspace, entity).effects;
  if (making.some(({ kind }) => kind === 'birth')) return [{ ...here, making }];
  const handers = here.trail.length < MAX_HOPS ? handersOf(workspace, entity) : [];
  if (handers.length === 0) return [here];
  return handers
    .filter((one) => !here.trail.includes(one))
    .slice(0, MAX_BRANCHES)
    .flatMap((one) => originsOf(workspace, one, here));
}
