import { CodeLensRefreshRequest, type Location, type ServerCapabilities } from 'vscode-languageserver';
import { lensesIn } from '../../assist/index.ts';
import { projectRootOf, relativePath } from '../../model/index.ts';
import { guarded } from '../failures.ts';
import { SHOW_LOCATIONS } from '../protocol.ts';
import { refreshAfterChanges } from '../scheduling.ts';
import type { Session } from '../session.ts';

function describe({ documents }: Session, { uri, range }: Location): string {
  const path = documents.named(uri)?.path;
  const name = path === undefined ? uri : relativePath(projectRootOf(documents.workspace, path), path);
  return `${name}:${range.start.line + 1}`;
}

/** For clients that do not take the command over. The protocol has no list of places, so it asks which one. */
async function showLocations(session: Session, locations: readonly Location[]): Promise<void> {
  const { window } = session.connection;
  const choices = new Map(locations.map((location) => [describe(session, location), location]));
  const titles = [...choices.keys()];
  if (!session.client.window?.showDocument?.support) return window.showInformationMessage(titles.join('\n'));
  const actions = titles.map((title) => ({ title }));
  const chosen = actions.length > 1 ? await window.showInformationMessage('Go to', ...actions) : actions[0];
  const location = chosen && choices.get(chosen.title);
  if (location) await window.showDocument({ uri: location.uri, selection: location.range, takeFocus: true });
}

export function provideLenses(session: Session): ServerCapabilities {
  const { connection, client, documents, indexer } = session;
  connection.onCodeLens(
    guarded(connection, 'lenses', async ({ textDocument }, token) => {
      const path = documents.codeNamed(textDocument.uri)?.path;
      if (path === undefined || !session.settings.lenses) return [];
      await indexer.catchUp(projectRootOf(documents.workspace, path), token);
      const source = documents.at(path);
      return lensesIn(documents.workspace, path).map((lens) => {
        const range = source.rangeOf(lens);
        const args = [source.uri, range.start, lens.locations.map((place) => documents.locationOf(place))];
        return { range, command: { title: lens.title, command: SHOW_LOCATIONS, arguments: args } };
      });
    }),
  );
  session.commands.set(SHOW_LOCATIONS, ([, , locations]) => showLocations(session, locations as Location[]));
  if (client.workspace?.codeLens?.refreshSupport)
    refreshAfterChanges(session, () => connection.sendRequest(CodeLensRefreshRequest.type));
  return { codeLensProvider: { resolveProvider: false } };
}
