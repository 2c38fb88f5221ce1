import { contains, ecsTreeOf, loopsIn, type Loop, type Workspace } from '../model/index.ts';
import type { InlayHint, Span } from './results.ts';
import { code, summaryOf, titleOf } from './wording.ts';

function hintFor({ query: { view, otherViews, phase }, source, style, elements }: Loop): InlayHint[] {
  // A view that is written in the loop speaks for itself, and one of several guarantees nothing alone.
  if (!view || contains(source, view.node) || otherViews?.length) return [];
  const summary = summaryOf(view);
  const place = style === 'for-of' || style === 'callback' ? source : elements[0];
  if (!place || view.terms.length === 0 || summary === '') return [];
  const [verb, tense] = phase === 'removed' ? ['had', 'guaranteed until they left'] : ['has', 'guarantees'];
  const name = view.name === undefined ? titleOf(view) : code(view.name);
  return [{ offset: place.end, label: `${verb} ${summary}`, tooltip: `What ${name} ${tense}.` }];
}

/** What its query guarantees, at each loop over one. Without `span`, for the whole file. */
export function inlayHintsIn(workspace: Workspace, path: string, span?: Span): InlayHint[] {
  const tree = ecsTreeOf(workspace, path);
  const hints = tree ? loopsIn(workspace, tree).flatMap(hintFor) : [];
  return hints
    .filter(({ offset }) => !span || (span.start <= offset && offset <= span.end))
    .sort((a, b) => a.offset - b.offset);
}
