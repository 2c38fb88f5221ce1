import { availableParallelism, cpus } from 'node:os';
import { InvalidArgumentError, program } from 'commander';
import picomatch from 'picomatch';
import { areas } from './areas.ts';
import { reportOf } from './harness/report.ts';
import { runScenario } from './harness/rounds.ts';
import type { Scenario } from './harness/scenario.ts';

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

function scenariosNamed(name: string): readonly Scenario[] {
  const matches = picomatch(name);
  const found = Object.entries(areas).flatMap(([area, all]) =>
    all.filter((scenario) => area === name || matches(scenario.name)),
  );
  return found.length ? found : program.error(`There is no area or scenario "${name}". See --help.`);
}

const listing = Object.entries(areas).map(
  ([area, all]) => `${area}: ${all.map(({ name }) => name).join(' ')}`,
);
program
  .name('npm run bench --')
  .argument('[names...]', 'areas, scenarios or globs of scenarios')
  .option('--only <pattern>', 'only the contenders whose names match this regular expression')
  .option('--rounds <count>', 'measurements of each contender after each start', positive)
  .option('--starts <count>', 'how often each contender is started afresh', positive)
  .addHelpText('after', `\n${listing.join('\n\n')}`)
  .parse();

const { only = '', ...counts } = program.opts<{ only?: string; rounds?: number; starts?: number }>();
const scenarios = new Set((program.args.length ? program.args : Object.keys(areas)).flatMap(scenariosNamed));

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const scenario of scenarios) {
  const contenders = scenario.contenders.filter(({ name }) => new RegExp(only, 'i').test(name));
  if (!contenders.length) continue;
  console.log(`\n${reportOf(scenario, await runScenario({ ...scenario, ...counts, contenders }))}`);
}
