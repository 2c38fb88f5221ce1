import type ts from 'typescript';
import {
  argumentsOf,
  isCall,
  libraryCallAt,
  aliasedBy,
  subjectOf,
  type QueryValue,
  type Workspace,
} from '../../packages/model/index.ts';

/** Whether the library gives these entities once, and not for as long as they match. */
export function isHandedOutOnce(workspace: Workspace, { dialect, phase, view }: QueryValue): boolean {
  const lists = dialect.turns?.listsOnce;
  if (!lists?.modifiers) return lists !== undefined && phase !== 'current';
  const isTracking = (term: ts.Node): boolean => {
    const source = subjectOf(workspace, term);
    const call = aliasedBy(source) ?? source;
    return isCall(call) && lists.modifiers!.includes(libraryCallAt(workspace, call)?.name ?? '');
  };
  return view !== undefined && isCall(view.node) && argumentsOf(view.node).some(isTracking);
}
