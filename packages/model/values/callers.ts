import ts from 'typescript';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor } from '../names/exports.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  argumentsOf,
  callOf,
  callTaking,
  declaredName,
  isFunction,
  lastName,
  wrapped,
} from '../syntax/nodes.ts';
import { CONTINUATION, TIMER } from '../vocabulary/names.ts';
import { classNodeOf } from '../vocabulary/value-kinds.ts';
import { valueOf } from './ask.ts';
import { lineageOf } from './lineage.ts';
import { usagesOf } from './usages.ts';

function findReferences(
  workspace: Workspace,
  fn: FunctionNode,
  reach: 'file' | 'project',
): readonly ts.Node[] {
  const declaration = declarationFor(ts.isConstructorDeclaration(fn) ? fn.parent : fn);
  const usages = usagesOf(workspace, declaration, reach);
  return ts.isConstructorDeclaration(fn) ? usages.filter((usage) => callOf(usage)) : usages;
}

const referencesInFile = memoizedByNode(
  (workspace, fn: FunctionNode) => findReferences(workspace, fn, 'file'),
  [],
);
const referencesInProject = memoizedByNode(
  (workspace, fn: FunctionNode) => findReferences(workspace, fn, 'project'),
  [],
);

/** The expressions that name a function: to call it, or to hand it on. */
export function referencesToFunction(
  workspace: Workspace,
  fn: FunctionNode,
  reach: 'file' | 'project',
): readonly ts.Node[] {
  return reach === 'file' ? referencesInFile(workspace, fn) : referencesInProject(workspace, fn);
}

/** The project's own function that a call runs, if it is known. */
export function calleeOf(workspace: Workspace, call: Call): FunctionNode | undefined {
  const callee = valueOf(workspace, call.expression);
  if (callee?.kind === 'function') return isFunction(callee.node) ? callee.node : undefined;
  const type = ts.isNewExpression(call) ? classNodeOf(callee) : undefined;
  const members = type ? lineageOf(workspace, type).classes.flatMap((node) => [...node.members]) : [];
  return members.filter(ts.isConstructorDeclaration).find(isFunction);
}

export function positionalParametersOf({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter((one) => declaredName(one) !== 'this');
}

/** What a call passes for a parameter of its callee, if its place can be told. */
export function argumentFor(parameter: ts.ParameterDeclaration, call: Call): ts.Expression | undefined {
  const index = positionalParametersOf(parameter.parent).indexOf(parameter);
  const isShifted =
    parameter.dotDotDotToken ??
    argumentsOf(call)
      .slice(0, index + 1)
      .some(ts.isSpreadElement);
  return isShifted ? undefined : argumentsOf(call)[index];
}

/** The parameter of one of the project's functions that receives an argument. */
export function parameterTaking(
  workspace: Workspace,
  argument: ts.Node,
): ts.ParameterDeclaration | undefined {
  const call = callTaking(argument);
  return (
    call && calleeOf(workspace, call)?.parameters.find((one) => argumentFor(one, call) === wrapped(argument))
  );
}

/** Whether a call is of one of the language's own globals, such as `Object.assign`. */
export function isGlobalCall(workspace: Workspace, call: Call, name: string): boolean {
  const callee = valueOf(workspace, call.expression);
  return callee?.kind === 'foreign' && callee.specifier === '' && callee.name === name;
}

/** Whether a call runs its callback when other code has had its turn. */
export function defersCallback(call: Call): boolean {
  const name = lastName(call.expression) ?? '';
  return TIMER.test(name) || CONTINUATION.test(name);
}
