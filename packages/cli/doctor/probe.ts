import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EDITOR_PLUGIN } from '../setup/survey.ts';

const TIMEOUT_MS = 60_000;

/** A failed load shows only in tsserver's log. */
function failureIn(log: string): string | undefined {
  const failure = /(?:Tenet failed to start|Plugin activation failed|Failed to load module).*/.exec(log)?.[0];
  if (log.includes('Plugin validation succeeded') && !log.includes('Tenet failed')) return undefined;
  return failure ?? 'It did not start, or did not try the plugin.';
}

/**
 * Starts a tsserver and says why the plugin did not load, if it did not. tsserver looks for plugins
 * from where it is installed, so an empty project gives the same answer as the real one, at once
 * and without running the project's other plugins.
 */
export function probeTsserver(tsserver: string): string | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'tenet-doctor-'));
  const [file, log] = [join(folder, 'probe.ts'), join(folder, 'log.txt')];
  try {
    const compilerOptions = { noLib: true, types: [], plugins: [{ name: EDITOR_PLUGIN }] };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    writeFileSync(file, '');
    const request = { seq: 1, type: 'request', command: 'open', arguments: { file } };
    const flags = ['--disableAutomaticTypingAcquisition', '--logVerbosity', 'normal', '--logFile', log];
    spawnSync(process.execPath, [tsserver, ...flags], {
      input: `${JSON.stringify(request)}\n`,
      timeout: TIMEOUT_MS,
    });
    return failureIn(existsSync(log) ? readFileSync(log, 'utf8') : '');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
