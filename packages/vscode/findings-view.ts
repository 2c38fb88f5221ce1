import { languages, type Diagnostic, type Disposable, type Uri } from 'vscode';
import { SOURCE } from '../language-server/protocol.ts';
import { withoutRepeats } from './repeats.ts';

/** Shows the server's findings, each for as long as no other extension, such as ESLint's, shows it. */
export class FindingsView implements Disposable {
  readonly #collection = languages.createDiagnosticCollection(SOURCE);
  readonly #files = new Map<string, { readonly all: readonly Diagnostic[]; shown?: readonly Diagnostic[] }>();
  readonly #listener = languages.onDidChangeDiagnostics(({ uris }) =>
    uris.forEach((uri) => this.#update(uri)),
  );

  set(uri: Uri, diagnostics: readonly Diagnostic[]): void {
    if (diagnostics.length > 0) {
      this.#files.set(uri.toString(), { all: diagnostics });
      this.#update(uri);
    } else {
      this.#files.delete(uri.toString());
      this.#collection.delete(uri);
    }
  }

  clear(): void {
    this.#files.clear();
    this.#collection.clear();
  }

  dispose(): void {
    this.#listener.dispose();
    this.#collection.dispose();
  }

  #update(uri: Uri): void {
    const file = this.#files.get(uri.toString());
    if (!file) return;
    const others = languages.getDiagnostics(uri).filter(({ source }) => source !== SOURCE);
    const shown = withoutRepeats(file.all, others);
    // Setting them raises the event that leads here.
    if (shown.length === file.shown?.length && shown.every((one, index) => one === file.shown![index]))
      return;
    this.#collection.set(uri, (file.shown = shown));
  }
}
