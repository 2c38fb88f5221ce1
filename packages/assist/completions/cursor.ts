import ts from 'typescript';
import type { Span } from '../results.ts';

/**
 * Where the user is typing. In half-typed code the tree after the cursor is a guess, and the cursor may lie in no
 * node at all, so it is known by the token before its word. The span is that word.
 */
export interface Cursor extends Span {
  /** The word up to the cursor. */
  readonly prefix: string;
  /** The kind of the token before the word. `Unknown` at the start of a file. */
  readonly after: ts.SyntaxKind;
  /** The node of which that token is a direct part. */
  readonly owner: ts.Node;
  /** The word is the inside of a string. */
  readonly isInString: boolean;
}

const WORD_CHARACTER = /[\p{ID_Continue}$#]/u;

/** The last token in a stretch between nodes, or `undefined` if it ends inside a comment. */
function lastTokenIn(text: string, start: number, end: number): ts.SyntaxKind | undefined {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, text, undefined, start);
  let last = ts.SyntaxKind.Unknown;
  while (scanner.getTokenEnd() < end) {
    const kind = scanner.scan();
    const isLine = kind === ts.SyntaxKind.SingleLineCommentTrivia;
    const isOpen = isLine || scanner.isUnterminated();
    if (isLine || kind === ts.SyntaxKind.MultiLineCommentTrivia) {
      if (scanner.getTokenEnd() > end || (isOpen && scanner.getTokenEnd() === end)) return undefined;
    } else if (kind > ts.SyntaxKind.LastTriviaToken) last = kind;
  }
  return last;
}

function tokenBefore(tree: ts.SourceFile, position: number): Pick<Cursor, 'after' | 'owner'> | undefined {
  for (let owner: ts.Node = tree; ;) {
    let last: ts.Node | undefined;
    owner.forEachChild((child) => {
      if (child.pos < position && child.pos < child.end && child.getStart(tree) < position) last = child;
    });
    if (!last || last.end <= position) {
      if (!last && ts.isToken(owner)) return { after: owner.kind, owner };
      const after = lastTokenIn(tree.text, last?.end ?? owner.pos, position);
      if (after === undefined) return undefined;
      if (after !== ts.SyntaxKind.Unknown || !last) return { after, owner };
    }
    owner = last;
  }
}

/** Gives `undefined` inside a comment, a template, a number and the like. */
export function cursorAt(tree: ts.SourceFile, offset: number): Cursor | undefined {
  const { text } = tree;
  if (!(offset >= 0 && offset <= text.length)) return undefined;
  let [start, end] = [offset, offset];
  while (start > 0 && WORD_CHARACTER.test(text[start - 1]!)) start--;
  while (end < text.length && WORD_CHARACTER.test(text[end]!)) end++;
  const word = { start, end, prefix: text.slice(start, offset) };
  const token = /^\d/.test(word.prefix) ? undefined : tokenBefore(tree, start);
  if (!token) return undefined;
  const { owner } = token;
  if (ts.isStringLiteral(owner) && owner.getStart() === start - 1) {
    const outer = tokenBefore(tree, start - 1);
    return outer && { ...word, ...outer, isInString: true };
  }
  if (!ts.isToken(owner)) return { ...word, ...token, isInString: false };
  const isInside = start < owner.end || ((owner as ts.LiteralLikeNode).isUnterminated && start === owner.end);
  return isInside ? undefined : { ...word, after: token.after, owner: owner.parent, isInString: false };
}

/** Whether a node is, or holds, the word that is being typed. */
export function isAtCursor({ start, end, owner }: Cursor, node: ts.Node): boolean {
  return node.getSourceFile() === owner.getSourceFile() && node.getStart() <= start && end <= node.end;
}
