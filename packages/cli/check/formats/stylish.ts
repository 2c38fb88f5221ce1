import { RULE_PREFIX, rules, validConfig } from '../../../../rules/index.ts';
import { groupedBy } from '../../../model/index.ts';
import { shown } from '../../files/places.ts';
import { counted, paint, printable } from '../../terminal.ts';
import { countOf, type FileReport, type Problem, type Report } from '../report.ts';

function section({ path, problems }: FileReport): string {
  const places = problems.map(({ region }) => `${region.line}:${region.column}`);
  const width = places.reduce((widest, place) => Math.max(widest, place.length), 0);
  const rows = problems.map(({ severity, message, ruleId, related }, index) => {
    const label = severity === 'error' ? paint('red', 'error') : paint('yellow', 'warning');
    const notes = related.map(({ path: other, region, message: note }) => {
      const line = printable(`${shown(other)}:${region.line}:${region.column}  ${note}`);
      return `${' '.repeat(width + 4)}${paint('dim', line)}\n`;
    });
    return `  ${paint('dim', places[index]!.padEnd(width))}  ${label}  ${printable(message)}  ${paint('dim', ruleId)}\n${notes.join('')}`;
  });
  return `${paint('underline', printable(shown(path)))}\n${rows.join('')}\n`;
}

/** How many findings each rule made, bugs first, so that a few of them are not lost among the rest. */
function countsByRule(problems: readonly Problem[]): string {
  const groups = new Map([validConfig, ...rules].map(({ name, group }) => [name, group]));
  const counts = [...groupedBy(problems, ({ rule }) => rule)]
    .map(([rule, { length }]) => ({ rule, length, isBug: groups.get(rule) === 'bugs' }))
    .sort((a, b) => Number(b.isBug) - Number(a.isBug) || b.length - a.length || (a.rule < b.rule ? -1 : 1));
  const width = String(problems.length).length;
  const rows = counts.map(({ rule, length, isBug }) => {
    const kind = isBug ? paint('red', 'bug   ') : paint('dim', 'design');
    return `  ${String(length).padStart(width)}  ${kind}  ${RULE_PREFIX}${rule}\n`;
  });
  return rows.join('');
}

export function stylish({ files }: Report): string {
  const problems = files.flatMap((file) => file.problems);
  if (problems.length === 0) return `${paint('green', '✔ No problems')}\n`;
  const errors = countOf(problems, 'error');
  const total = `✖ ${counted(problems.length, 'problem')} (${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')})`;
  const sections = files.filter((file) => file.problems.length > 0).map(section);
  return `${sections.join('')}${paint(['bold', errors > 0 ? 'red' : 'yellow'], total)}\n${countsByRule(problems)}`;
}
