import {
  configOf,
  dialectsAt,
  mayHoldEcs,
  positionAt,
  projectRootOf,
  skipReasonOf,
  type ConfigProblem,
  type Workspace,
} from '../../packages/model/index.ts';

/** Says why a file of an ECS project was not checked, if it was not. */
export function skipNoticeOf(workspace: Workspace, path: string): string | undefined {
  const reason =
    dialectsAt(workspace, path).length > 0
      ? skipReasonOf(workspace, path, mayHoldEcs(workspace, path))
      : undefined;
  return reason && `Tenet skipped ${path}: ${reason}.`;
}

/** A config problem on one line, with its file and place. */
export function describeConfigProblem(workspace: Workspace, { path, start, message }: ConfigProblem): string {
  const { line, column } = positionAt(workspace.text(path) ?? '', start);
  return `${path}:${line}:${column}: ${message}`;
}

/** All that stands in the way of checking a file as the user meant it to be checked. */
export function noticesOf(workspace: Workspace, path: string): string[] {
  const { problems } = configOf(workspace, projectRootOf(workspace, path));
  const skipped = skipNoticeOf(workspace, path);
  return [
    ...problems.map((problem) => describeConfigProblem(workspace, problem)),
    ...(skipped ? [skipped] : []),
  ];
}
