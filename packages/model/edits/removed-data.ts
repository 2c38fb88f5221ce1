import ts from 'typescript';
import { directoryOf } from '../files/paths.ts';
import { versionAt } from '../files/versions.ts';
import type { Workspace } from '../files/workspace.ts';
import { pathOf } from '../syntax/nodes.ts';
import type { Operation } from '../vocabulary/operation.ts';
import { appendItem, type Edit } from './edit.ts';

/** Makes a read find a component that has just been removed too, where one more argument does that. */
export function readRemovedData(workspace: Workspace, { node, dialect }: Operation): Edit[] | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const version = versionAt(workspace, directoryOf(pathOf(node)), dialect.modules[0]!);
  const argument = dialect.phrasebook.removedDataArgument?.(node, version);
  return argument === undefined ? undefined : [appendItem(node.arguments, node, argument)];
}
