import ts from 'typescript';
import {
  aliasedBy,
  declarationOf,
  enclosingFunction,
  replaceNode,
  type Edit,
  type Loop,
} from '../../packages/model/index.ts';

/** Makes a loop go through a copy of its entities. A counting loop needs a local variable to hold the copy. */
export function loopOverCopy({ style, source }: Loop): Edit[] | undefined {
  // At the start of a statement, a bracket could continue the line before.
  if (style === 'callback') return [replaceNode(source, `Array.from(${source.getText()})`)];
  const variable = ts.isIdentifier(source) ? declarationOf(source) : undefined;
  const isLocal = variable !== undefined && enclosingFunction(variable) === enclosingFunction(source);
  const copied = style === 'for-of' ? source : isLocal ? aliasedBy(variable) : undefined;
  return copied && [replaceNode(copied, `[...${copied.getText()}]`)];
}
