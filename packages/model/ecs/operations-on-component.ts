import type ts from 'typescript';
import { entryIn } from '../files/lists.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Operation } from '../vocabulary/operation.ts';
import { operationsIn } from './operations.ts';

const operationsByKey = memoizedByNode(
  (workspace, scope: ts.Node): ReadonlyMap<string, readonly Operation[]> => {
    const operations = new Map<string, Operation[]>();
    for (const operation of operationsIn(workspace, scope)) {
      for (const {
        component: { id },
      } of operation.components)
        for (const key of [`any ${id}`, `${operation.kind} ${id}`])
          entryIn(operations, key, () => []).push(operation);
    }
    return operations;
  },
  new Map(),
);

/** The operations in `scope` that name a component, in the order in which they end. */
export function operationsOn(
  workspace: Workspace,
  scope: ts.Node,
  componentId: string,
  kind: Operation['kind'] | 'any' = 'any',
): readonly Operation[] {
  return operationsByKey(workspace, scope).get(`${kind} ${componentId}`) ?? [];
}
