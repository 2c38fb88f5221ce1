import type { ClientCapabilities, ServerCapabilities } from 'vscode-languageserver';
import { SOURCE } from '../protocol.ts';
import type { Session } from '../session.ts';
import { answerPulls } from './pull.ts';
import { pushDiagnostics } from './push.ts';

/** A client that pulls must be able to hear of dependants and of a config file that is not open. */
function prefersPull({ textDocument, workspace }: ClientCapabilities): boolean {
  if (!textDocument?.diagnostic) return false;
  const losesNothing =
    workspace?.diagnostics?.refreshSupport && textDocument.diagnostic.relatedDocumentSupport;
  return losesNothing || !textDocument.publishDiagnostics;
}

/** Each client gets its diagnostics one way only: with both, it would show each twice. */
export function provideDiagnostics(session: Session): ServerCapabilities {
  if (!prefersPull(session.client)) {
    pushDiagnostics(session);
    return {};
  }
  answerPulls(session);
  return {
    diagnosticProvider: { identifier: SOURCE, interFileDependencies: true, workspaceDiagnostics: false },
  };
}
