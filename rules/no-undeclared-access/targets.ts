import ts from 'typescript';
import {
  argumentsOf,
  classNodeOf,
  declarationFor,
  declarationOf,
  expressionsOf,
  extendedBy,
  findMember,
  isFunction,
  isMemberAccess,
  isStatic,
  lastName,
  lineageOf,
  memberAround,
  memberNamed,
  memoizedByNode,
  reassignmentsOf,
  receiverOf,
  unwrap,
  usagesOf,
  valueOf,
  valueOfOwnMember,
  type Call,
  type FunctionNode,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';
import { sourceOf, type Run } from './run.ts';

// Which function a call runs, given who is calling.

export type Target = Pick<Run, 'self' | 'maker'> & { readonly code: FunctionNode };

const instanceOf = (node: ts.ClassLikeDeclaration): Value => ({
  kind: 'instance',
  of: { kind: 'class', node },
});

export const subclassesOf = memoizedByNode(
  (workspace, node: ts.ClassLikeDeclaration): readonly ts.ClassLikeDeclaration[] =>
    usagesOf(workspace, declarationFor(node)).flatMap(({ parent }) => {
      const heir = ts.isExpressionWithTypeArguments(parent) ? parent.parent.parent : undefined;
      return heir && ts.isClassLike(heir) ? [heir] : [];
    }),
  [],
);

function isOverridden(workspace: Workspace, node: ts.ClassLikeDeclaration, name: string): boolean {
  const family = new Set(subclassesOf(workspace, node));
  for (const heir of family) {
    if (memberNamed(heir, name)) return true;
    for (const next of subclassesOf(workspace, heir)) family.add(next);
  }
  return false;
}

/** What a component's field holds, by its declared type. */
function heldIn(workspace: Workspace, value: Value | undefined): Value | undefined {
  if (value?.kind !== 'data' || value.path.length === 0) return value;
  return value.path.reduce<Value | undefined>(
    (owner, name) => {
      const member = findMember(workspace, owner, name);
      return member && valueOfOwnMember(workspace, member);
    },
    { ...value, path: [] },
  );
}

function isUnsettledParameter(node: ts.Node): boolean {
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  return declaration !== undefined && ts.isParameter(declaration);
}

/** What an expression is in one run. It is exact where no subclass can stand in its place. */
export function valueIn(
  workspace: Workspace,
  expression: ts.Node,
  from: Run | undefined,
): { readonly value: Value | undefined; readonly isExact: boolean } {
  const { node, run } = sourceOf(workspace, expression, from);
  if (!node) return { value: undefined, isExact: false };
  if (node.kind === ts.SyntaxKind.ThisKeyword && run?.self && !isStatic(memberAround(node) ?? node))
    return { value: instanceOf(run.self), isExact: true };
  const value = valueOf(workspace, node) ?? valueOf(workspace, expression);
  return { value: heldIn(workspace, value), isExact: ts.isNewExpression(node) };
}

function functionOf(value: Value | undefined): FunctionNode | undefined {
  return value?.kind === 'function' && isFunction(value.node) ? value.node : undefined;
}

function memberTarget(workspace: Workspace, owner: Value | undefined, name: string): Target | undefined {
  const member = findMember(workspace, owner, name);
  if (!member) return undefined;
  const { declaration, assigned } = member;
  const self = owner?.kind === 'instance' ? classNodeOf(owner.of) : undefined;
  if (isFunction(declaration)) return { code: declaration, self };
  // A field that is given several functions, or one from outside, may hold any.
  const values = expressionsOf(member);
  const isSettled = values.length === 1 && !assigned.some((one) => isUnsettledParameter(unwrap(one)));
  const code = isSettled ? functionOf(valueOf(workspace, values[0]!)) : undefined;
  return code && { code, self };
}

export function methodOf(
  workspace: Workspace,
  node: ts.ClassLikeDeclaration,
  name: string,
): Target | undefined {
  return memberTarget(workspace, instanceOf(node), name);
}

export function constructorOf(workspace: Workspace, node: ts.ClassLikeDeclaration): FunctionNode | undefined {
  const members = lineageOf(workspace, node).classes.flatMap((one) => [...one.members]);
  return members.filter(ts.isConstructorDeclaration).find(isFunction);
}

function baseAround(workspace: Workspace, node: ts.Node): ts.ClassLikeDeclaration | undefined {
  const owner = ts.findAncestor(node, ts.isClassLike);
  const base = owner && extendedBy(owner);
  return base && classNodeOf(valueOf(workspace, base));
}

function accessTarget(
  workspace: Workspace,
  access: ts.AccessExpression,
  run: Run | undefined,
): Target | undefined {
  const name = lastName(access);
  if (name === undefined) return undefined;
  if (access.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const base = baseAround(workspace, access);
    const target = base && methodOf(workspace, base, name);
    return target && { ...target, self: run?.self };
  }
  const { value, isExact } = valueIn(workspace, access.expression, run);
  if (value?.kind === 'module') {
    const code = functionOf(valueOf(workspace, access));
    return code && { code };
  }
  const target = memberTarget(workspace, value, name);
  return target?.self && !isExact && isOverridden(workspace, target.self, name) ? undefined : target;
}

/** The function that an expression stands for, or the getter that it runs. */
export function targetOf(
  workspace: Workspace,
  expression: ts.Node,
  from: Run | undefined,
): Target | undefined {
  const { node, run } = sourceOf(workspace, expression, from);
  if (!node) return undefined;
  if (isFunction(node)) return { code: node, self: run?.self, maker: run };
  if (isMemberAccess(node)) return accessTarget(workspace, node, run);
  if (ts.isCallExpression(node) && lastName(node.expression) === 'bind' && argumentsOf(node).length === 1) {
    const bound = receiverOf(node);
    return bound && !ts.isIdentifier(unwrap(bound)) ? targetOf(workspace, bound, run) : undefined;
  }
  const isKnown = ts.isIdentifier(node) && !isUnsettledParameter(node) && !isReassigned(node);
  const code = isKnown ? functionOf(valueOf(workspace, node)) : undefined;
  return code && { code, maker: run };
}

function isReassigned(name: ts.Identifier): boolean {
  const declaration = declarationOf(name);
  return declaration !== undefined && reassignmentsOf(declaration).length > 0;
}

/** What a call runs, and with which arguments. */
export function targetOfCall(
  workspace: Workspace,
  call: Call,
  run: Run,
): (Target & Pick<Run, 'args'>) | undefined {
  const args = argumentsOf(call);
  const isSuper = call.expression.kind === ts.SyntaxKind.SuperKeyword;
  if (isSuper || ts.isNewExpression(call)) {
    const type = isSuper
      ? baseAround(workspace, call)
      : classNodeOf(valueIn(workspace, call.expression, run).value);
    const code = type && constructorOf(workspace, type);
    return code && { code, args, self: isSuper ? run.self : type };
  }
  const direct = targetOf(workspace, call.expression, run);
  if (direct) return { ...direct, args };
  const method = lastName(call.expression);
  const borrowed = method === 'call' || method === 'apply' ? receiverOf(call) : undefined;
  const target = borrowed && targetOf(workspace, borrowed, run);
  if (!target) return undefined;
  const self = args[0]?.kind === ts.SyntaxKind.ThisKeyword ? run.self : undefined;
  return { ...target, self, args: method === 'call' ? args.slice(1) : undefined };
}
