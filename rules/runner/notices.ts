import {
  configAt,
  configOf,
  dialectsAt,
  matchesGlobs,
  mayHoldEcs,
  positionAt,
  projectRootOf,
  skipReasonOf,
  type ConfigProblem,
  type Workspace,
} from '../../packages/model/index.ts';

/** Whether tenet.config.json wants nothing said of the file. */
export function isIgnored(workspace: Workspace, path: string): boolean {
  return matchesGlobs(workspace, path, configAt(workspace, path).ignore);
}

/** Says why a file of an ECS project was not checked, if it was meant to be. It fails no run. */
export function skipNoticeOf(workspace: Workspace, path: string): string | undefined {
  if (isIgnored(workspace, path) || dialectsAt(workspace, path).length === 0) return undefined;
  const reason = skipReasonOf(workspace, path, mayHoldEcs(workspace, path));
  return reason && `Tenet skipped ${path}: ${reason}.`;
}

/** A config problem on one line, with its file and place. */
export function describeConfigProblem(workspace: Workspace, { path, start, message }: ConfigProblem): string {
  const { line, column } = positionAt(workspace.text(path) ?? '', start);
  return `${path}:${line}:${column}: ${message}`;
}

/** The problems of the config that governs a file, for front ends that can report only on that file. */
export function configNoticesOf(workspace: Workspace, path: string): string[] {
  const { problems } = configOf(workspace, projectRootOf(workspace, path));
  return problems.map(
    (problem) => `Tenet set its config aside: ${describeConfigProblem(workspace, problem)}`,
  );
}
