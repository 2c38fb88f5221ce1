import ts from 'typescript';
import { ecsTreeOf, valueOf, type Workspace } from '../../model/index.ts';
import type { Completion, CompletionList } from '../results.ts';
import { markOf } from '../wording.ts';
import { cursorAt } from './cursor.ts';

/** What the ECS model can offer at `offset`, or `undefined` where it has nothing to add to TypeScript. */
export function completionsAt(
  workspace: Workspace,
  path: string,
  offset: number,
): CompletionList | undefined {
  const tree = ecsTreeOf(workspace, path);
  const cursor = tree && cursorAt(tree, offset);
  if (!cursor || !ts.isPropertyAccessExpression(cursor.owner)) return undefined;
  const row = valueOf(workspace, cursor.owner.expression);
  const terms = row?.kind === 'row' ? (row.from?.view?.terms ?? []) : [];
  const items = terms.flatMap((term): Completion[] =>
    term.key === undefined
      ? []
      : [
          {
            label: term.key,
            kind: 'field',
            detail: markOf(term),
            documentation: '',
            insertText: term.key,
            sortText: '0',
            edits: [],
            isKnownToTypeScript: true,
          },
        ],
  );
  return items.length > 0 ? { start: cursor.start, end: cursor.end, items, isIncomplete: false } : undefined;
}
