import ts from 'typescript';
import { subjectKey } from '../ecs/subjects.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf, referencesTo } from '../names/scopes.ts';
import { accessOn, bindingOf, isAssignment, unwrap, wrapped } from '../syntax/nodes.ts';
import { definitionsReaching } from './definitions.ts';
import type { Fact } from './implications.ts';
import { Prover } from './prover.ts';

const PRESENT = 'present';
const MAX_COPIES = 3;

const presence = new Prover((workspace) => {
  const about = (name: ts.Node): Fact[] =>
    ts.isIdentifier(name) ? [{ subject: subjectKey(workspace, name), detail: PRESENT }] : [];
  return {
    shownBy(test, isTruthy) {
      const isInstance =
        ts.isBinaryExpression(test) && test.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
      return isTruthy ? about(unwrap(isInstance ? test.left : test)) : [];
    },
    concerns: ts.isIdentifier,
  };
});

function throughVariable(
  workspace: Workspace,
  variable: ts.Node,
  definition: ts.Node,
  depth: number,
): ts.Node[] {
  const { name, initializer } = variable as ts.BindingElement;
  if (ts.isBindingElement(variable) && initializer) return [];
  if (!ts.isIdentifier(name)) return [name];
  // Where another value can arrive too, the code may have put it there for the case that this one is missing.
  const holdsOnlyThis = (use: ts.Node): boolean => {
    const reaching = definitionsReaching(variable, use);
    const isBlank = (one: ts.Node): boolean => one === variable && !initializer;
    return reaching.includes(definition) && reaching.every((one) => one === definition || isBlank(one));
  };
  return referencesTo(variable)
    .filter(holdsOnlyThis)
    .flatMap((use) =>
      dereferencesOf(workspace, use, depth + 1).filter(
        (place) => !presence.holdsAt(workspace, use, PRESENT, place),
      ),
    );
}

/** The places that would throw if `node` gave `undefined`, and where nothing has checked that it did not. */
export function dereferencesOf(workspace: Workspace, node: ts.Node, depth = 0): ts.Node[] {
  if (depth > MAX_COPIES) return [];
  if (ts.isBindingElement(node)) return throughVariable(workspace, node, node, depth);
  const access = accessOn(node);
  if (access) return access.questionDotToken ? [] : [access];
  if (ts.isForOfStatement(wrapped(node).parent)) return [node];
  const binding = bindingOf(node);
  const variable =
    binding && isAssignment(binding) && ts.isIdentifier(binding.left) ? declarationOf(binding.left) : binding;
  return variable && ts.isVariableDeclaration(variable)
    ? throughVariable(workspace, variable, binding!, depth)
    : [];
}
