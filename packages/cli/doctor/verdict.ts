/** One thing that the doctor looked at. A problem always comes with its cure. */
export type Verdict =
  | { readonly mark: 'good' | 'note'; readonly text: string }
  | { readonly mark: 'bad'; readonly text: string; readonly cure: string };

export const good = (text: string): Verdict => ({ mark: 'good', text });
export const note = (text: string): Verdict => ({ mark: 'note', text });
export const bad = (text: string, cure: string): Verdict => ({ mark: 'bad', text, cure });
