import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const PACKAGE = fileURLToPath(new URL('../../..', import.meta.url));

/** Writes a project with the built package installed, but not its dependencies: the plugin must need none. */
export function install(root: string, files: Record<string, string>) {
  for (const part of ['package.json', 'ts-plugin', 'dist/ts-plugin', 'dist/runtime'])
    cpSync(join(PACKAGE, part), join(root, 'node_modules/tenet-ecs', part), { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

export const tsconfigWith = (...plugins: object[]) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      target: 'es2022',
      module: 'preserve',
      lib: ['es2022'],
      types: [],
      allowJs: true,
      noEmit: true,
      plugins,
    },
  });

export function placeOf(text: string, position: number) {
  const lines = text.slice(0, position).split('\n');
  return { line: lines.length, offset: lines.at(-1)!.length + 1 };
}

/** A real tsserver process, spoken to as an editor does. Files go by their names within `root`. */
export class Tsserver {
  readonly events: { event: string }[] = [];
  readonly #process;
  readonly #waiting = new Map<
    number,
    (response: { success: boolean; message?: string; body: unknown }) => void
  >();
  readonly #texts = new Map<string, string>();
  readonly #root;
  #sequence = 0;

  constructor(compiler: string, root: string, flags: string[] = []) {
    this.#root = root;
    const server = createRequire(import.meta.url).resolve(`${compiler}/lib/tsserver.js`);
    const usual = [
      '--disableAutomaticTypingAcquisition',
      '--pluginProbeLocations',
      root,
      '--logVerbosity',
      'terse',
    ];
    this.#process = spawn(process.execPath, [
      server,
      ...usual,
      '--logFile',
      join(root, 'node_modules/server.log'),
      ...flags,
    ]);
    createInterface(this.#process.stdout).on('line', (line) => {
      const message = line.startsWith('{') && JSON.parse(line);
      if (message.type === 'event') this.events.push(message);
      else this.#waiting.get(message.request_seq)?.(message);
    });
    this.#process.on('exit', () =>
      this.#waiting.forEach((answer) => answer({ success: false, message: 'tsserver ended', body: 0 })),
    );
    const preferences = {
      includeCompletionsWithInsertText: true,
      includeCompletionsWithSnippetText: true,
      includeCompletionsForModuleExports: true,
    };
    void this.ask('configure', { preferences });
  }

  get log() {
    return readFileSync(join(this.#root, 'node_modules/server.log'), 'utf8');
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each command has a body of its own.
  ask(command: string, args: object | null): Promise<any> {
    const seq = ++this.#sequence;
    this.#process.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    return new Promise((resolve, reject) =>
      this.#waiting.set(seq, ({ success, message, body }) => {
        this.#waiting.delete(seq);
        if (success || message === 'No content available.') resolve(body);
        else reject(new Error(message));
      }),
    );
  }

  /** Makes the buffer read `marked`, by the smallest edit, and gives the place of its cursor mark. */
  async type(name: string, marked: string) {
    const file = join(this.#root, name);
    const text = marked.replace('▮', '');
    const before = this.#texts.get(file);
    this.#texts.set(file, text);
    if (before === undefined) await this.ask('updateOpen', { openFiles: [{ file, fileContent: text }] });
    else {
      let [head, tail] = [0, 0];
      const shorter = Math.min(before.length, text.length);
      while (head < shorter && before[head] === text[head]) head++;
      while (head + tail < shorter && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
      const [start, end] = [placeOf(before, head), placeOf(before, before.length - tail)];
      const textChanges = [{ start, end, newText: text.slice(head, text.length - tail) }];
      await this.ask('updateOpen', { changedFiles: [{ fileName: file, textChanges }] });
    }
    return { file, ...placeOf(text, Math.max(0, marked.indexOf('▮'))) };
  }

  async stop() {
    this.#process.stdin.end();
    if (this.#process.exitCode === null) await once(this.#process, 'exit');
  }
}
