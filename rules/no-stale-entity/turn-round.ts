import ts from 'typescript';
import {
  insertAt,
  isCall,
  isMemberAccess,
  isNegation,
  replaceNode,
  type Edit,
} from '../../packages/model/index.ts';

/** Negates a test that is the whole condition of an `if`. */
export function turnRound(test: ts.Node): Edit[] | undefined {
  if (!isCall(test) && !isMemberAccess(test)) return undefined;
  // What `entity?.isAlive()` tells the compiler about `entity` would change sides too.
  if (ts.isOptionalChain(test)) return undefined;
  const { parent } = test;
  if (ts.isIfStatement(parent)) return [insertAt(test, test.getStart(), '!')];
  return isNegation(parent) && ts.isIfStatement(parent.parent)
    ? [replaceNode(parent, test.getText())]
    : undefined;
}
