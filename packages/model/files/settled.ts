import { isDeepStrictEqual } from 'node:util';
import { entryIn } from './lists.ts';
import { cachedOn, memoized, type Question } from './memo.ts';
import { Cell } from './tracker.ts';
import type { Workspace } from './workspace.ts';

class Settled<Answer> extends Cell {
  constructor(public answer: Answer) {
    super();
  }
}

const reviewsOf = cachedOn<Workspace, (() => void)[]>(() => []);

/**
 * `memoized` for plain data on which nearly everything rests. It is worked out again right after a change,
 * and its readers are dropped only if it comes out differently.
 */
export function settled<Answer>(
  question: Question<string, Answer>,
  fallback: NoInfer<Answer>,
): Question<string, Answer> {
  const current = memoized(question, fallback);
  const cellsOf = cachedOn<Workspace, Map<string, Settled<Answer>>>(() => new Map());

  function settle(workspace: Workspace, key: string): Settled<Answer> {
    const ask = (): Answer => workspace.tracker.untracked(() => current(workspace, key));
    const cell = new Settled(ask());
    const review = (): void => {
      const before = cell.answer;
      cell.answer = ask();
      if (isDeepStrictEqual(cell.answer, before)) return;
      workspace.tracker.invalidate(cell);
      // One that was reviewed earlier may rest on this one.
      for (const other of reviewsOf(workspace)) other();
    };
    reviewsOf(workspace).push(review);
    workspace.onChange(review);
    return cell;
  }

  return (workspace, key) => {
    if (!workspace.tracker.isLinking) return current(workspace, key);
    const cell = entryIn(cellsOf(workspace), key, () => settle(workspace, key));
    workspace.tracker.read(cell);
    return cell.answer;
  };
}
