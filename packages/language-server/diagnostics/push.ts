import { setImmediate } from 'node:timers/promises';
import { digestOf } from '../digest.ts';
import type { Source } from '../files/source.ts';
import { afterChanges, FINDINGS_DELAY_MS } from '../scheduling.ts';
import type { Session } from '../session.ts';
import { diagnosticsOf, shownSources } from './findings.ts';

/** Publishes the diagnostics of the open files whenever they change. */
export function pushDiagnostics(session: Session): void {
  const { connection, documents } = session;
  /** By URI, and only for files that have diagnostics, so that a clean project hears nothing. */
  const published = new Map<string, { readonly source: Source; readonly digest: string }>();

  const publish = (source: Source): void => {
    const { uri } = source;
    const diagnostics = diagnosticsOf(session, source);
    const version = documents.isOpen(source.path) ? source.document.version : undefined;
    // Editors move or drop marks on an edit or a reload, so equal ones are then sent again.
    const digest = digestOf([version, diagnostics]);
    const last = published.get(uri);
    if (last ? last.source === source && last.digest === digest : diagnostics.length === 0) return;
    if (diagnostics.length > 0) published.set(uri, { source, digest });
    else published.delete(uri);
    void connection.sendDiagnostics({ uri, version, diagnostics });
  };

  afterChanges(session, FINDINGS_DELAY_MS, async (isOvertaken) => {
    const sources = shownSources(session);
    for (const uri of published.keys()) {
      if (sources.some((source) => source.uri === uri)) continue;
      published.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const source of sources) {
      publish(source);
      await setImmediate();
      if (isOvertaken()) return;
    }
  });
}
