import type { Connection, InitializeParams, InitializeResult } from 'vscode-languageserver';
import manifest from '../../package.json' with { type: 'json' };
import { isSourcePath, projectRootOf, type Host } from '../model/index.ts';
import { provideDiagnostics } from './features/diagnostics.ts';
import { Documents } from './files/documents.ts';
import { Indexer } from './files/indexer.ts';
import { pathsOf, syncFiles } from './files/sync.ts';
import { afterChanges } from './scheduling.ts';
import type { Session } from './session.ts';
import { DEFAULT_SETTINGS, withChanges } from './settings.ts';

/** Each sets up its handlers and returns the capabilities that announce them. */
const FEATURES = [syncFiles, provideDiagnostics];

/** Findings in the open files come before the rest of their projects. */
const INDEXING_DELAY_MS = 50;

function sessionOf(connection: Connection, host: Host, params: InitializeParams): Session {
  const folders = params.workspaceFolders ?? (params.rootUri ? [{ uri: params.rootUri }] : []);
  const documents = new Documents(host, pathsOf(folders));
  return {
    connection,
    client: params.capabilities,
    documents,
    indexer: new Indexer(connection, documents),
    settings: withChanges(DEFAULT_SETTINGS, params.initializationOptions),
  };
}

/** Serves one client, from the files that `host` has. */
export function serve(connection: Connection, host: Host): void {
  connection.onInitialize((params): InitializeResult => {
    const session = sessionOf(connection, host, params);
    const { documents, indexer } = session;
    connection.onDidChangeConfiguration(({ settings }) => {
      session.settings = withChanges(session.settings, (settings as { tenet?: unknown } | null)?.tenet);
      documents.touch();
    });
    afterChanges(session, INDEXING_DELAY_MS, () => {
      for (const { path } of documents.opened) {
        if (isSourcePath(path)) indexer.start(projectRootOf(documents.workspace, path));
      }
    });
    return {
      capabilities: Object.assign({}, ...FEATURES.map((provide) => provide(session))),
      serverInfo: { name: 'tenet', version: manifest.version },
    };
  });
  connection.listen();
}
