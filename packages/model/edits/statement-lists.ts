import ts from 'typescript';
import { firstIndex } from '../files/lists.ts';
import { cachedOn } from '../files/memo.ts';

/** The statements of the list that holds `statement`, if it is in one. */
export function listAround({ parent }: ts.Node): readonly ts.Statement[] | undefined {
  const isList =
    ts.isBlock(parent) ||
    ts.isSourceFile(parent) ||
    ts.isModuleBlock(parent) ||
    ts.isCaseOrDefaultClause(parent);
  return isList ? parent.statements : undefined;
}

export function restFrom(statement: ts.Statement): readonly ts.Statement[] {
  const list = listAround(statement) ?? [statement];
  return list.slice(firstIndex(list, ({ pos }) => pos >= statement.pos));
}

/** It is known by its identity, and each statement of a list is put to it only once. */
export type StatementTest = (statement: ts.Statement) => boolean;

const passersOf = cachedOn((test: StatementTest) =>
  cachedOn((list: readonly ts.Statement[]) => list.filter(test)),
);

/** Those of some neighbouring statements that pass a test. */
export function* passing(run: readonly ts.Statement[], test: StatementTest): Generator<ts.Statement> {
  const [first, last] = [run[0]!, run.at(-1)!];
  const passers = passersOf(test)(listAround(first) ?? run);
  for (
    let k = firstIndex(passers, ({ pos }) => pos >= first.pos);
    k < passers.length && passers[k]!.pos <= last.pos;
    k++
  )
    yield passers[k]!;
}

export function anyPasses(run: readonly ts.Statement[], test: StatementTest): boolean {
  return !passing(run, test).next().done;
}

/** The statements from this one to the last of its list that passes a test. */
export function upToLastPassing(statement: ts.Statement, test: StatementTest): readonly ts.Statement[] {
  const rest = restFrom(statement);
  const end = passersOf(test)(listAround(statement) ?? rest).at(-1)?.end ?? 0;
  return rest.slice(
    0,
    Math.max(
      1,
      firstIndex(rest, (one) => one.end > end),
    ),
  );
}
