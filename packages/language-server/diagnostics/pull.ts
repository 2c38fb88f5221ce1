import { setImmediate } from 'node:timers/promises';
import type { DocumentDiagnosticReport, FullDocumentDiagnosticReport } from 'vscode-languageserver';
import { baseName, CONFIG_FILE } from '../../model/index.ts';
import { digestOf } from '../digest.ts';
import { stopIfCancelled } from '../failures.ts';
import type { Source } from '../files/source.ts';
import { afterChanges, FINDINGS_DELAY_MS } from '../scheduling.ts';
import type { Session } from '../session.ts';
import { configSourceOf, diagnosticsOf, shownSources } from './findings.ts';

const CLEAN = digestOf([]);

/** Answers requests for diagnostics, and tells the client when it would get other answers. */
export function answerPulls(session: Session): void {
  const { connection, client, documents } = session;
  /** What the client has for each file, to tell when it should ask again. */
  const pulled = new Map<string, string>();
  const reportOf = (source: Source): FullDocumentDiagnosticReport & { resultId: string } => {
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
  afterChanges(session, FINDINGS_DELAY_MS, async (isOvertaken) => {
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
