import {
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  type CompletionItem,
  type Range,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { completionsAt, type Completion, type CompletionKind } from '../../assist/index.ts';
import { guarded } from '../failures.ts';
import type { Source } from '../files/source.ts';
import type { Session } from '../session.ts';
import { provideDistantEdits } from './distant-edits.ts';
import { textEditsIn } from './edits.ts';
import { markupOf } from './markup.ts';

const KINDS: Readonly<Record<CompletionKind, CompletionItemKind>> = {
  field: CompletionItemKind.Field,
  component: CompletionItemKind.Struct,
  view: CompletionItemKind.Interface,
  descriptor: CompletionItemKind.Class,
  event: CompletionItemKind.Event,
  mechanism: CompletionItemKind.Constant,
  loop: CompletionItemKind.Snippet,
};

function itemOf({ client }: Session, source: Source, range: Range, completion: Completion): CompletionItem {
  const { label, detail, documentation, sortText } = completion;
  const supported = client.textDocument?.completion?.completionItem;
  const snippet = supported?.snippetSupport ? completion.snippet : undefined;
  const additionalTextEdits = textEditsIn(source, completion.edits);
  return {
    label,
    kind: KINDS[completion.kind],
    detail,
    labelDetails: supported?.labelDetailsSupport ? { description: detail } : undefined,
    documentation: documentation ? markupOf(documentation, supported?.documentationFormat) : undefined,
    sortText,
    textEdit: { range, newText: snippet ?? completion.insertText },
    insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    insertTextMode: snippet ? InsertTextMode.adjustIndentation : undefined,
    additionalTextEdits: additionalTextEdits.length > 0 ? additionalTextEdits : undefined,
  };
}

export function provideCompletions(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  const commandFor = provideDistantEdits(session);
  connection.onCompletion(
    guarded(connection, 'completions', ({ textDocument, position }) => {
      const source = documents.codeNamed(textDocument.uri);
      if (!source || !session.settings.completions) return null;
      const list = completionsAt(documents.workspace, source.path, source.offsetAt(position));
      if (!list) return null;
      const range = source.rangeOf(list);
      const items = list.items
        .filter(({ isKnownToTypeScript }) => !(isKnownToTypeScript && session.settings.besideTypeScript))
        .map((completion) => ({
          ...itemOf(session, source, range, completion),
          command: commandFor(completion.edits.filter(({ path }) => path !== source.path)),
        }));
      return { isIncomplete: list.isIncomplete, items };
    }),
  );
  return { completionProvider: { triggerCharacters: ['.', "'", '"'] } };
}
