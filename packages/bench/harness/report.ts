import type { Samples, Scenario, Target } from './scenario.ts';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The median of each round's own ratio. */
function ratioOf(these: readonly number[], those: readonly number[]): number {
  return median(these.map((value, round) => value / those[round]!));
}

const show = (value: number): string =>
  Number.isFinite(value) ? value.toLocaleString('en', { maximumSignificantDigits: 3 }) : '–';

function verdictOf({ of, to, atMost }: Target, samples: Samples): string[] {
  const own = samples.get(of);
  const [best] = (to ?? [])
    .filter((name) => samples.has(name))
    .sort((a, b) => median(samples.get(a)!) - median(samples.get(b)!));
  if (!own || (to && !best)) return [];
  const figure = best ? ratioOf(own, samples.get(best)!) : median(own);
  const subject = best ? `${of} / ${best}` : of;
  return [`- ${figure <= atMost ? 'met' : 'MISSED'}: ${subject} is ${show(figure)}; at most ${show(atMost)}`];
}

/** A Markdown table of medians, and a line for each target. */
export function reportOf({ name, unit, targets = [] }: Scenario, samples: Samples): string {
  const [first] = samples.values();
  const rows = [
    [name, unit, 'ratio', 'range'],
    ...Array.from(samples, ([contender, values]) => [
      contender,
      show(median(values)),
      show(ratioOf(values, first!)),
      `${show(Math.min(...values))} to ${show(Math.max(...values))}`,
    ]),
  ];
  const widths = rows[0]!.map((_, k) => Math.max(...rows.map((row) => row[k]!.length)));
  rows.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const table = rows.map((row) => `| ${row.map((cell, k) => cell.padEnd(widths[k]!)).join(' | ')} |`);
  return [...table, ...targets.flatMap((target) => verdictOf(target, samples))].join('\n');
}
