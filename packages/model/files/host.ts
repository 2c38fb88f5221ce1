import type ts from 'typescript';

export type EntryKind = 'file' | 'directory' | 'linked-directory';

/** The model's only way to the outside. Paths are absolute, with forward slashes. */
export interface Host {
  /** The decoded text without a byte-order mark, or `undefined` when there is no such file. */
  readFile(path: string): string | undefined;
  readDirectory(path: string): ReadonlyMap<string, EntryKind> | undefined;
  realPath(path: string): string;
  /** Differs whenever the file's text or the directory's entries may differ. */
  version(path: string): string | undefined;
  /** A tree that the host already has, with parent pointers. It is used only if its text is current. */
  syntaxTree?(path: string): ts.SourceFile | undefined;
}
