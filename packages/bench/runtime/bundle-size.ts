import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Rolldown } from 'vite';
import type { Contender } from '../harness/scenario.ts';

const runtime = import.meta.resolve('tenet-ecs');

/** The smallest game, as Vite builds it for production. */
export const minimalProgram: Contender = {
  name: 'minimal program',
  async start() {
    const { build } = await import('vite');
    const input = fileURLToPath(new URL('../../runtime/tests/programs/minimal.js', runtime));
    const { output } = (await build({
      configFile: false,
      logLevel: 'silent',
      resolve: { alias: { 'tenet-ecs': fileURLToPath(runtime) } },
      build: { write: false, rolldownOptions: { input } },
    })) as Rolldown.RolldownOutput;
    const [{ code }] = output;
    return {
      measure: () => gzipSync(code, { level: 9 }).length / 1000,
      stop: () =>
        strictEqual(
          execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' }),
          '1\n',
        ),
    };
  },
};
