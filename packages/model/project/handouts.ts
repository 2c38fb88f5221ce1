import ts from 'typescript';
import { dialectsAround } from '../dialects/in-use.ts';
import { operationAt, operationsIn } from '../ecs/operations.ts';
import { readTerms } from '../ecs/terms.ts';
import { groupedBy } from '../files/lists.ts';
import { memoized, memoizedByNode } from '../files/memo.ts';
import { isTestFile, sourcePathsOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { usesOfObject } from '../flow/object-uses.ts';
import type { ObjectUse } from '../flow/object-writes.ts';
import { declarationOf, isConstant } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import { contains, declaredName, isCall, isNullish, lastName, returnedBy, unwrap } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf } from '../values/callers.ts';
import { findMember } from '../values/members.ts';
import type { Lending, MemberPath } from '../vocabulary/data-handling.ts';
import type { Operation } from '../vocabulary/operation.ts';
import type { Component, Dialect } from '../vocabulary/values.ts';
import { ecsTreeOf } from './catalog.ts';

/** A place where code gets hold of a component's data. */
export interface Handout extends Lending {
  readonly component: Component;
  /** The expression that gives the data, or the parameter that receives it. */
  readonly holder: ts.Node;
  readonly entity?: ts.Node;
  /** Present where the holder is the operation itself. */
  readonly operation?: Operation;
  /** The component's name in the source. */
  readonly mention: ts.Node;
  narrow?(path: MemberPath): MemberPath | undefined;
}

export function componentNamedBy(
  workspace: Workspace,
  dialect: Dialect,
  mention: ts.Node,
): Component | undefined {
  const { terms, isComplete } = readTerms({ workspace, dialect }, [mention]);
  return isComplete && terms.length === 1 ? terms[0]!.component : undefined;
}

function handoutOf(workspace: Workspace, operation: Operation | undefined): Handout | undefined {
  const [named] = operation?.kind === 'get' ? operation.components : [];
  if (!operation || !named) return undefined;
  const { node, entity, isMutable } = operation;
  const { component, node: mention } = named;
  const value = valueOf(workspace, node);
  const start = value?.kind === 'data' ? value.path : undefined;
  const { lendingOf = () => ({}) } = component.dialect.dataHandling ?? {};
  const lending = start && lendingOf(workspace, component, node);
  if (!start || !lending) return undefined;
  return {
    heardDepth: isMutable ? Infinity : undefined,
    ...lending,
    component,
    holder: node,
    entity,
    operation,
    mention,
    narrow: start.length > 0 ? (path) => [...start, ...path] : undefined,
  };
}

/** The data that a helper gets and returns, and that nothing else keeps. */
const handoutReturnedBy: (workspace: Workspace, fn: FunctionNode) => Handout | undefined = memoizedByNode(
  (workspace, fn: FunctionNode): Handout | undefined => {
    const [result, ...others] = returnedBy(fn).filter((one) => !isNullish(one));
    if (!result || others.length > 0) return undefined;
    const returned = unwrap(result);
    const variable = ts.isIdentifier(returned) ? declarationOf(returned) : undefined;
    const isKept = variable && ts.isVariableDeclaration(variable) && isConstant(variable);
    const source = isKept && variable.initializer ? unwrap(variable.initializer) : returned;
    if (!contains(fn, source)) return undefined;
    const handout = handoutOf(workspace, operationAt(workspace, source)) ?? passedOnAt(workspace, source);
    const escapes = handout ? usesOfObject(workspace, source).filter(({ kind }) => kind === 'escape') : [];
    return escapes.every(({ node, path }) => path.length > 0 || unwrap(node) === returned)
      ? handout
      : undefined;
  },
  undefined,
);

function getterAt(workspace: Workspace, node: ts.Node): FunctionNode | undefined {
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const member = findMember(workspace, valueOf(workspace, node.expression), node.name.text)?.declaration;
  return member && ts.isGetAccessor(member) ? (member as FunctionNode) : undefined;
}

/** A call of such a helper, or a use of such a getter. */
function passedOnAt(workspace: Workspace, node: ts.Node): Handout | undefined {
  const fn = isCall(node) ? calleeOf(workspace, node) : getterAt(workspace, node);
  const inner =
    fn && valueOf(workspace, node)?.kind === 'data' ? handoutReturnedBy(workspace, fn) : undefined;
  return inner && { ...inner, holder: node, entity: undefined, operation: undefined };
}

function offeredAt(workspace: Workspace, call: Call): Handout[] {
  return dialectsAround(workspace, call).flatMap((dialect) =>
    (dialect.dataHandling?.offersAt?.(workspace, call) ?? []).flatMap((offer) => {
      const component = componentNamedBy(workspace, dialect, offer.mention);
      return component ? [{ ...offer, component }] : [];
    }),
  );
}

/** The handouts that a file's code asks for. One to a callback from elsewhere has its holder there. */
export const handoutsIn = memoizedByNode((workspace, tree: ts.SourceFile): readonly Handout[] => {
  const calls = within(tree, 'calls');
  const getters = new Set(within(tree, 'functions').filter(ts.isGetAccessor).map(declaredName));
  const gotten = getters.size > 0 ? within(tree, 'accesses').filter((one) => getters.has(lastName(one))) : [];
  return [
    ...operationsIn(workspace, tree).flatMap((operation) => handoutOf(workspace, operation) ?? []),
    ...[...calls, ...gotten].flatMap((node) => passedOnAt(workspace, node) ?? []),
    ...calls.flatMap((call) => offeredAt(workspace, call)),
  ].sort((a, b) => a.holder.pos - b.holder.pos);
}, []);

/** What code does with the data, with paths that start at the component. */
export function usesOfHandout(workspace: Workspace, handout: Handout): readonly ObjectUse[] {
  const uses = usesOfObject(workspace, handout.holder);
  if (!handout.narrow) return uses;
  return uses.flatMap((use) => {
    const path = handout.narrow!(use.path);
    return path ? [{ ...use, path }] : [];
  });
}

/** A project's handouts by the id of their component. Test files do not count. */
export const handoutsOfProject = memoized(
  (workspace, root: string): ReadonlyMap<string, readonly Handout[]> => {
    const trees = sourcePathsOf(workspace, root).flatMap((path) =>
      isTestFile(workspace, path) ? [] : (ecsTreeOf(workspace, path) ?? []),
    );
    return groupedBy(
      trees.flatMap((tree) => handoutsIn(workspace, tree)),
      ({ component }) => component.id,
    );
  },
  new Map(),
);
