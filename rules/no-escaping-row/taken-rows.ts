import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  bindingOf,
  callOf,
  callTaking,
  elementOf,
  isAssignment,
  isBorrowedWhole,
  lastName,
  parameterTaking,
  referencesTo,
  unwrap,
  valueOf,
  wrapped,
  type QueryValue,
  type Workspace,
} from '../../packages/model/index.ts';

// The ways in which the language runs a loop by itself, and keeps what each step gave.

/** `[...query]` and `Array.from(query)` give one reused row many times over. */
function isCollected(workspace: Workspace, node: ts.Node): boolean {
  const taker = callTaking(node);
  if (!taker) return ts.isSpreadElement(wrapped(node).parent);
  const callee = valueOf(workspace, taker.expression);
  if (callee?.kind !== 'foreign' || argumentsOf(taker)[0] !== wrapped(node)) return false;
  if (callee.name === 'Iterator.from') {
    const method = accessOn(taker);
    return method !== undefined && lastName(method) === 'toArray' && callOf(method) !== undefined;
  }
  const isPlainCopy = /^(?:Array\.from|Set)$/.test(callee.name) && argumentsOf(taker).length === 1;
  return isPlainCopy || /^(?:Object|Map)\.groupBy$/.test(callee.name);
}

/** A pattern inside the pattern is read during its row's step, so `[{ id }]` keeps nothing that is borrowed. */
function keepsLoan(workspace: Workspace, part: ts.ArrayBindingElement): boolean {
  if (!ts.isBindingElement(part)) return false;
  if (!ts.isIdentifier(part.name)) return part.name.elements.some((inner) => keepsLoan(workspace, inner));
  const isRow = ts.isArrayBindingPattern(part.parent) && !ts.isBindingElement(part.parent.parent);
  // To ask only whether there is a row reads none of its data.
  const isRead = referencesTo(part).some((use) => !isOnlyTested(use));
  return isRead && (isRow || isBorrowedWhole(valueOf(workspace, part)));
}

function isOnlyTested(use: ts.Node): boolean {
  const { parent } = wrapped(use);
  return ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent);
}

/** `const [a, b] = query`, also in an assignment or a parameter. */
function isUnpacked(workspace: Workspace, node: ts.Node): boolean {
  const binding = bindingOf(node) ?? parameterTaking(workspace, node);
  if (binding && isAssignment(binding)) {
    const target = unwrap(binding.left);
    const keepsRow = (one: ts.Node): boolean =>
      !ts.isOmittedExpression(one) && !ts.isObjectLiteralExpression(one);
    return ts.isArrayLiteralExpression(target) && target.elements.some(keepsRow);
  }
  const pattern =
    binding && (ts.isVariableDeclaration(binding) || ts.isParameter(binding)) ? binding.name : undefined;
  return (
    pattern !== undefined &&
    ts.isArrayBindingPattern(pattern) &&
    pattern.elements.some((part) => keepsLoan(workspace, part))
  );
}

/** How the code around a query takes rows out of it for longer than their step, if it does. */
export function takingOfRows(
  workspace: Workspace,
  node: ts.Node,
  query: QueryValue,
): 'collected' | 'unpacked' | undefined {
  const element = query.form === 'query' ? elementOf(query) : undefined;
  if (element?.kind !== 'row' || element.lifetime !== 'step') return undefined;
  if (isCollected(workspace, node)) return 'collected';
  return isUnpacked(workspace, node) ? 'unpacked' : undefined;
}
