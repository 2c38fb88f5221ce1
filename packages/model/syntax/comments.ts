import ts from 'typescript';
import { firstIndex } from '../files/lists.ts';

export interface Comment {
  readonly start: number;
  readonly end: number;
  /** Without the comment's marks. */
  readonly text: string;
  readonly isBlock: boolean;
}

/** The token whose text, or the space and comments before it, holds the position. */
function tokenAt(tree: ts.SourceFile, position: number): ts.Node {
  let node: ts.Node = tree;
  for (;;) {
    const children = node.getChildren(tree);
    const child = children[firstIndex(children, (one) => position < one.end && !ts.isJSDoc(one))];
    if (!child) return node;
    node = child;
  }
}

/** The comments that hold a match of a global pattern, in order. Look-alikes in strings do not count. */
export function commentsMatching(tree: ts.SourceFile, pattern: RegExp): Comment[] {
  const { text } = tree;
  const found = new Map<number, Comment>();
  for (const { index } of text.matchAll(pattern)) {
    const token = tokenAt(tree, index);
    if (ts.isJsxText(token)) continue;
    const ranges = [
      ...(ts.getTrailingCommentRanges(text, token.pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, token.pos) ?? []),
    ];
    const range = ranges.find(({ pos, end }) => pos <= index && index < end);
    if (!range) continue;
    const { pos: start, end } = range;
    const isBlock = range.kind === ts.SyntaxKind.MultiLineCommentTrivia;
    found.set(start, { start, end, isBlock, text: text.slice(start + 2, isBlock ? end - 2 : end) });
  }
  return [...found.values()];
}
