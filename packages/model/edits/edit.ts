import ts from 'typescript';
import { pathOf } from '../syntax/nodes.ts';

/** Puts `text` in place of a range of a file. */
export interface Edit {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function insertAt(place: ts.Node, position: number, text: string): Edit {
  return { path: pathOf(place), start: position, end: position, text };
}

export function replaceNode(node: ts.Node, text: string): Edit {
  return { path: pathOf(node), start: node.getStart(), end: node.end, text };
}

export function lineBreakOf(place: ts.Node): string {
  return /\r?\n/.exec(place.getSourceFile().text)?.[0] ?? '\n';
}

/** What separates a node from a new sibling: a line break and its indentation if it starts a line, else a space. */
export function spacingOf(node: ts.Node): string {
  const before = node.getSourceFile().text.slice(node.pos, node.getStart());
  return /\r?\n[ \t]*$/.exec(before)?.[0] ?? ' ';
}

/** One level of the file's indentation. */
export function indentOf(place: ts.Node): string {
  return /^(?:\t| {2,4}(?=[^ *]))/m.exec(place.getSourceFile().text)?.[0] ?? '  ';
}

/** Adds an item at the end of a list with commas, laid out like the last. */
export function appendItem(list: ts.NodeArray<ts.Node>, owner: ts.Node, text: string): Edit {
  const last = list.at(-1);
  if (last) return insertAt(owner, last.end, `,${spacingOf(last)}${text}`);
  return insertAt(
    owner,
    list.pos,
    ts.isObjectLiteralExpression(owner) || ts.isNamedImports(owner) ? ` ${text} ` : text,
  );
}

/** Takes an item out of a list with commas, along with its comma. */
export function removeItem(list: ts.NodeArray<ts.Node>, item: ts.Node): Edit {
  const index = list.indexOf(item);
  const [previous, next] = [list[index - 1], list[index + 1]];
  const [start, end] = next
    ? [item.getStart(), next.getStart()]
    : previous
      ? [previous.end, item.end]
      : [list.pos, list.end];
  return { path: pathOf(item), start, end, text: '' };
}

/** A string literal with the quotes that the file uses. */
export function quoted(place: ts.Node, text: string): string {
  const quote = /(?:from |require\()(['"])/.exec(place.getSourceFile().text)?.[1] ?? "'";
  const inner = JSON.stringify(text).slice(1, -1);
  return quote + (quote === '"' ? inner : inner.replaceAll("'", "\\'")) + quote;
}

export function isTypeScript(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path);
}
