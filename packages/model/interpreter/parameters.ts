import ts from 'typescript';
import { entryOf } from '../dialects/handed.ts';
import { dialectsAround } from '../dialects/in-use.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor, exportedNamesOf } from '../names/exports.ts';
import { referencesTo } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  accessOn,
  argumentsOf,
  callOf,
  callTaking,
  declaredName,
  isFunction,
  lastName,
  receiverOf,
  wrapped,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { defersCallback, referencesToFunction } from '../values/callers.ts';
import { elementParameterOf, iteratedElementOf } from '../values/collections.ts';
import { anyOf, anyQueryOf, generalised } from '../values/merge.ts';
import { EACH, FRAME_ARGUMENT, QUERY_RESULTS, QUERY_VARIABLE } from '../vocabulary/names.ts';
import type { Value } from '../vocabulary/values.ts';
import { elementWithChild, passedToChild } from './elements.ts';
import { callbackParameter, worldByName } from './library-values.ts';
import { loadedBefore } from './loaded-modules.ts';
import { passedByWrapper } from './wrapper-calls.ts';

/** What `call` passes to the callback that it is given. */
function passedToCallback(workspace: Workspace, call: Call, index: number): Value | undefined {
  const known =
    passedByWrapper(workspace, call, index) ??
    callbackParameter(workspace, call, index) ??
    (index === 0 ? loadedBefore(workspace, call) : undefined);
  if (known) return known;
  const receiver = receiverOf(call);
  const method = lastName(call.expression);
  const isCompared = index === 1 && (method === 'sort' || method === 'toSorted');
  if (!receiver || (elementParameterOf(method) !== index && !isCompared)) return undefined;
  return iteratedElementOf(valueOf(workspace, receiver));
}

/** What a function receives from the call or the JSX element that it is handed to. Empty if there is none. */
function passedOnHandOver(workspace: Workspace, fn: ts.Node, index: number): (Value | undefined)[] {
  const taker = callTaking(fn);
  if (taker) return [passedToCallback(workspace, taker, index)];
  const element = elementWithChild(fn);
  return element ? [index === 0 ? passedToChild(workspace, element) : undefined] : [];
}

function isIterated(parameter: ts.ParameterDeclaration): boolean {
  return referencesTo(parameter).some((reference) => {
    const access = accessOn(reference);
    if (!access) return ts.isForOfStatement(wrapped(reference).parent);
    const member = lastName(access) ?? '';
    return EACH.test(member) || QUERY_RESULTS.test(member);
  });
}

/** An untyped parameter that is asked what entities are asked, in a function that can pause. */
function mayBeEntityUsedLate(workspace: Workspace, parameter: ts.ParameterDeclaration): boolean {
  const isAsked = (use: ts.Node): boolean => {
    const key = `entity.${lastName(accessOn(use) ?? parameter)}`;
    return dialectsAround(workspace, use).some(({ operations }) => entryOf(operations, key));
  };
  const { parent: fn, type } = parameter;
  const isUntyped = !type || type.kind === ts.SyntaxKind.AnyKeyword;
  return (
    isUntyped &&
    referencesTo(parameter).some(isAsked) &&
    (within(fn, 'suspensions').length > 0 || within(fn, 'calls').some(defersCallback))
  );
}

/** Searching the project for callers is dear, so it is done only for what the rules need to trace. */
function needsAllCallers(fn: FunctionNode, parameter: ts.ParameterDeclaration): boolean {
  const owner = declarationFor(ts.isConstructorDeclaration(fn) ? fn.parent : fn);
  const name = declaredName(parameter) ?? '';
  if (/(?:system|engine)$/i.test(declaredName(owner) ?? '')) return !FRAME_ARGUMENT.test(name);
  return isIterated(parameter) || QUERY_VARIABLE.test(name);
}

function passedByCallers(
  workspace: Workspace,
  fn: FunctionNode,
  parameter: ts.ParameterDeclaration,
  index: number,
): Value | undefined {
  const isThorough = needsAllCallers(fn, parameter) || mayBeEntityUsedLate(workspace, parameter);
  const passed = referencesToFunction(workspace, fn, isThorough ? 'project' : 'file').flatMap((reference) => {
    const call = callOf(reference);
    const argument = call && argumentsOf(call)[index];
    const value = argument && valueOf(workspace, argument);
    // A caller may guard an entity before it passes it on; the function's summary is applied there.
    if (argument) return [value?.kind === 'entity' || value?.kind === 'row' ? generalised(value) : value];
    return passedOnHandOver(workspace, reference, index);
  });
  const hasUnseenCallers = !isThorough && exportedNamesOf(declarationFor(fn)).length > 0;
  const value = anyQueryOf(passed) ?? anyOf(passed);
  return hasUnseenCallers ? generalised(value) : value;
}

/** What a parameter receives, its declared type aside. */
export function valueOfParameter(
  workspace: Workspace,
  parameter: ts.ParameterDeclaration,
): Value | undefined {
  const fn = parameter.parent;
  if (!isFunction(fn) || parameter.dotDotDotToken) return undefined;
  const index = fn.parameters.filter((one) => declaredName(one) !== 'this').indexOf(parameter);
  const handed = passedOnHandOver(workspace, fn, index);
  const passed = handed.length > 0 ? handed[0] : passedByCallers(workspace, fn, parameter, index);
  return passed?.kind === 'world' ? passed : (worldByName(workspace, parameter) ?? passed);
}
