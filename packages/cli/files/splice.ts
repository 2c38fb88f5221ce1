import type { Edit } from '../../model/index.ts';

export type Splice = Omit<Edit, 'path'>;

/** `text` with the line ends that `sample` uses. */
export function withLineEndsOf(sample: string, text: string): string {
  return text.replace(/\r?\n/g, /\r?\n/.exec(sample)?.[0] ?? '\n');
}

/** One splice with the effect of several that do not overlap. New lines end as the file's do. */
export function merged(source: string, splices: readonly Splice[]): Splice {
  const sorted = splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const start = sorted[0]?.start ?? 0;
  let [end, text] = [start, ''];
  for (const splice of sorted) {
    text += source.slice(end, splice.start) + withLineEndsOf(source, splice.text);
    end = splice.end;
  }
  return { start, end, text };
}

export function spliced(source: string, splices: readonly Splice[]): string {
  const { start, end, text } = merged(source, splices);
  return source.slice(0, start) + text + source.slice(end);
}
