import type { Runner, Samples, Scenario } from './scenario.ts';

/** Measures the contenders in turn, one at a time, so that a slow spell of the machine hits them all. */
export async function runScenario({ contenders, starts = 1, rounds = 5 }: Scenario): Promise<Samples> {
  const samples = new Map(contenders.map(({ name }) => [name, [] as number[]]));
  for (let start = 0; start < starts; start++) {
    const runners: Runner[] = [];
    for (const contender of contenders) runners.push(await contender.start());
    for (let round = 0; round < rounds; round++) {
      for (let turn = 0; turn < runners.length; turn++) {
        const k = (round + turn) % runners.length;
        samples.get(contenders[k]!.name)!.push(await runners[k]!.measure());
      }
    }
    for (const runner of runners) await runner.stop?.();
  }
  return samples;
}
