import ts from 'typescript';
import { viewsOf } from '../ecs/access.ts';
import { engineAt } from '../ecs/engines.ts';
import type { Engine, View } from '../ecs/vocabulary.ts';
import type { Workspace } from '../files/workspace.ts';
import { lineageOf } from '../values/classes.ts';

function selectionOf({ terms, isComplete, node }: View): string {
  const selecting = terms.filter(({ presence }) => presence !== 'granted');
  const words = selecting.map(({ presence, component }) => `${presence} ${component.id}`);
  return isComplete ? [...new Set(words)].sort().join() : node.getText();
}

/**
 * An engine's views, inherited ones too. Those with the same terms count as one, and one that
 * only asks for access selects nothing.
 */
export function distinctViewsOf(workspace: Workspace, engine: Engine): View[] {
  const lineage = ts.isClassLike(engine.node) ? lineageOf(workspace, engine.node).classes : [engine.node];
  const views = lineage
    .flatMap((node) => engineAt(workspace, node) ?? [])
    .flatMap((one) => viewsOf(workspace, one));
  const bySelection = new Map(views.map((view) => [selectionOf(view), view]));
  bySelection.delete('');
  return [...bySelection.values()];
}

/** The engine that this one extends. */
export function baseEngineOf(workspace: Workspace, { node }: Engine): Engine | undefined {
  const base = ts.isClassLike(node) ? lineageOf(workspace, node).classes[1] : undefined;
  return base && engineAt(workspace, base);
}
