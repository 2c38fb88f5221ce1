/** One part of the set-up. A plan is a list of them, made before any file is touched. */
export type Step =
  | { readonly kind: 'done' | 'note' | 'manual'; readonly text: string }
  | {
      readonly kind: 'edit';
      readonly path: string;
      readonly after: string;
      readonly purpose: string;
      /** What to do by hand, should the file turn out not to be writable. */
      readonly instruction: string;
    };

export function manual(instruction: string): Step {
  return { kind: 'manual', text: instruction };
}

/** An edit, or the instruction in its place if no safe edit was found. */
export function editOrManual(
  path: string,
  after: string | undefined,
  purpose: string,
  instruction: string,
): Step {
  return after === undefined ? manual(instruction) : { kind: 'edit', path, after, purpose, instruction };
}

export function withSnippet(sentence: string, snippet: string): string {
  return `${sentence}\n\n${snippet.trimEnd().replace(/^(?=.)/gm, '  ')}\n`;
}
