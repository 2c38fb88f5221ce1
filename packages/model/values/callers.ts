import ts from 'typescript';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor } from '../names/exports.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import { callOf, isFunction } from '../syntax/nodes.ts';
import { classNodeOf } from '../vocabulary/value-kinds.ts';
import { valueOf } from './ask.ts';
import { lineageOf } from './lineage.ts';
import { usagesOf } from './usages.ts';

function findReferences(
  workspace: Workspace,
  fn: FunctionNode,
  reach: 'file' | 'project',
): readonly ts.Node[] {
  const declaration = declarationFor(ts.isConstructorDeclaration(fn) ? fn.parent : fn);
  const usages = usagesOf(workspace, declaration, reach);
  return ts.isConstructorDeclaration(fn) ? usages.filter((usage) => callOf(usage)) : usages;
}

const referencesInFile = memoizedByNode(
  (workspace, fn: FunctionNode) => findReferences(workspace, fn, 'file'),
  [],
);
const referencesInProject = memoizedByNode(
  (workspace, fn: FunctionNode) => findReferences(workspace, fn, 'project'),
  [],
);

/** The expressions that name a function: to call it, or to hand it on. */
export function referencesToFunction(
  workspace: Workspace,
  fn: FunctionNode,
  reach: 'file' | 'project',
): readonly ts.Node[] {
  return reach === 'file' ? referencesInFile(workspace, fn) : referencesInProject(workspace, fn);
}

/** The project's own function that a call runs, if it is known. */
export function calleeOf(workspace: Workspace, call: Call): FunctionNode | undefined {
  const callee = valueOf(workspace, call.expression);
  if (callee?.kind === 'function') return isFunction(callee.node) ? callee.node : undefined;
  const type = ts.isNewExpression(call) ? classNodeOf(callee) : undefined;
  const members = type ? lineageOf(workspace, type).classes.flatMap((node) => [...node.members]) : [];
  return members.filter(ts.isConstructorDeclaration).find(isFunction);
}
