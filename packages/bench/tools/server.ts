import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, type PublishDiagnosticsParams } from 'vscode-languageserver/node';
import { CURSOR, generate, type Library, type Site } from './generated-project.ts';
import { GAUGED, TENET } from './processes.ts';

/** The generated engines are never registered, and that warning stays whatever is typed. */
const ERROR = 1;

/** The built language server over a generated project, with one file open. */
export interface Server {
  /** Puts in or takes out a mistake, and gives the milliseconds until the server has pushed the right findings. */
  toggleMistake(): Promise<number>;
  /** Types a new name, asks for completions and then for findings, and gives the milliseconds that the first took. */
  typeAndAsk(): Promise<number>;
  heapMegabytes(): Promise<number>;
  stop(): void;
}

export async function startServer(library: Library, size: number, site: Site): Promise<Server> {
  const { root, texts, remove } = generate(library, size);
  const child = fork(TENET, ['lsp', '--stdio'], {
    execArgv: GAUGED,
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  const connection = createMessageConnection(child.stdout!, child.stdin!);
  const path = join(root, site.file);
  const uri = pathToFileURL(path).href;
  const text = texts.get(path)!;
  let onFindings: (count: number) => void;
  connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
    if (params.uri === uri)
      onFindings?.(params.diagnostics.filter(({ severity }) => severity === ERROR).length);
  });
  connection.onRequest(() => null);
  connection.listen();
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(root).href,
    capabilities,
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'typescript', version: 0, text },
  });

  let version = 0;
  const type = (code: string): Promise<void> =>
    connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text: text.replace(CURSOR, code) }],
    });
  const linesBefore = text.split(CURSOR)[0]!.split('\n');

  return {
    async toggleMistake() {
      const wanted = version % 2 === 0 ? 1 : 0;
      const start = performance.now();
      const pushed = new Promise<void>(
        (resolve) => (onFindings = (count) => Math.sign(count) === wanted && resolve()),
      );
      await type(wanted ? library.wrong[site.kind] : '');
      await pushed;
      return performance.now() - start;
    },
    async typeAndAsk() {
      const code = `const name${version} = 0; ${library.unfinished[site.kind]}`;
      const position = { line: linesBefore.length - 1, character: linesBefore.at(-1)!.length + code.length };
      const start = performance.now();
      await type(code);
      await connection.sendRequest('textDocument/completion', { textDocument: { uri }, position });
      const time = performance.now() - start;
      // Actions are offered for findings, so this makes the server check the file.
      await connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri },
        range: { start: position, end: position },
        context: { diagnostics: [] },
      });
      return time;
    },
    async heapMegabytes() {
      child.send('measure');
      return (await once(child, 'message'))[0] as number;
    },
    stop() {
      child.kill();
      remove();
    },
  };
}
