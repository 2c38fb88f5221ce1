import ts from 'typescript';

/** The line and column of an offset, both from 1, as ESLint counts them. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const source = ts.createSourceMapSource('', text);
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character + 1 };
}
