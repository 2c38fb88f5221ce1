import ts from 'typescript';
import { fieldNamed } from '../../ecs/fields.ts';
import { operationAt } from '../../ecs/operations.ts';
import type { Workspace } from '../../files/workspace.ts';
import { conditionsAt } from '../../flow/graph.ts';
import { referencesTo } from '../../names/scopes.ts';
import type { Call } from '../../syntax/node-types.ts';
import { accessOn, callOf, isCall, isFunction, lastName, receiverOf, wrapped } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import { argumentFor } from '../../values/callers.ts';
import { findMember } from '../../values/members.ts';
import type { OperationKind } from '../../vocabulary/facts.ts';
import type { ComponentForm } from '../../vocabulary/misuses.ts';
import type { Component, Dialect, Use } from '../../vocabulary/values.ts';

/** Code that asks what it was given, or swaps it for something else, may take both forms. */
function isInspected(use: ts.Node): boolean {
  const { parent } = wrapped(use);
  return ts.isTypeOfExpression(parent) || (ts.isBinaryExpression(parent) && parent.left === wrapped(use));
}

function parameterForComponent(workspace: Workspace, call: Call): ts.ParameterDeclaration | undefined {
  const receiver = receiverOf(call);
  const mention = operationAt(workspace, call)?.components[0]?.node;
  const method =
    receiver &&
    findMember(workspace, valueOf(workspace, receiver), lastName(call.expression) ?? '')?.declaration;
  return mention && method && isFunction(method)
    ? method.parameters.find((one) => argumentFor(one, call) === mention)
    : undefined;
}

/** Nothing can be assumed, so the project's own method must show which form it works with. */
function formFor(
  { workspace, node }: Use,
  _place: OperationKind | 'term',
  component: Component,
): ComponentForm | undefined {
  const parameter = isCall(node) ? parameterForComponent(workspace, node) : undefined;
  const uses = parameter && ts.isIdentifier(parameter.name) ? referencesTo(parameter) : [];
  if (uses.some(isInspected) || uses.some((use) => conditionsAt(use).length > 0 && accessOn(use)))
    return undefined;
  const accesses = uses.flatMap((use) => accessOn(use) ?? []);
  // `type.key ?? type.name` has another way to find it.
  if (accesses.some(isInspected)) return undefined;
  const members = accesses.map(lastName);
  const isConstructed = uses.some((use) => callOf(use)?.kind === ts.SyntaxKind.NewExpression);
  if (members.includes('constructor'))
    return isConstructed || members.includes('name') ? undefined : 'instance';
  const isKeyedByName = members.includes('name') && !fieldNamed(workspace, component, 'name');
  return isConstructed || isKeyedByName ? 'type' : undefined;
}

export const handRolledMisuses: Dialect['misuses'] = { mixups: { formFor } };
