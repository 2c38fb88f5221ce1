import type ts from 'typescript';
import type { Splice } from '../files/splice.ts';

export function indentUnitOf(text: string): string {
  return /^(?:\t| {2,})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
}

function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', position - 1) + 1))![0];
}

export function insertion(position: number, text: string): Splice {
  return { start: position, end: position, text };
}

/**
 * Adds an item to the array, object or call `owner`, laid out like the others. It only inserts, and
 * leaves each comment beside the item that it is about.
 */
export function appendToList(owner: ts.Node, items: ts.NodeArray<ts.Node>, item: string): Splice[] {
  const { text } = owner.getSourceFile();
  const closer = owner.end - 1;
  const contentEnd = text.slice(0, closer).trimEnd().length;
  const hasOwnLine = text.slice(contentEnd, closer).includes('\n');
  const last = items.at(-1);
  const outer = indentAt(text, owner.getStart());
  const onNewLine = (indent: string): string => `\n${item}`.replaceAll('\n', `\n${indent}`);
  if (!last) {
    return [insertion(contentEnd, onNewLine(outer + indentUnitOf(text)) + (hasOwnLine ? '' : `\n${outer}`))];
  }
  if (!hasOwnLine) return [insertion(last.end, `, ${item.replace(/\n\s*/g, ' ')}`)];
  const line = onNewLine(indentAt(text, last.getStart()));
  return items.hasTrailingComma
    ? [insertion(contentEnd, `${line},`)]
    : [insertion(last.end, ','), insertion(contentEnd, line)];
}
