import { MarkupKind, type ServerCapabilities } from 'vscode-languageserver';
import { inlayHintsIn } from '../../assist/index.ts';
import { guarded } from '../failures.ts';
import { refreshAfterChanges } from '../scheduling.ts';
import type { Session } from '../session.ts';

export function provideInlayHints(session: Session): ServerCapabilities {
  const { connection, client, documents } = session;
  connection.languages.inlayHint.on(
    guarded(connection, 'inlay hints', ({ textDocument, range }) => {
      const source = documents.codeNamed(textDocument.uri);
      if (!source || !session.settings.inlayHints) return [];
      return inlayHintsIn(documents.workspace, source.path, source.spanOf(range)).map((hint) => ({
        position: source.positionAt(hint.offset),
        label: hint.label,
        tooltip: { kind: MarkupKind.Markdown, value: hint.tooltip },
        paddingLeft: true,
      }));
    }),
  );
  if (client.workspace?.inlayHint?.refreshSupport)
    refreshAfterChanges(session, () => connection.languages.inlayHint.refresh());
  return { inlayHintProvider: true };
}
