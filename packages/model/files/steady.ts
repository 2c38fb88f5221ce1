import { entryIn } from './lists.ts';
import { cachedOn, memoized, type Question } from './memo.ts';
import { Cell } from './tracker.ts';
import type { Workspace } from './workspace.ts';

class Pin<Answer> extends Cell {
  constructor(public answer: Answer) {
    super();
  }
}

function asText(answer: unknown): string {
  return JSON.stringify(answer, (_key, part: unknown) =>
    part instanceof RegExp ? String(part) : part instanceof Map || part instanceof Set ? [...part] : part,
  );
}

const checksOf = cachedOn<Workspace, (() => void)[]>(() => []);

/**
 * `memoized` for plain data that reads much and that everything depends on. After an edit it is worked out
 * again, and its readers are dropped only if it has come out differently.
 */
export function steady<Answer>(
  question: Question<string, Answer>,
  fallback: NoInfer<Answer>,
): Question<string, Answer> {
  const current = memoized(question, fallback);
  const pinsOf = cachedOn<Workspace, Map<string, Pin<Answer>>>(() => new Map());

  function pinned(workspace: Workspace, key: string): Pin<Answer> {
    const { tracker } = workspace;
    const ask = (): Answer => tracker.untracked(() => current(workspace, key));
    const pin = new Pin(ask());
    const check = (): void => {
      const answer = ask();
      if (answer === pin.answer || asText(answer) === asText(pin.answer)) return;
      pin.answer = answer;
      tracker.invalidate(pin);
      // One that was checked earlier may rest on this one.
      for (const other of checksOf(workspace)) tracker.beforeNextQuestion(other);
    };
    checksOf(workspace).push(check);
    workspace.onChange(() => tracker.beforeNextQuestion(check));
    return pin;
  }

  return (workspace, key) => {
    if (!workspace.tracker.isLinking) return current(workspace, key);
    workspace.tracker.settle();
    const pin = entryIn(pinsOf(workspace), key, () => pinned(workspace, key));
    workspace.tracker.read(pin);
    return pin.answer;
  };
}
