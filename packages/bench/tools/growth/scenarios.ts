import { inProcess } from '../../harness/in-process.ts';
import type { Contender, Scenario } from '../../harness/scenario.ts';
import { SHAPES } from './shapes.ts';
import type { Input } from './subject.ts';

const GROWTH = 10;
const SUBJECT = new URL('subject.js', import.meta.url).href;

export const growthScenarios: readonly Scenario[] = Object.entries(SHAPES).map(
  ([name, { of, size = 150 }]) => {
    const contender = (factor: number): Contender =>
      inProcess<Input>(`${(size * factor).toLocaleString('en')} ${of}`, {
        module: SUBJECT,
        input: { name, size: size * factor, checks: GROWTH / factor },
        gauge: 'time',
      });
    const [small, large] = [contender(1), contender(GROWTH)];
    return {
      name: `growth_${name}`,
      unit: 'ms',
      contenders: [small, large],
      targets: [{ of: large.name, to: [small.name], atMost: 12 }],
    };
  },
);
