import type ts from 'typescript';
import {
  aliasedBy,
  assignmentTo,
  runsLeadingTo,
  startsLater,
  subjectOf,
  valueOf,
  type Engine,
  type Holder,
  type Workspace,
} from '../../packages/model/index.ts';

/** Whether an entity was met in a query. */
function isFound(workspace: Workspace, node: ts.Node): boolean {
  const subject = subjectOf(workspace, node);
  return [node, subject, aliasedBy(subject)].some((one) => {
    const value = one && valueOf(workspace, one);
    return value?.kind === 'entity' && value.from !== undefined;
  });
}

/** A variable that names one thing of the scene, where that is the library's way, and remembers no result of a search. */
export function isHandle(workspace: Workspace, { dialect }: Engine, { value, uses }: Holder): boolean {
  if (
    !dialect.facts.keepsHandles ||
    (value !== undefined && value.kind !== 'entity' && value.kind !== 'primitive')
  )
    return false;
  const isFoundInPlay = (given: ts.Node): boolean =>
    isFound(workspace, given) && runsLeadingTo(workspace, given).some((fn) => startsLater(workspace, fn));
  return !uses.flatMap((use) => assignmentTo(use)?.right ?? []).some(isFoundInPlay);
}
