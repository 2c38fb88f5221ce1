import { repositoryPaths, type Report } from '../report.ts';

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function github({ files, notices }: Report): string {
  const pathOf = repositoryPaths();
  const annotations = files
    .flatMap((file) => file.problems)
    .map(({ path, severity, ruleId, message, region: { line, column, endLine, endColumn } }) => {
      // GitHub takes columns only for an annotation on one line.
      const columns = line === endLine ? { col: column, endColumn } : {};
      const properties = Object.entries({ file: pathOf(path), line, endLine, ...columns, title: ruleId })
        .map(([key, value]) => `${key}=${escapeProperty(String(value))}`)
        .join(',');
      return `::${severity === 'error' ? 'error' : 'warning'} ${properties}::${escapeData(message)}\n`;
    });
  return [...annotations, ...notices.map((notice) => `::warning title=Tenet::${escapeData(notice)}\n`)].join(
    '',
  );
}
