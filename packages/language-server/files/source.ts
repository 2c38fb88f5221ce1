import type { Position, Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../assist/index.ts';

/** One file under both of its names. It translates between the client's positions and the model's offsets. */
export class Source {
  constructor(
    readonly path: string,
    readonly document: TextDocument,
  ) {}

  get uri(): string {
    return this.document.uri;
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.document.offsetAt(position) - this.#markLength);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset + this.#markLength);
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** Some clients leave a byte-order mark in the text and count it. The model never does. */
  get #markLength(): number {
    return this.document.getText().startsWith('\uFEFF') ? 1 : 0;
  }
}
