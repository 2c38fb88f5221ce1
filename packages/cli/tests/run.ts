import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { vi } from 'vitest';
import { main } from '../program.ts';

export const PACKAGE = fileURLToPath(new URL('../../..', import.meta.url));
export const BIN = join(PACKAGE, 'dist/tools/tenet.cjs');

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/** Runs the command in this process, which spares loading the compiler for each case. */
export async function tenet(cwd: string, ...args: string[]): Promise<Outcome> {
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      output[name] += process[name].isTTY ? stripVTControlCharacters(String(text)) : String(text);
      return true;
    }),
  );
  const home = process.cwd();
  process.chdir(cwd);
  try {
    return { code: await main(args), ...output };
  } finally {
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

/** Runs a script in a process of its own. */
export function node(cwd: string, args: string[], input: string | Buffer = ''): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, args, { cwd }, (_, stdout, stderr) =>
      resolve({ code: child.exitCode ?? -1, stdout, stderr }),
    );
    child.stdin!.on('error', () => undefined).end(input);
  });
}

/** Every file below a folder, by relative path. Links are not followed. */
export function filesIn(root: string, folder = root): Record<string, string> {
  const entries = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return Object.entries(filesIn(root, path));
    return entry.isFile() ? [[relative(root, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]] : [];
  });
  return Object.fromEntries(entries);
}

/** Links this package, or one of its dependencies, into a project. */
export function install(root: string, ...names: string[]): void {
  for (const name of names) {
    const link = join(root, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(name === 'tenet-ecs' ? PACKAGE : join(PACKAGE, 'node_modules', name), link, 'junction');
  }
}

/** A file with one component and `count` findings of `no-impossible-query`. */
export function impossible(count = 1): string {
  const views = Array.from(
    { length: count },
    (_, index) => `export const View${index} = entityView({ stunned: Stunned }, { without: [Stunned] });\n`,
  );
  return `import { component, entityView } from 'tenet-ecs';\nexport const Stunned = component('Stunned');\n${views.join('')}`;
}
