import { ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const TENET = fileURLToPath(new URL('tenet.cjs', import.meta.resolve('tenet-ecs/eslint')));

/** Flags that let a process report its memory. */
export const GAUGED = ['--expose-gc', '--import', new URL('gauge.js', import.meta.url).href];

export interface Run {
  readonly seconds: number;
  readonly peakMegabytes: number;
  readonly output: string;
}

/** Runs a linter from a cold start. Exit code 1 only means that it has findings. */
export function runCold(cwd: string, args: readonly string[]): Run {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, [...GAUGED, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' },
  });
  const seconds = (performance.now() - start) / 1000;
  ok(status === 0 || status === 1, stderr);
  return { seconds, peakMegabytes: Number(output[3]), output: stdout };
}
