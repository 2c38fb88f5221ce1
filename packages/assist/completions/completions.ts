import ts from 'typescript';
import { ecsTreeOf, slotAt, type Workspace } from '../../model/index.ts';
import type { CompletionList } from '../results.ts';
import { offerArguments } from './arguments.ts';
import { cursorAt } from './cursor.ts';
import { offerFields, offerFieldsOf, offerIndexes } from './fields.ts';
import { offerLoops } from './loops.ts';
import { offerOperands } from './operations.ts';
import { itemAt, standInAt, startsExpression, statementListAt } from './places.ts';
import { Request } from './request.ts';
import { offerMembers, offerTupleItem } from './rows.ts';
import { offerTerms } from './terms.ts';

function offerItem(request: Request, list: ts.Node, index: number): boolean {
  if (ts.isObjectBindingPattern(list)) offerMembers(request, list.parent, list);
  else if (ts.isArrayBindingPattern(list)) offerTupleItem(request, list, index);
  else {
    const slot = slotAt(request.workspace, list, index);
    if (!slot) return false;
    if (slot.kind === 'term') offerTerms(request, slot);
    else if (slot.kind === 'operation') offerOperands(request, slot);
    else offerArguments(request, slot);
  }
  return true;
}

function offer(request: Request): void {
  const { cursor } = request;
  const { owner, after } = cursor;
  const item = itemAt(cursor);
  if ((item && offerItem(request, item.list, item.index)) || cursor.isInString) return;
  if (after === ts.SyntaxKind.DotToken || after === ts.SyntaxKind.QuestionDotToken) {
    if (!ts.isPropertyAccessExpression(owner)) return;
    offerMembers(request, owner.expression);
    return offerFieldsOf(request, owner);
  }
  const isIndex = ts.isElementAccessExpression(owner) && after === ts.SyntaxKind.OpenBracketToken;
  if (isIndex && offerIndexes(request, owner)) return;
  const block = statementListAt(cursor);
  if (block || startsExpression(cursor)) offerFields(request, standInAt(cursor, block ?? cursor.owner));
  if (block) offerLoops(request, standInAt(cursor, block));
}

/** What the ECS model can offer at `offset`, or `undefined` where it has nothing to add to TypeScript. */
export function completionsAt(
  workspace: Workspace,
  path: string,
  offset: number,
): CompletionList | undefined {
  const tree = ecsTreeOf(workspace, path);
  const cursor = tree && cursorAt(tree, offset);
  if (!cursor) return undefined;
  const request = new Request(workspace, cursor);
  offer(request);
  return request.list();
}
