import ts from 'typescript';
import { subjectOf } from '../ecs/subjects.ts';
import { cachedInTree } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { isConstant, referencesTo } from '../names/scopes.ts';
import {
  assignmentTo,
  isAssignment,
  isNullish,
  isStepped,
  unpackingInto,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { graphAround, stepAt } from './graph.ts';
import { solve } from './solver.ts';

/** A variable's declaration, or an assignment or a step of it. */
type Definition = ts.Node;

/** More than this count as "any value", which keeps the states small. */
const MAX_DEFINITIONS = 8;
const ANY_VALUE: readonly Definition[] = [];

function definitionsOf(variable: ts.Node): Definition[] {
  const later = isConstant(variable) ? [] : referencesTo(variable);
  return [
    variable,
    ...later.flatMap(
      (use) => assignmentTo(use) ?? unpackingInto(use) ?? (isStepped(use) ? wrapped(use).parent : []),
    ),
  ];
}

function either(known: readonly Definition[], added: readonly Definition[]): readonly Definition[] {
  if (known === ANY_VALUE || added === ANY_VALUE) return ANY_VALUE;
  const all = [...new Set([...known, ...added])];
  if (all.length > MAX_DEFINITIONS) return ANY_VALUE;
  return all.length === known.length ? known : all;
}

const reachingOf = cachedInTree((variable: ts.Node): ((use: ts.Node) => readonly Definition[]) => {
  const all = definitionsOf(variable);
  if (all.length === 1) return () => all;
  const graph = graphAround(variable);
  const everywhere = all.length > MAX_DEFINITIONS ? ANY_VALUE : all;
  // Another function can assign it, or read it, at any time.
  if (all.some((one) => graphAround(one) !== graph)) return () => everywhere;
  const reaching = solve(graph, {
    entry: [variable],
    join: either,
    transfers: all.map((one) => [stepAt(one, graph), () => [one]]),
  });
  return (use) => (graphAround(use) === graph ? (reaching(stepAt(use, graph)) ?? ANY_VALUE) : everywhere);
});

/** The definitions from which a use of a variable can have its value. Empty if that cannot be told. */
export function definitionsReaching(variable: ts.Node, use: ts.Node): readonly Definition[] {
  return reachingOf(variable)(use);
}

/** The expression whose value a definition gives the variable, where it is simply that. */
export function valueGivenBy(definition: Definition): ts.Expression | undefined {
  if (ts.isVariableDeclaration(definition)) return definition.initializer;
  const isPlain = isAssignment(definition) && definition.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isPlain &&
    !ts.isArrayLiteralExpression(definition.left) &&
    !ts.isObjectLiteralExpression(definition.left)
    ? definition.right
    : undefined;
}

export const isRedefined = cachedInTree((variable: ts.Node): boolean => definitionsOf(variable).length > 1);

/** Whether an expression is what the caller passed for a parameter, and nothing that has been assigned to it since. */
export function isAsPassed(workspace: Workspace, node: ts.Node, parameter: ts.ParameterDeclaration): boolean {
  if (subjectOf(workspace, node) !== parameter) return false;
  const [only, ...others] = definitionsReaching(parameter, node);
  return only === parameter && others.length === 0;
}

/** The expressions from which a variable can have its value at a use, `null` aside. Absent if some cannot be told. */
export function sourcesOf(variable: ts.Node, use: ts.Node): ts.Expression[] | undefined {
  const branchesOf = (node: ts.Expression): ts.Expression[] =>
    ts.isConditionalExpression(node)
      ? [node.whenTrue, node.whenFalse].map(unwrap).flatMap(branchesOf)
      : [node];
  const isEmpty = (definition: Definition): boolean =>
    ts.isVariableDeclaration(definition) &&
    !definition.initializer &&
    ts.isVariableStatement(definition.parent.parent);
  const values = definitionsReaching(variable, use)
    .filter((one) => !isEmpty(one))
    .map(valueGivenBy);
  if (values.length === 0 || !values.every((value) => value !== undefined)) return undefined;
  return values
    .map(unwrap)
    .flatMap(branchesOf)
    .filter((value) => !isNullish(value));
}
