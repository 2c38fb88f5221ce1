import ts from 'typescript';
import { withLineEndsOf } from '../files/splice.ts';
import { indentUnitOf } from '../setup/lists.ts';

const BLANK_LINE = '// blank';

export function wordsOf(name: string): string[] {
  return name.match(/\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[^\p{Lu}\s_-]+/gu) ?? [];
}

export function pascalCase(name: string): string {
  return wordsOf(name)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join('');
}

export function mostCommon<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** Each way of naming files, with what gives it away. */
const CASES: readonly (readonly [RegExp, (name: string) => string])[] = [
  [/-/, (name) => wordsOf(name).join('-').toLowerCase()],
  [/^[A-Z]/, pascalCase],
  [/[A-Z]/, (name) => pascalCase(name).replace(/^./u, (first) => first.toLowerCase())],
  [/_/, (name) => wordsOf(name).join('_').toLowerCase()],
];

/** A file's name without extension, in the case of most of the samples. */
export function fileStemLike(samples: readonly string[], name: string): string {
  const votes = samples.flatMap((sample) => CASES.filter(([sign]) => sign.test(sample)).slice(0, 1));
  return (mostCommon(votes) ?? CASES[0]!)[1](name);
}

export function toJavaScript(code: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    newLine: ts.NewLineKind.LineFeed,
  };
  // The compiler drops blank lines, and indents by four.
  const { outputText } = ts.transpileModule(code.replaceAll('\n\n', `\n${BLANK_LINE}\n`), {
    compilerOptions,
  });
  return outputText
    .replace(new RegExp(` *${BLANK_LINE}`, 'g'), '')
    .replaceAll('    ', '  ')
    .trimStart();
}

/** Gives generated code the quotes, semicolons, indentation and line ends of one of the project's files. */
export function formatLike(sample: string, code: string): string {
  const [, quote = "'", semicolon = ';'] = /from (['"]).*?\1(;?)/.exec(sample) ?? [];
  const unit = indentUnitOf(sample);
  const formatted = code
    .replaceAll("'", quote)
    .replace(/;$/gm, semicolon)
    .replace(/^(?: {2})+/gm, (indent) => unit.repeat(indent.length / 2));
  return withLineEndsOf(sample, formatted);
}
