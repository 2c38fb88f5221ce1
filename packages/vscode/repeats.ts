/** The parts of a VS Code diagnostic that tell one finding from another. */
export interface Mark {
  readonly code?: string | number | { readonly value: string | number };
  readonly message: string;
  readonly range: { readonly start: { readonly line: number; readonly character: number } };
}

function ruleOf({ code }: Mark): string | number | undefined {
  return typeof code === 'object' ? code.value : code;
}

const samePlace = ({ range: { start: a } }: Mark, { range: { start: b } }: Mark): boolean =>
  a.line === b.line && a.character === b.character;

/**
 * Surest first. The message finds one whose place lags behind the typing; the place, one that
 * another version of Tenet words differently.
 */
const LIKENESSES: readonly ((own: Mark, other: Mark) => boolean)[] = [
  samePlace,
  (own, other) => own.message === other.message,
];

/** Tenet's diagnostics, less those that another extension shows. Each of `others` stands in for one at most. */
export function withoutRepeats<Own extends Mark>(own: readonly Own[], others: readonly Mark[]): Own[] {
  const unused = new Set(others);
  return LIKENESSES.reduce(
    (left, isLike) =>
      left.filter((mark) => {
        // A config problem has no rule, and the JSON schema finds the same one under a code of its own.
        const rule = ruleOf(mark);
        const twin = [...unused].find((other) => (!rule || ruleOf(other) === rule) && isLike(mark, other));
        return !(twin && unused.delete(twin));
      }),
    [...own],
  );
}
