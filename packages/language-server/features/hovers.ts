import type { ServerCapabilities } from 'vscode-languageserver';
import { hoverAt } from '../../assist/index.ts';
import { guarded } from '../failures.ts';
import type { Session } from '../session.ts';
import { markupOf } from './markup.ts';

export function provideHovers(session: Session): ServerCapabilities {
  const { connection, client, documents } = session;
  connection.onHover(
    guarded(connection, 'a hover', ({ textDocument, position }) => {
      const source = documents.codeNamed(textDocument.uri);
      if (!source || !session.settings.hovers) return null;
      const hover = hoverAt(documents.workspace, source.path, source.offsetAt(position));
      if (!hover) return null;
      const contents = markupOf(hover.markdown, client.textDocument?.hover?.contentFormat);
      return { contents, range: source.rangeOf(hover) };
    }),
  );
  return { hoverProvider: true };
}
