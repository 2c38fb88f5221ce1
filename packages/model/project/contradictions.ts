import ts from 'typescript';
import { provides } from '../ecs/provided-components.ts';
import { subjectKey } from '../ecs/subjects.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Term, View } from '../vocabulary/values.ts';

/** An exclusion that leaves a view nothing to match, with the terms that it cancels. */
export interface Contradiction {
  readonly excluded: Term;
  readonly wanted: readonly Term[];
}

/** A relation is a different term for each target. */
function targetOf(workspace: Workspace, { node, target }: Term): string | undefined {
  const named = target ?? (ts.isCallExpression(node) ? node.arguments[0] : undefined);
  return named && subjectKey(workspace, named);
}

export function contradictionOf(
  workspace: Workspace,
  { terms, isComplete }: View,
): Contradiction | undefined {
  const exclusions = terms.filter(({ presence }) => presence === 'excluded');
  const exclusionOf = (term: Term): Term | undefined =>
    exclusions.find(
      (other) =>
        provides(workspace, term.component, other.component) &&
        targetOf(workspace, other) === targetOf(workspace, term),
    );
  const required = terms.find((term) => term.presence === 'required' && exclusionOf(term));
  if (required) return { excluded: exclusionOf(required)!, wanted: [required] };
  const options = terms.filter(({ presence }) => presence === 'anyOf');
  return isComplete && options.length > 0 && options.every(exclusionOf)
    ? { excluded: exclusionOf(options.at(-1)!)!, wanted: options }
    : undefined;
}
