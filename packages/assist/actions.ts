import { checkFile } from '../../rules/index.ts';
import { ecsTreeOf, type Workspace } from '../model/index.ts';
import { touches } from './locations.ts';
import type { Action, Span } from './results.ts';

function actionsOfFindings(workspace: Workspace, path: string, span: Span): Action[] {
  return checkFile(workspace, path)
    .filter((finding) => touches(finding, span))
    .flatMap(({ rule, start, end, fix, suggestions }): Action[] =>
      [
        ...(fix?.length ? [{ title: `Fix this ${rule} finding`, kind: 'fix' as const, edits: fix }] : []),
        ...suggestions.map(({ title, edits }) => ({
          title: title.replace(/\.$/, '').replaceAll('`', ''),
          kind: 'suggestion' as const,
          edits,
        })),
      ].map((action) => ({ ...action, rule, start, end })),
    );
}

/** What can be done about the code that `span` touches. */
export function actionsAt(workspace: Workspace, path: string, span: Span): Action[] {
  const tree = ecsTreeOf(workspace, path);
  return tree ? actionsOfFindings(workspace, path, span) : [];
}
