import ts from 'typescript';
import { entityByUse } from '../ecs/operations.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { reassignmentsOf, referencesTo } from '../names/scopes.ts';
import { accessOn, lastName, textOf } from '../syntax/nodes.ts';
import { declaredTypeOf, returnValueOf, valueOf, valueOfAny, valueOfMember } from '../values/ask.ts';
import { elementOf, isGrowingMethod, iteratedElementOf } from '../values/collections.ts';
import { anyOf, generalised, refined } from '../values/merge.ts';
import type { Value } from '../vocabulary/values.ts';
import { valueOfIndex } from './accesses.ts';
import { valueOfClass } from './classes.ts';
import { recognisedValue } from './library-values.ts';
import { valueOfParameter } from './parameters.ts';

function valueOfPart(workspace: Workspace, part: ts.BindingElement): Value | undefined {
  const whole = valueOf(workspace, part.parent.parent);
  if (part.dotDotDotToken) return undefined;
  if (ts.isArrayBindingPattern(part.parent)) {
    return valueOfIndex(workspace, whole, part.parent.elements.indexOf(part), part);
  }
  const name = textOf(part.propertyName ?? part.name);
  return name === undefined ? undefined : valueOfMember(workspace, whole, name, part);
}

function initialValuesOf(
  workspace: Workspace,
  node: ts.VariableDeclaration | ts.BindingElement | ts.ParameterDeclaration,
): (Value | undefined)[] {
  if (ts.isBindingElement(node)) return [valueOfPart(workspace, node)];
  if (ts.isParameter(node)) return [valueOfParameter(workspace, node)];
  const loop = node.parent.parent;
  return ts.isForOfStatement(loop) ? [iteratedElementOf(valueOf(workspace, loop.expression))] : [];
}

/** An array that code pushes to no longer holds just what its literal shows. */
function withAdditions(workspace: Workspace, variable: ts.Node, value: Value | undefined): Value | undefined {
  if (value?.kind !== 'collection') return value;
  const added = referencesTo(variable).flatMap((reference) => {
    const method = accessOn(reference);
    return method && isGrowingMethod(lastName(method)) && ts.isCallExpression(method.parent)
      ? method.parent.arguments.slice(-1)
      : [];
  });
  if (added.length === 0) return value;
  const elements = added.map((node) =>
    ts.isSpreadElement(node) ? elementOf(valueOf(workspace, node.expression)) : valueOf(workspace, node),
  );
  return { kind: 'collection', key: value.key, element: generalised(value.element ?? anyOf(elements)) };
}

function valueOfVariable(
  workspace: Workspace,
  node: ts.VariableDeclaration | ts.BindingElement | ts.ParameterDeclaration,
): Value | undefined {
  const isNamed = ts.isIdentifier(node.name);
  const initializer = ts.isVariableDeclaration(node) ? node.initializer : undefined;
  const written = [...(initializer ? [initializer] : []), ...(isNamed ? reassignmentsOf(node) : [])];
  const options = [
    ...initialValuesOf(workspace, node),
    ...(written.length > 0 ? [valueOfAny(workspace, written)] : []),
  ];
  const declared = declaredTypeOf(workspace, node);
  // `kind: typeof Poison` accepts every component of that shape.
  const isOnlyShape = ts.isParameter(node) && declared?.kind === 'component';
  const value = refined(isOnlyShape ? undefined : declared, anyOf(options));
  if (!isNamed) return value;
  return (
    recognisedValue(workspace, node, value) ??
    entityByUse(workspace, node, value) ??
    withAdditions(workspace, node, value)
  );
}

function evaluateDeclaration(workspace: Workspace, node: ts.Node): Value | undefined {
  if (ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isParameter(node))
    return valueOfVariable(workspace, node);
  if (ts.isClassLike(node)) return valueOfClass(workspace, node);
  if (ts.isGetAccessor(node)) return returnValueOf(workspace, node);
  if (ts.isShorthandPropertyAssignment(node)) return valueOf(workspace, node.name);
  if (ts.isPropertyAssignment(node)) {
    const value = valueOf(workspace, node.initializer);
    return recognisedValue(workspace, node, value) ?? value;
  }
  if (ts.isPropertyDeclaration(node) || ts.isPropertySignature(node)) {
    const initializer = ts.isPropertyDeclaration(node) ? node.initializer : undefined;
    return refined(declaredTypeOf(workspace, node), initializer && valueOfAny(workspace, [initializer]));
  }
  return ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body)
    ? { kind: 'module', node: node.body }
    : undefined;
}

export const valueOfDeclaration = memoizedByNode(evaluateDeclaration, undefined);
