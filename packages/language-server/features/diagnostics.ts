import { setImmediate } from 'node:timers/promises';
import type {
  ClientCapabilities,
  Diagnostic,
  DocumentDiagnosticReport,
  ServerCapabilities,
} from 'vscode-languageserver';
import { baseName, CONFIG_FILE } from '../../model/index.ts';
import { digestOf } from '../digest.ts';
import { stopIfCancelled } from '../failures.ts';
import type { Source } from '../files/source.ts';
import { afterChanges } from '../scheduling.ts';
import type { Session } from '../session.ts';
import { configSourceOf, diagnosticsOf } from './findings.ts';

/** Long enough to let the completion that follows a key go first, and too short to notice. */
const DELAY_MS = 10;

/** A client that pulls must be able to hear of dependants and of a config file that is not open. */
function prefersPull({ textDocument, workspace }: ClientCapabilities): boolean {
  if (!textDocument?.diagnostic) return false;
  const losesNothing =
    workspace?.diagnostics?.refreshSupport && textDocument.diagnostic.relatedDocumentSupport;
  return losesNothing || !textDocument.publishDiagnostics;
}

const CLEAN = digestOf([]);

/** The open documents, the one edited last first, and the config files that govern them. */
function shownSources(session: Session): Source[] {
  const { opened } = session.documents;
  return [...new Set([...opened, ...opened.flatMap((source) => configSourceOf(session, source) ?? [])])];
}

function push(session: Session): void {
  const { connection, documents } = session;
  /** Only files that have diagnostics, so that a clean project hears nothing. */
  const published = new Map<string, string>();
  const publish = (uri: string, diagnostics: Diagnostic[], version?: number): void => {
    // Editors move marks along with an edit, so each version gets its own, even at the same places.
    const state = diagnostics.length > 0 ? `${version} ${digestOf(diagnostics)}` : undefined;
    if (state === published.get(uri)) return;
    if (state) published.set(uri, state);
    else published.delete(uri);
    void connection.sendDiagnostics({ uri, version, diagnostics });
  };

  afterChanges(session, DELAY_MS, async (isOvertaken) => {
    const sources = shownSources(session);
    const shown = new Set(sources.map(({ uri }) => uri));
    for (const uri of published.keys()) if (!shown.has(uri)) publish(uri, []);
    for (const source of sources) {
      const version = documents.isOpen(source.path) ? source.document.version : undefined;
      publish(source.uri, diagnosticsOf(session, source), version);
      await setImmediate();
      if (isOvertaken()) return;
    }
  });
}

function answerPulls(session: Session): void {
  const { connection, client, documents } = session;
  /** What the client has for each file, to tell when it should ask again. */
  const pulled = new Map<string, string>();
  const reportOf = (source: Source): { kind: 'full'; resultId: string; items: Diagnostic[] } => {
    const items = diagnosticsOf(session, source);
    const resultId = digestOf(items);
    pulled.set(source.path, resultId);
    return { kind: 'full', resultId, items };
  };
  /** Config files that were last reported broken. The client keeps that until it is told otherwise. */
  const broken = (): Source[] =>
    [...pulled].flatMap(([path, digest]) =>
      digest !== CLEAN && baseName(path) === CONFIG_FILE ? documents.at(path) : [],
    );
  const relatedTo = (source: Source): Source[] =>
    [...new Set([configSourceOf(session, source) ?? source, ...broken()])].filter((one) => one !== source);

  connection.languages.diagnostics.on(
    ({ textDocument, previousResultId }, token): DocumentDiagnosticReport => {
      stopIfCancelled(token);
      const source = documents.named(textDocument.uri);
      if (!source) return { kind: 'full', items: [] };
      const report = reportOf(source);
      const related = relatedTo(source).map((config) => [config.uri, reportOf(config)] as const);
      const own =
        report.resultId === previousResultId
          ? { kind: 'unchanged' as const, resultId: report.resultId }
          : report;
      return related.length > 0 ? { ...own, relatedDocuments: Object.fromEntries(related) } : own;
    },
  );

  if (!client.workspace?.diagnostics?.refreshSupport) return;
  afterChanges(session, DELAY_MS, async (isOvertaken) => {
    const sources = [...shownSources(session), ...broken()];
    const shown = new Set(sources.map(({ path }) => path));
    for (const path of pulled.keys()) if (!shown.has(path)) pulled.delete(path);
    for (const source of sources) {
      if (digestOf(diagnosticsOf(session, source)) !== (pulled.get(source.path) ?? CLEAN)) {
        return connection.languages.diagnostics.refresh();
      }
      await setImmediate();
      if (isOvertaken()) return;
    }
  });
}

/** Each client gets its diagnostics one way only: with both, it would show each twice. */
export function provideDiagnostics(session: Session): ServerCapabilities {
  if (!prefersPull(session.client)) {
    push(session);
    return {};
  }
  answerPulls(session);
  return {
    diagnosticProvider: { identifier: 'tenet', interFileDependencies: true, workspaceDiagnostics: false },
  };
}
