import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { diskHost, normalizePath, sourcePathsOf, createWorkspace, type Edit } from '../../model/index.ts';
import { actionsAt, completionsAt, hoverAt, inlayHintsIn, lensesIn } from '../index.ts';

// Set TENET_FULL_WALK=1 to make every cut at every character, and to ask everything there. That takes many minutes.
const IS_FULL = process.env.TENET_FULL_WALK === '1';

const ROOT = normalizePath(fileURLToPath(new URL('../../../fixtures/survival', import.meta.url)));
const workspace = createWorkspace(diskHost);
const paths = sourcePathsOf(workspace, ROOT).filter((path) => path.includes('/survival/src/'));

function askAt(path: string, text: string, offset: number) {
  const list = completionsAt(workspace, path, offset);
  const hover = hoverAt(workspace, path, offset);
  const isInFile = (edit: Edit) =>
    edit.start >= 0 && edit.start <= edit.end && edit.end <= workspace.text(edit.path)!.length;
  const isSound =
    [list, hover].every(
      (span) => !span || (span.start <= offset && offset <= span.end && span.end <= text.length),
    ) && (list?.items ?? []).every(({ label, edits }) => label !== '' && edits.every(isInFile));
  if (!isSound)
    expect.fail(`A bad answer in ${path} after ${JSON.stringify(text.slice(0, offset).slice(-60))}`);
  return list !== undefined;
}

/** The text as it is while the user types at `offset`: without the rest of the line, or without all the rest. */
const CUTS = [
  (text: string, offset: number) => text.slice(0, offset) + text.slice(offset).replace(/.*/, ''),
  (text: string, offset: number) => text.slice(0, offset),
];

test('every position of the example game has an answer or none', () => {
  let answers = 0;
  for (const path of paths) {
    const text = workspace.text(path)!;
    // Inside a word or an indentation, one position is like the next.
    const isDull = (offset: number) =>
      !IS_FULL && /^(?:\w{4}| {4})$/.test(text.slice(offset - 2, offset + 2));
    for (let offset = -1; offset <= text.length + 1; offset++)
      if (!isDull(offset)) answers += Number(askAt(path, text, offset));
  }
  expect(answers).toBeGreaterThan(1000);
});

test('and so it has when the code is typed only that far', { timeout: IS_FULL ? 0 : undefined }, () => {
  let [turn, answers] = [0, 0];
  for (const path of paths) {
    const whole = workspace.text(path)!;
    // The parser sees no difference between the letters of a word, so the first and the last stand for them all.
    for (const { 0: match, index } of whole.matchAll(IS_FULL ? /[^]/g : /\/[/*].*|^import .*|\w+|\S/gm)) {
      turn++;
      const offset = index + (turn % 3 === 0 ? 1 : match.length);
      for (const cut of IS_FULL ? CUTS : [CUTS[turn % 2]]) {
        const text = cut(whole, offset);
        workspace.open(path, text);
        answers += Number(askAt(path, text, offset));
        if (!IS_FULL && turn % 25 !== 0) continue;
        actionsAt(workspace, path, { start: 0, end: text.length });
        inlayHintsIn(workspace, path);
        lensesIn(workspace, path);
      }
    }
    workspace.close(path);
  }
  expect(answers).toBeGreaterThan(300);
});
