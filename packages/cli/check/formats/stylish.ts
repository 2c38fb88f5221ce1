import { shown } from '../../files/places.ts';
import { counted, paint, printable } from '../../terminal.ts';
import { countOf, type FileReport, type Report } from '../report.ts';

function section({ path, problems }: FileReport): string {
  const places = problems.map(({ region }) => `${region.line}:${region.column}`);
  const width = places.reduce((widest, place) => Math.max(widest, place.length), 0);
  const rows = problems.map(({ severity, message, ruleId }, index) => {
    const label = severity === 'error' ? paint('red', 'error') : paint('yellow', 'warning');
    return `  ${paint('dim', places[index]!.padEnd(width))}  ${label}  ${printable(message)}  ${paint('dim', ruleId)}\n`;
  });
  return `${paint('underline', printable(shown(path)))}\n${rows.join('')}\n`;
}

export function stylish({ files }: Report): string {
  const problems = files.flatMap((file) => file.problems);
  if (problems.length === 0) return `${paint('green', '✔ No problems')}\n`;
  const errors = countOf(problems, 'error');
  const total = `✖ ${counted(problems.length, 'problem')} (${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')})`;
  const sections = files.filter((file) => file.problems.length > 0).map(section);
  return `${sections.join('')}${paint(['bold', errors > 0 ? 'red' : 'yellow'], total)}\n`;
}
