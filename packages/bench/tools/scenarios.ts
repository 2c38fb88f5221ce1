import { match, notStrictEqual } from 'node:assert';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Contender, Scenario, Target } from '../harness/scenario.ts';
import { completing } from './completions.ts';
import { generate, LIBRARIES, SITES, type Library, type Site } from './generated-project.ts';
import { growthScenarios } from './growth/scenarios.ts';
import { slowKeystroke } from './keystrokes.ts';
import { runCold, TENET, type Run } from './processes.ts';
import { startServer } from './server.ts';

const FILES = 2_000;
const ESLINT = fileURLToPath(new URL('eslint-run.js', import.meta.url));

/** Lints the folder that TENET_BENCH_SOURCES names, or else a generated project. */
function linting(name: string, argsFor: (folder: string) => string[], hasRules = true): Contender {
  return {
    name,
    start() {
      const given = process.env['TENET_BENCH_SOURCES'];
      const project = given ? undefined : generate(LIBRARIES.Tenet, FILES);
      const folder = project ? `${project.root}/src` : resolve(process.env['INIT_CWD'] ?? '', given!);
      return {
        measure() {
          const { seconds, output } = runCold(dirname(folder), argsFor(basename(folder)));
          if (hasRules) notStrictEqual(output, '0\n', `${name} found nothing.`);
          return seconds;
        },
        stop: () => project?.remove(),
      };
    },
  };
}

const lint: Scenario = {
  name: 'lint',
  unit: 's',
  contenders: [
    linting('ESLint, no rules', (folder) => [ESLINT, folder], false),
    linting('ESLint, strict', (folder) => [ESLINT, folder, 'strict']),
    linting('tenet check', (folder) => [TENET, 'check', folder]),
    linting('tenet check, strict', (folder) => [TENET, 'check', '--preset', 'strict', folder]),
  ],
  targets: [
    { of: 'ESLint, strict', to: ['ESLint, no rules'], atMost: 1.35 },
    { of: 'tenet check', to: ['ESLint, no rules'], atMost: 1 / 3 },
  ],
  rounds: 3,
};

function serving(library: Library, site: Site, action: 'toggleMistake' | 'typeAndAsk'): Contender {
  return {
    name: site.name,
    async start() {
      const server = await startServer(library, FILES, site);
      return { measure: () => slowKeystroke(server[action]), stop: server.stop };
    },
  };
}

const everySite = (atMost: number): Target[] => SITES.map(({ name }) => ({ of: name, atMost }));

const editing = Object.entries(LIBRARIES).flatMap(([name, library]): Scenario[] => [
  {
    name: `completion_${name}`,
    unit: 'ms',
    contenders: SITES.map((site) => completing(library, FILES, site)),
    targets: everySite(20),
    rounds: 3,
  },
  {
    name: `server_completion_${name}`,
    unit: 'ms',
    contenders: SITES.map((site) => serving(library, site, 'typeAndAsk')),
    targets: everySite(20),
    rounds: 3,
  },
  {
    name: `findings_${name}`,
    unit: 'ms',
    contenders: SITES.map((site) => serving(library, site, 'toggleMistake')),
    targets: everySite(100),
    rounds: 3,
  },
]);

function scaling(name: string, unit: string, figure: 'seconds' | 'peakMegabytes'): Scenario {
  const contenders = [FILES, FILES * 10].map((size): Contender => ({
    name: `${size.toLocaleString('en')} files`,
    start() {
      const { root, remove } = generate(LIBRARIES.Tenet, size);
      const measure = (): Run[typeof figure] => {
        const run = runCold(root, [TENET, 'check', '--preset', 'strict']);
        match(run.output, /no-dead-ecs-code/);
        return run[figure];
      };
      return { measure, stop: remove };
    },
  }));
  return {
    name,
    unit,
    contenders,
    targets: [{ of: contenders[1]!.name, to: [contenders[0]!.name], atMost: 12 }],
    rounds: 1,
  };
}

function heapAfter(edits: number): Contender {
  return {
    name: `after ${edits.toLocaleString('en')} edits`,
    async start() {
      const server = await startServer(LIBRARIES.Tenet, FILES, SITES[0]);
      for (let k = 0; k < edits; k++) await server.typeAndAsk();
      return { measure: server.heapMegabytes, stop: server.stop };
    },
  };
}

const heaps = [heapAfter(500), heapAfter(5_500)];

export const toolScenarios: readonly Scenario[] = [
  lint,
  ...editing,
  ...growthScenarios,
  scaling('scale_time', 's', 'seconds'),
  scaling('scale_memory', 'MB', 'peakMegabytes'),
  {
    name: 'server_memory',
    unit: 'MB',
    contenders: heaps,
    targets: [{ of: heaps[1]!.name, to: [heaps[0]!.name], atMost: 1.05 }],
    rounds: 1,
  },
];
