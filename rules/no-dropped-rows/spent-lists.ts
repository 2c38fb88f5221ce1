import ts from 'typescript';
import {
  accessOn,
  bindingOf,
  contains,
  graphAround,
  groupedBy,
  isSize,
  libraryCallAt,
  mayBeLibraryCall,
  mayFollow,
  referencesTo,
  stepAt,
  subjectKey,
  valueOf,
  within,
  type Call,
  type Workspace,
} from '../../packages/model/index.ts';
import { isHandedOutOnce } from './once-lists.ts';

function takesList(workspace: Workspace, call: Call): boolean {
  const list = mayBeLibraryCall(workspace, call) ? valueOf(workspace, call) : undefined;
  if (list?.kind !== 'query' || list.form === 'definition' || !list.dialect.turns?.listsOnce?.isTakenByCall)
    return false;
  // A method of the result, such as `sort`, asks the library for nothing.
  const name = libraryCallAt(workspace, call)?.name;
  return name !== undefined && !name.startsWith('query.') && isHandedOutOnce(workspace, list);
}

function isOnlyCounted(list: ts.Node): boolean {
  const variable = bindingOf(list);
  const isNamed = variable && ts.isVariableDeclaration(variable) && ts.isIdentifier(variable.name);
  const uses = isNamed ? referencesTo(variable) : [list];
  return uses.length > 0 && uses.every((use) => isSize(accessOn(use)));
}

/** A call for a list that the same function has just taken, only to count it. */
export interface SpentList {
  readonly call: Call;
  readonly first: Call;
}

export function spentListsIn(workspace: Workspace, tree: ts.SourceFile): SpentList[] {
  const takings = within(tree, 'calls').filter((call) => takesList(workspace, call));
  return [...groupedBy(takings, graphAround)].flatMap(([graph, own]) =>
    [...groupedBy(own, (call) => subjectKey(workspace, call)).values()].flatMap((calls) => {
      const first = calls.find(isOnlyCounted);
      if (!first) return [];
      const isSpent = mayFollow(graph, [stepAt(first, graph)]);
      const call = calls.find(
        (one) => !contains(one, first) && !isOnlyCounted(one) && isSpent(stepAt(one, graph)),
      );
      return call ? [{ call, first }] : [];
    }),
  );
}
