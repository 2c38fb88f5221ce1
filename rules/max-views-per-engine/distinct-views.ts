import ts from 'typescript';
import {
  engineAt,
  lineageOf,
  subjectKey,
  unresolvedImportsOf,
  viewsOf,
  type Engine,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';

function selectionOf(workspace: Workspace, { terms, isComplete, node }: View): string {
  const selecting = terms.filter(({ presence }) => presence !== 'granted');
  const words = selecting.map(({ presence, component }) => `${presence} ${component.id}`);
  return isComplete ? [...new Set(words)].sort().join() : subjectKey(workspace, node);
}

/**
 * An engine's views, inherited ones too. Those with the same terms count as one, and one that
 * only asks for access selects nothing.
 */
export function distinctViewsOf(workspace: Workspace, engine: Engine): View[] {
  const lineage = ts.isClassLike(engine.node) ? lineageOf(workspace, engine.node).classes : [engine.node];
  const views = lineage
    .flatMap((node) => engineAt(workspace, node) ?? [])
    .flatMap((one) => viewsOf(workspace, one))
    // Behind an import that leads nowhere, two views may be the same.
    .filter((view) => view.isComplete || unresolvedImportsOf(workspace, [view]).length === 0);
  const bySelection = new Map(views.map((view) => [selectionOf(workspace, view), view]));
  bySelection.delete('');
  return [...bySelection.values()];
}
