import ts from 'typescript';
import { cachedInTree } from '../files/memo.ts';
import { isConstant, referencesTo } from '../names/scopes.ts';
import { assignmentTo, isAssignment, isStepped, wrapped } from '../syntax/nodes.ts';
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
    ...later.flatMap((use) => assignmentTo(use) ?? (isStepped(use) ? wrapped(use).parent : [])),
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
  return isAssignment(definition) && definition.operatorToken.kind === ts.SyntaxKind.EqualsToken
    ? definition.right
    : undefined;
}
