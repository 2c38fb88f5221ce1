import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { Edit } from '../../model/index.ts';
import type { Source } from '../files/source.ts';
import type { Session } from '../session.ts';

/** Those of the edits that are in `source`. */
export function textEditsIn(source: Source, edits: readonly Edit[]): TextEdit[] {
  return edits
    .filter(({ path }) => path === source.path)
    .map((edit) => ({ range: source.rangeOf(edit), newText: edit.text }));
}

/** With versions where the client takes them, so that it refuses an edit that has gone stale. */
export function workspaceEditOf({ client, documents }: Session, edits: readonly Edit[]): WorkspaceEdit {
  const sources = [...new Set(edits.map(({ path }) => path))].map((path) => documents.at(path));
  if (!client.workspace?.workspaceEdit?.documentChanges)
    return { changes: Object.fromEntries(sources.map((source) => [source.uri, textEditsIn(source, edits)])) };
  return {
    documentChanges: sources.map((source) => ({
      textDocument: {
        uri: source.uri,
        version: documents.isOpen(source.path) ? source.document.version : null,
      },
      edits: textEditsIn(source, edits),
    })),
  };
}
