import ts from 'typescript';
import { declarationOf, reassignmentsOf, referencesTo } from '../names/scopes.ts';
import { accessOn, bindingOf, isAssignment, isNullish, unwrap, wrapped } from '../syntax/nodes.ts';
import { holdsAt, type Claim } from './guards.ts';

function isTruthy(variable: ts.Node): Claim {
  const isVariable = (node: ts.Node): boolean => ts.isIdentifier(node) && declarationOf(node) === variable;
  return {
    followsFrom: (expression, outcome) => outcome && isVariable(expression),
    // `if (!body) body = new Body()`
    isEstablishedBy: (expression) =>
      isAssignment(expression) &&
      isVariable(expression.left) &&
      !isNullish(expression.right) &&
      !ts.isCallExpression(unwrap(expression.right)),
  };
}

function throughVariable(variable: ts.Node, depth: number): ts.Node[] {
  const { name, initializer } = variable as ts.BindingElement;
  if (ts.isBindingElement(variable) && initializer) return [];
  if (!ts.isIdentifier(name)) return [name];
  if (reassignmentsOf(variable).length + (initializer ? 1 : 0) > 1) return [];
  const present = isTruthy(variable);
  return referencesTo(variable)
    .flatMap((reference) => dereferencesOf(reference, depth + 1))
    .filter((place) => !holdsAt(present, place));
}

/** The places that would throw if `node` gave `undefined`, and where nothing has checked that it did not. */
export function dereferencesOf(node: ts.Node, depth = 0): ts.Node[] {
  if (depth > 3) return [];
  if (ts.isBindingElement(node)) return throughVariable(node, depth);
  const access = accessOn(node);
  if (access) return access.questionDotToken ? [] : [access];
  const { parent } = wrapped(node);
  if (ts.isForOfStatement(parent)) return [node];
  const binding = bindingOf(node);
  const variable =
    binding && isAssignment(binding) && ts.isIdentifier(binding.left) ? declarationOf(binding.left) : binding;
  return variable && ts.isVariableDeclaration(variable) ? throughVariable(variable, depth) : [];
}
