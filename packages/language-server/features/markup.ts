import { MarkupKind, type MarkupContent } from 'vscode-languageserver';

/** Markdown reads well enough as it is for a client whose `formats` lack it. */
export function markupOf(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
  const isPlain = formats !== undefined && !formats.includes(MarkupKind.Markdown);
  return { kind: isPlain ? MarkupKind.PlainText : MarkupKind.Markdown, value: markdown };
}
