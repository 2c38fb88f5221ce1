import { inProcess } from '../harness/in-process.ts';
import type { Contender, Scenario, Target } from '../harness/scenario.ts';
import type { Gauge } from '../harness/subject.ts';
import { minimalProgram } from './bundle-size.ts';
import type { Cliff } from './subjects/cliffs.ts';
import type { MovementInput } from './subjects/movement.ts';
import type { SmallInput } from './subjects/small.ts';
import type { SnapshotInput } from './subjects/snapshots.ts';
import type { SmallScenario } from './suite.ts';

// A contender's name is that of its file in contenders/.
const [LIMIT, COLUMNS, ROWS] = ['limit', 'Tenet columns', 'Tenet rows'];
const PEERS = ['bitECS', 'piecs', 'koota', 'koota stores', 'miniplex', 'becsy'];
const EVERYONE = [LIMIT, COLUMNS, ROWS, ...PEERS];
const SIZES = { '10k': 10_000, '256k': 256_000, '1m': 1_000_000 };

function run<Input>(
  name: string,
  subject: string,
  input: Input,
  gauge: Gauge = 'time',
  flags?: string[],
): Contender {
  return inProcess(
    name,
    { module: new URL(`subjects/${subject}.js`, import.meta.url).href, input, gauge },
    flags,
  );
}

const ITERATION_TARGETS: Target[] = [
  { of: COLUMNS, to: PEERS, atMost: 1 },
  { of: ROWS, to: [LIMIT], atMost: 3 },
  { of: ROWS, to: ['miniplex'], atMost: 1 / 1.5 },
  { of: ROWS, to: ['koota'], atMost: 1 / 10 },
];

const CHANGE_TARGETS: Target[] = [
  { of: ROWS, to: ['bitECS'], atMost: 1 / 3 },
  { of: ROWS, to: ['koota'], atMost: 1 / 3 },
  { of: ROWS, to: ['piecs'], atMost: 2 },
];

function small(scenario: SmallScenario, names: readonly string[], targets: Target[]): Scenario {
  const contenders = names.map((contender) => run<SmallInput>(contender, 'small', { contender, scenario }));
  return { name: scenario, unit: 'µs a step', contenders, targets, starts: 3, rounds: 7 };
}

function movers(
  names: readonly string[],
  input: Omit<MovementInput, 'contender'>,
  gauge?: Gauge,
): Contender[] {
  return names.map((contender) => run<MovementInput>(contender, 'movement', { contender, ...input }, gauge));
}

const movement = Object.entries(SIZES).flatMap(([size, count]) =>
  [false, true].map((churn): Scenario => ({
    name: `movement_${size}${churn ? '_churn' : ''}`,
    unit: 'ns an entity',
    contenders: movers(EVERYONE, { count, churn }),
    targets: ITERATION_TARGETS,
    ...(count > 10_000 ? { rounds: 11 } : { starts: 3, rounds: 7 }),
  })),
);

const CLIFFS: Record<string, Cliff> = {
  '8 worlds': 'worlds',
  '50 views': 'views',
  'after growth': 'growth',
  '50 tables': 'tables',
};

const cliffs: Scenario = {
  name: 'cliffs',
  unit: 'ns an entity',
  contenders: [
    run<Cliff>('plain', 'cliffs', 'plain'),
    ...Object.entries(CLIFFS).map(([name, cliff]) => run(name, 'cliffs', cliff)),
    run<Cliff>('no code generation', 'cliffs', 'plain', 'time', ['--disallow-code-generation-from-strings']),
    run<Cliff>('no code generation, 50 views', 'cliffs', 'views', 'time', [
      '--disallow-code-generation-from-strings',
    ]),
  ],
  targets: [
    ...Object.keys(CLIFFS).map((of) => ({ of, to: ['plain'], atMost: 1.5 })),
    ...['no code generation', 'no code generation, 50 views'].map((of) => ({ of, to: ['plain'], atMost: 4 })),
  ],
  starts: 3,
  rounds: 7,
};

function snapshots(action: SnapshotInput['action']): Scenario {
  const sized = (library: SnapshotInput['library'], size: keyof typeof SIZES): Contender =>
    run<SnapshotInput>(`${library} ${size}`, 'snapshots', { library, action, count: SIZES[size] });
  return {
    name: `snapshot_${action}`,
    unit: 'ns an entity',
    contenders: [sized('Tenet', '10k'), sized('Tenet', '256k'), sized('Tenet', '1m'), sized('bitECS', '10k')],
    targets: [
      { of: 'Tenet 10k', to: ['bitECS 10k'], atMost: 1 },
      // Linear, with room for leaving the caches.
      { of: 'Tenet 1m', to: ['Tenet 10k'], atMost: 2 },
    ],
    rounds: 9,
  };
}

const LIBRARIES = [ROWS, ...PEERS.filter((name) => name !== 'koota stores')];
/** Six 32-bit fields. */
const RAW_BYTES = 24;

export const runtimeScenarios: readonly Scenario[] = [
  ...(['packed_5', 'simple_iter', 'frag_iter'] as const).map((name) =>
    small(name, EVERYONE, ITERATION_TARGETS),
  ),
  ...(['entity_cycle', 'add_remove'] as const).map((name) => small(name, LIBRARIES, CHANGE_TARGETS)),
  ...movement,
  cliffs,
  {
    name: 'allocation',
    unit: 'bytes a frame',
    contenders: movers([...PEERS, COLUMNS, ROWS], { count: SIZES['10k'] }, 'allocation'),
    targets: [COLUMNS, ROWS].map((of) => ({ of, atMost: 100 })),
  },
  {
    name: 'memory',
    unit: 'bytes an entity',
    contenders: movers(LIBRARIES, { count: SIZES['1m'] }, 'memory'),
    targets: [{ of: ROWS, atMost: 2 * RAW_BYTES + 32 }],
    rounds: 1,
  },
  {
    name: 'bundle',
    unit: 'kB minified and gzipped',
    contenders: [minimalProgram],
    targets: [{ of: minimalProgram.name, atMost: 10 }],
    rounds: 1,
  },
  {
    name: 'boids',
    unit: 'ms a frame',
    contenders: [run('2 threads', 'boids', 1), run('1 thread', 'boids', 0)],
    targets: [{ of: '2 threads', to: ['1 thread'], atMost: 1 / 1.6 }],
    starts: 3,
    rounds: 9,
  },
  snapshots('save'),
  snapshots('load'),
];
