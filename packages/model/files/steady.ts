import { entryIn } from './lists.ts';
import { memoized, type Question } from './memo.ts';
import { Cell } from './tracker.ts';
import type { Workspace } from './workspace.ts';

class Pin<Answer> extends Cell {
  constructor(public answer: Answer) {
    super();
  }
}

/**
 * `memoized` for plain data that reads much and that everything depends on. After an edit it is worked out
 * again, and its readers are dropped only if it has come out differently.
 */
export function steady<Answer>(
  question: Question<string, Answer>,
  fallback: NoInfer<Answer>,
): Question<string, Answer> {
  const current = memoized(question, fallback);
  const pins = new WeakMap<Workspace, Map<string, Pin<Answer>>>();

  function pinned(workspace: Workspace, key: string): Pin<Answer> {
    const { tracker } = workspace;
    const ask = (): Answer => tracker.untracked(() => current(workspace, key));
    const pin = new Pin(ask());
    const check = (): void => {
      const answer = ask();
      if (answer === pin.answer || JSON.stringify(answer) === JSON.stringify(pin.answer)) return;
      pin.answer = answer;
      tracker.invalidate(pin);
    };
    workspace.onChange(() => tracker.beforeNextQuestion(check));
    return pin;
  }

  return (workspace, key) => {
    workspace.tracker.settle();
    let own = pins.get(workspace);
    if (!own) pins.set(workspace, (own = new Map()));
    const pin = entryIn(own, key, () => pinned(workspace, key));
    workspace.tracker.read(pin);
    return pin.answer;
  };
}
