import type ts from 'typescript';
import {
  enclosingFunction,
  entryOf,
  lastName,
  libraryCallAt,
  LISTENER,
  mayBeLibraryCall,
  within,
  type Call,
  type Workspace,
} from '../../packages/model/index.ts';
import { repetitionAt, type Repetition } from './repetition.ts';

/** A call whose result the library keeps for good, in code that runs again and again. */
export interface QueryLeak {
  readonly node: Call;
  readonly cause: Exclude<Repetition, 'presumed'>;
}

function isSubscription(call: Call): boolean {
  const name = lastName(call.expression) ?? '';
  return LISTENER.test(name) || /^(?:on[A-Z]|add$)/.test(name);
}

export function queryLeaksIn(workspace: Workspace, tree: ts.SourceFile): QueryLeak[] {
  return within(tree, 'calls').flatMap((node): QueryLeak[] => {
    const call =
      enclosingFunction(node) && mayBeLibraryCall(workspace, node)
        ? libraryCallAt(workspace, node)
        : undefined;
    const cause = call && entryOf(call.dialect.retained, call.name)?.(call) && repetitionAt(workspace, node);
    if (cause !== 'presumed') return cause ? [{ node, cause }] : [];
    // An engine that loops over nothing and only subscribes is started once.
    return isSubscription(node) ? [] : [{ node, cause: 'frame' }];
  });
}
