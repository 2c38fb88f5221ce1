import ts from 'typescript';
import {
  bindingOf,
  insertAt,
  isRedefined,
  lookUp,
  returnedBy,
  spacingOf,
  isAsPassed,
  type Edit,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';
import { bareReturnsOf, runsToItsEnd } from './results.ts';

function appendReturn({ statements, end }: ts.Block, name: string): Edit[] | undefined {
  const last = statements.at(-1);
  if (!last) return undefined;
  const { text } = last.getSourceFile();
  const hasSemicolon = text[last.end - 1] === ';';
  // After any comment that follows the last statement.
  const position = last.end + text.slice(last.end, end - 1).trimEnd().length;
  const endsInComment = position > last.end;
  const spacing = spacingOf(last);
  if (spacing === ' ')
    return endsInComment
      ? undefined
      : [insertAt(last, position, `${hasSemicolon ? '' : ';'} return ${name};`)];
  return [insertAt(last, position, `${spacing}return ${name}${/;\s*$/m.test(text) ? ';' : ''}`)];
}

/** Makes a stage return its parameter wherever it returns nothing. */
export function returnWorld(workspace: Workspace, fn: FunctionNode): Edit[] | undefined {
  const [parameter] = fn.parameters;
  if (!parameter || !ts.isIdentifier(parameter.name) || isRedefined(parameter) || !ts.isBlock(fn.body!))
    return undefined;
  const name = parameter.name.text;
  const isDeclaredEmpty = fn.type ?? (bindingOf(fn) as ts.VariableDeclaration | undefined)?.type;
  const returns = bareReturnsOf(fn);
  if (isDeclaredEmpty || !returnedBy(fn).every((one) => isAsPassed(workspace, one, parameter)))
    return undefined;
  if (returns.some((one) => lookUp(one, name) !== parameter)) return undefined;
  const atEnd = runsToItsEnd(fn) ? appendReturn(fn.body, name) : [];
  return (
    atEnd && [...returns.map((one) => insertAt(one, one.getStart() + 'return'.length, ` ${name}`)), ...atEnd]
  );
}
