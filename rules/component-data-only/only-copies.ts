import ts from 'typescript';
import {
  argumentsOf,
  calleeOf,
  contains,
  declarationOf,
  enclosingFunction,
  engineOfValue,
  isAssignment,
  isMemberAccess,
  isOrdering,
  lastName,
  operationAt,
  receiverOf,
  serviceOfValue,
  unwrap,
  valueOf,
  within,
  type Call,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

// Tells the functions of a component that only move data from those that decide or act.

const Kind = ts.SyntaxKind;

const COPYING_METHOD = /^(?:assign|freeze|copy\w*|set|fill|fromArray|reset|clear)$/;
const MAX_CALL_DEPTH = 2;

/** `a`, `a.b` and `a.b()` for `a.b().c`, outermost first. */
function* chainOf(expression: ts.Node): Generator<ts.Node> {
  for (let link = unwrap(expression); ; link = unwrap(link.expression)) {
    yield link;
    if (!isMemberAccess(link) && !ts.isCallExpression(link)) return;
  }
}

function rootOf(expression: ts.Node): ts.Node {
  return [...chainOf(expression)].at(-1)!;
}

function isLocalTo(fn: FunctionNode, node: ts.Node): boolean {
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  return declaration !== undefined && contains(fn, declaration);
}

/** Whether a call goes through an entity, a world, an engine or a service. */
function reachesOut(workspace: Workspace, call: Call): boolean {
  if (operationAt(workspace, call)) return true;
  return [...chainOf(call.expression)].slice(1).some((link) => {
    const value = valueOf(workspace, link);
    return (
      value?.kind === 'entity' ||
      value?.kind === 'world' ||
      (serviceOfValue(value) ?? engineOfValue(workspace, value)) !== undefined
    );
  });
}

function isLogicalCall(workspace: Workspace, call: Call, depth: number): boolean {
  if (ts.isNewExpression(call) || call.expression.kind === Kind.SuperKeyword) return false;
  if (reachesOut(workspace, call)) return true;
  const callee = valueOf(workspace, call.expression);
  const global = callee?.kind === 'foreign' && callee.specifier === '' ? callee.name : '';
  if (/^Math\.(?:min|max|random)$|\.now$/.test(global)) return true;
  if (global.startsWith('console.')) return false;
  const name = lastName(call.expression) ?? '';
  const own = calleeOf(workspace, call);
  const isOnSelf = receiverOf(call)?.kind === Kind.ThisKeyword;
  if (ts.isExpressionStatement(call.parent) && !(own && isOnSelf))
    return !COPYING_METHOD.test(name) && !argumentsOf(call).some(ts.isFunctionLike);
  return (
    own !== undefined && name !== 'clone' && depth < MAX_CALL_DEPTH && !onlyCopies(workspace, own, depth + 1)
  );
}

function decides(condition: ts.Expression): boolean {
  const node = unwrap(condition);
  if (ts.isPrefixUnaryExpression(node)) return decides(node.operand);
  if (!ts.isBinaryExpression(node)) return false;
  // How many values were given is no decision about them.
  const weighs = isOrdering(node) && ![node.left, node.right].some((side) => lastName(side) === 'length');
  return weighs || decides(node.left) || decides(node.right);
}

function hasDecision(node: ts.Node): boolean {
  if (ts.isSwitchStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node)) return true;
  if (ts.isIfStatement(node) && decides(node.expression)) return true;
  if (ts.isConditionalExpression(node) && decides(node.condition)) return true;
  return node.forEachChild((child) => !ts.isFunctionLike(child) && hasDecision(child)) ?? false;
}

/** Whether a constructor or setter does no more than store what it is given, with defaults, copies and conversions. */
export function onlyCopies(workspace: Workspace, fn: FunctionNode, depth = 0): boolean {
  const { body } = fn;
  if (!body) return true;
  const isOwn = (node: ts.Node): boolean => enclosingFunction(node) === fn;
  const changesOthers = ({ left }: ts.BinaryExpression): boolean =>
    ts.isIdentifier(rootOf(left)) && !isLocalTo(fn, rootOf(left));
  return (
    !hasDecision(body) &&
    !within(body, 'assignments').filter(isOwn).some(changesOthers) &&
    !within(body, 'calls')
      .filter(isOwn)
      .some((call) => isLogicalCall(workspace, call, depth))
  );
}

/** Whether a getter only derives a value from its component's data. */
export function isPure(workspace: Workspace, getter: FunctionNode): boolean {
  const changes = (node: ts.Node): boolean => {
    const isStep =
      (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
      /\+\+|--/.test(ts.tokenToString(node.operator) ?? '');
    const target = isStep ? node.operand : isAssignment(node) ? node.left : undefined;
    const root = target && rootOf(target);
    const isOutside =
      root !== undefined &&
      (root.kind === Kind.ThisKeyword || (ts.isIdentifier(root) && !isLocalTo(getter, root)));
    return isOutside || (node.forEachChild(changes) ?? false);
  };
  const acts = (call: Call): boolean =>
    reachesOut(workspace, call) ||
    (ts.isExpressionStatement(call.parent) && rootOf(call).kind === Kind.ThisKeyword);
  return !changes(getter) && !within(getter, 'calls').some(acts);
}
