import { expect } from 'vitest';
import { isSourcePath, type Edit } from '../../packages/model/index.ts';
import { filesOf, projectOf, ROOT } from '../../packages/model/tests/project.ts';
import { rules } from '../index.ts';
import { runRule, type Finding } from '../runner/run.ts';

export function applyEdits(text: string, edits: readonly Omit<Edit, 'path'>[]): string {
  const backward = [...edits].reverse().sort((a, b) => b.start - a.start);
  return backward.reduce(
    (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
    text,
  );
}

function marked(text: string, findings: readonly Finding[]): string {
  const marks = findings.flatMap(({ start, end }) => [
    { start, end: start, text: '«' },
    { start: end, end, text: '»' },
  ]);
  return applyEdits(text, marks);
}

/**
 * Makes the check for one rule. It takes a small project in which «marks» stand around each finding
 * that the rule must make, and fails on any other. Without options, the rule has those of `strict`.
 */
export function checkerOf(name: string) {
  const rule = rules.find((one) => one.name === name)!;
  return (fixture: string, options?: object) => {
    const wanted = filesOf(fixture);
    const plain = filesOf(fixture.replace(/[«»]/g, ''));
    const { workspace } = projectOf(plain);
    const findingsIn = (path: string) =>
      isSourcePath(path)
        ? runRule(
            workspace,
            `${ROOT}/${path}`,
            rule,
            options ?? rule.presets?.strict?.[1],
            (other) => other === name,
          )
        : [];
    const paths = Object.keys(plain);
    expect(Object.fromEntries(paths.map((path) => [path, marked(plain[path], findingsIn(path))]))).toEqual(
      wanted,
    );

    const findings = paths.flatMap(findingsIn);
    return {
      messages: findings.map(({ message }) => message),
      /** The file, code and message of each related place. */
      related: findings
        .flatMap(({ related }) => related)
        .map(({ path, start, end, message }) => {
          const file = path.slice(ROOT.length + 1);
          return [file, plain[file].slice(start, end), message];
        }),
      /** The whole project's text after the first suggestion with this id. */
      suggested(messageId: string): string | undefined {
        const edits = findings
          .flatMap(({ suggestions }) => suggestions)
          .find((one) => one.messageId === messageId)?.edits;
        return (
          edits &&
          paths
            .map((path) =>
              applyEdits(
                plain[path],
                edits.filter((edit) => edit.path === `${ROOT}/${path}`),
              ),
            )
            .join('')
        );
      },
    };
  };
}
