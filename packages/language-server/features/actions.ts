import {
  CodeActionKind,
  type CodeAction,
  type Diagnostic,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { RULE_PREFIX } from '../../../rules/index.ts';
import { actionsAt, type Action, type Span } from '../../assist/index.ts';
import { guarded } from '../failures.ts';
import type { Source } from '../files/source.ts';
import { SOURCE } from '../protocol.ts';
import type { Session } from '../session.ts';
import { workspaceEditOf } from './edits.ts';

function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The diagnostics that an action mends: its finding, whoever reports it, or else TypeScript's error. */
function mendedBy(action: Action, source: Source, shown: readonly Diagnostic[]): Diagnostic[] {
  const isOfAction = ({ code }: Diagnostic): boolean =>
    action.rule === undefined ? /^\d+$/.test(String(code)) : code === RULE_PREFIX + action.rule;
  return shown.filter((one) => isOfAction(one) && overlaps(action, source.spanOf(one.range)));
}

function quickFixes(
  session: Session,
  source: Source,
  span: Span,
  shown: readonly Diagnostic[],
): CodeAction[] {
  return actionsAt(session.documents.workspace, source.path, span).flatMap((action) => {
    const diagnostics = mendedBy(action, source, shown);
    // A linter that reports the finding offers its cures too, but only those within the file.
    const isLinted = action.rule !== undefined && diagnostics.some((one) => one.source !== SOURCE);
    if (isLinted && action.edits.every(({ path }) => path === source.path)) return [];
    return {
      title: action.title,
      kind: CodeActionKind.QuickFix,
      diagnostics,
      isPreferred: action.kind === 'fix',
      edit: workspaceEditOf(session, action.edits),
    };
  });
}

export function provideActions(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  connection.onCodeAction(
    guarded(connection, 'code actions', ({ textDocument, range, context }) => {
      const source = documents.codeNamed(textDocument.uri);
      if (!source || !session.settings.codeActions) return [];
      if (context.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty))
        return [];
      return quickFixes(session, source, source.spanOf(range), context.diagnostics);
    }),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
}
