import ts from 'typescript';
import { ownsModule } from '../../dialects/handed.ts';
import { libraryCallAt, mayBeLibraryCall, type ResolvedCall } from '../../ecs/library-calls.ts';
import type { Workspace } from '../../files/workspace.ts';
import { isForeign } from '../../names/imports.ts';
import { treesMatching } from '../../project/mentions.ts';
import { isMemberAccess, lastName, receiverOf, unwrap } from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { valueOf } from '../../values/ask.ts';
import { memberOrigin } from '../../values/members.ts';
import { originOfName } from '../../values/origins.ts';
import type { LibraryCall } from '../../vocabulary/values.ts';

// `bitecs/legacy` gives 0.4 the calls of 0.3, and a project can use both entries side by side.

export const LEGACY_NAME = 'bitECS 0.3';

/** Whether the callee is imported from `bitecs/legacy`, by name or through a namespace. */
export function isFromLegacyEntry({ workspace, node }: LibraryCall): boolean {
  const callee = unwrap(node.expression);
  const owner = isMemberAccess(callee) ? unwrap(callee.expression) : undefined;
  const origin = owner && memberOrigin(workspace, valueOf(workspace, owner), lastName(callee) ?? '');
  const name = owner ?? callee;
  const source = origin ?? (ts.isIdentifier(name) ? originOfName(workspace, name) : undefined);
  return source !== undefined && isForeign(source) && source.specifier === 'bitecs/legacy';
}

/** Whether `addComponent` and its like take the component before the entity here, as in 0.3. */
export function takesComponentFirst(call: LibraryCall): boolean {
  return call.dialect.name === LEGACY_NAME || isFromLegacyEntry(call);
}

/** The calls of an export of the library, in the files of the project that match `files`. */
export function callsOfExport(
  workspace: Workspace,
  root: string,
  name: string,
  files: RegExp,
): ResolvedCall[] {
  return treesMatching(workspace, root, files)
    .flatMap((tree) => within(tree, 'calls'))
    .flatMap((node) => {
      const isCandidate = !receiverOf(node) || lastName(node.expression) === name;
      const call =
        isCandidate && mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
      return call?.name === name && ownsModule(call.dialect, 'bitecs') ? [call] : [];
    });
}
