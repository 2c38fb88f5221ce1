import ts from 'typescript';
import {
  accessesOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  calleeOf,
  callTaking,
  declarationOf,
  declaredName,
  exportedNamesOf,
  hasModifier,
  hasSubclasses,
  hasUnseenUsers,
  isAssignment,
  isInType,
  isStepped,
  isThisAccess,
  lastName,
  namesWithin,
  receiverOf,
  referencesTo,
  usagesOf,
  wrapped,
  type Workspace,
} from '../../packages/model/index.ts';

// Where a value goes next, for analyses that must account for every use of it.

const PASSES_ON = /^(?:(?:&&|\|\||\?\?)=?|,|=)$/;

/** Whether code only tests the value, compares it or computes with it, and keeps no hold on it. */
export function isOnlyInspected(node: ts.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent)) {
    const operator = ts.tokenToString(parent.operatorToken.kind)!;
    return !PASSES_ON.test(operator) || (parent.left === outer && /^&&$|=$/.test(operator));
  }
  const call = callTaking(node);
  return (
    isInType(node) ||
    (call !== undefined && lastName(receiverOf(call) ?? call) === 'Math') ||
    (ts.isConditionalExpression(parent) && parent.condition === outer) ||
    (ts.isElementAccessExpression(parent) && parent.argumentExpression === outer) ||
    [
      ts.isIfStatement,
      ts.isWhileStatement,
      ts.isSwitchStatement,
      ts.isExpressionStatement,
      ts.isPrefixUnaryExpression,
      ts.isTypeOfExpression,
      ts.isTemplateSpan,
    ].some((is) => is(parent))
  );
}

/** Whether an expression is assigned, stepped or deleted, as a part of a pattern too. */
export function isChanged(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  const isInPattern = [
    ts.isArrayLiteralExpression,
    ts.isObjectLiteralExpression,
    ts.isPropertyAssignment,
    ts.isSpreadElement,
  ].some((is) => is(parent));
  return isInPattern
    ? isChanged(parent)
    : assignmentTo(node) !== undefined || isStepped(node) || ts.isDeleteExpression(parent);
}

function usesOfField(workspace: Workspace, field: ts.Node, name: string): ts.Node[] | undefined {
  const owner = ts.findAncestor(field, ts.isClassLike);
  if (!owner) return undefined;
  if (name.startsWith('#') || hasModifier(field, ts.SyntaxKind.PrivateKeyword)) {
    const mentions = namesWithin(owner, name).map(({ parent }) => parent);
    return mentions.filter(
      (one) =>
        (ts.isPropertyAccessExpression(one) && one.name.text === name) ||
        (ts.isBindingElement(one) &&
          (one.parent.parent as ts.VariableDeclaration).initializer?.kind === ts.SyntaxKind.ThisKeyword),
    );
  }
  if (hasUnseenUsers(workspace, owner)) return undefined;
  return [...accessesOn(workspace, field, [owner], name)];
}

function mayBeOverridden(workspace: Workspace, method: ts.Node): boolean {
  const { parent: owner } = method;
  const isPrivate =
    declaredName(method)?.startsWith('#') || hasModifier(method, ts.SyntaxKind.PrivateKeyword);
  return !isPrivate && ts.isClassLike(owner) && hasSubclasses(workspace, owner);
}

function usesOfDeclaration(workspace: Workspace, declaration: ts.Node): readonly ts.Node[] | undefined {
  const { name, dotDotDotToken } = declaration as ts.ParameterDeclaration;
  if (!name || dotDotDotToken) return undefined;
  if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) return [name];
  const text = declaredName(declaration) ?? '';
  if (ts.isPropertyDeclaration(declaration)) return usesOfField(workspace, declaration, text);
  if (ts.isParameterPropertyDeclaration(declaration, declaration.parent)) {
    const asField = usesOfField(workspace, declaration, text);
    return asField && [...asField, ...referencesTo(declaration)];
  }
  if (exportedNamesOf(declaration).length === 0) return referencesTo(declaration);
  return hasUnseenUsers(workspace, declaration) ? undefined : usagesOf(workspace, declaration);
}

/**
 * The declarations and expressions that get the value of an expression or a declaration.
 * `undefined` if it goes somewhere that cannot be followed.
 */
export function nextHoldersOf(workspace: Workspace, node: ts.Node): readonly ts.Node[] | undefined {
  if (!ts.isExpression(node)) return usesOfDeclaration(workspace, node);
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isConditionalExpression(parent) || (ts.isBinaryExpression(parent) && !isAssignment(parent)))
    return [parent];
  const binding = bindingOf(node);
  if (binding && isAssignment(binding)) {
    const { left } = binding;
    if (isThisAccess(left))
      return usesOfField(workspace, left, left.name.text)?.filter((use) => !assignmentTo(use));
    const variable = ts.isIdentifier(left) ? declarationOf(left) : undefined;
    return variable && [variable, binding];
  }
  if (binding)
    return ts.isVariableDeclaration(binding) || ts.isPropertyDeclaration(binding) ? [binding] : undefined;
  const call = callTaking(node);
  const callee = call && calleeOf(workspace, call);
  const parameter =
    callee && !mayBeOverridden(workspace, callee)
      ? callee.parameters[argumentsOf(call).indexOf(outer as ts.Expression)]
      : undefined;
  return parameter && [parameter];
}
