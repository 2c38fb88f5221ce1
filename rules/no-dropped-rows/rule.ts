import ts from 'typescript';
import {
  declaredName,
  dialectsAround,
  isTestFile,
  replaceNode,
  type Edit,
} from '../../packages/model/index.ts';
import { defineRule, type Report } from '../runner/rule.ts';
import { earlyExitsIn, type EarlyExit } from './early-exits.ts';
import { askEachTime, secondPassesIn } from './second-passes.ts';
import { spentListsIn } from './spent-lists.ts';

const MAX_NAME = 60;

function nameOfList(source: ts.Node): string {
  const text = source.getText().replace(/\s+/g, ' ');
  return text.length > MAX_NAME ? `${text.slice(0, MAX_NAME)}…` : text;
}

function goOn({ jump, loop, isSkip }: EarlyExit): Edit[] | undefined {
  const isBare = ts.isReturnStatement(jump) ? !jump.expression : !jump.label;
  const isInOwnLoop = ts.findAncestor(jump, (one) => ts.isIterationStatement(one, false)) === loop.node;
  return isSkip && isBare && isInOwnLoop ? [replaceNode(jump.getFirstToken()!, 'continue')] : undefined;
}

export const noDroppedRows = defineRule({
  name: 'no-dropped-rows',
  group: 'bugs',
  description:
    'A list of what was added, removed or changed is read to its end, and a query that lasts for one pass only once.',
  hasSuggestions: true,
  messages: {
    skip: '`{{word}}` leaves the loop over `{{list}}`, which gives each entity only once. Those after this one are never handled. Use `continue` to skip one entity.',
    exit: '`{{word}}` leaves the loop over `{{list}}`, which gives each entity only once. The rest are never handled. Finish the loop, or keep the rest for later.',
    spent:
      '`{{list}}` was already called for its length, and that call took the entities. They are never handled. Call it once, and keep the result in a variable.',
    taken: 'This call takes the entities.',
    again:
      '`{{list}}` is an iterator, and an earlier pass has used it up, so this one finds nothing. Run the query again for each pass.',
    everyFrame:
      '`{{list}}` is an iterator that is made once, so only the first frame finds anything in it. Run the query in each frame.',
    pass: 'This pass uses it up.',
    ask: 'Make `{{list}}` a function that runs the query.',
    goOn: 'Go on with the next entity.',
  },
  *check({
    workspace,
    tree,
  }): Iterable<
    Report<'skip' | 'exit' | 'spent' | 'taken' | 'goOn' | 'again' | 'everyFrame' | 'pass' | 'ask'>
  > {
    const hasSuchLists = dialectsAround(workspace, tree).some(
      ({ turns }) => turns?.listsOnce ?? turns?.singlePasses,
    );
    if (!hasSuchLists || isTestFile(workspace, tree.fileName)) return;
    for (const exit of earlyExitsIn(workspace, tree)) {
      const keyword = exit.jump.getFirstToken()!;
      yield {
        at: keyword,
        messageId: exit.isSkip ? 'skip' : 'exit',
        data: { word: keyword.getText(), list: nameOfList(exit.loop.source) },
        suggestions: [{ messageId: 'goOn', edits: goOn(exit) }],
      };
    }
    for (const pass of secondPassesIn(workspace, tree))
      yield {
        at: pass.node,
        messageId: pass.kind,
        data: { list: declaredName(pass.holder) ?? '' },
        related: pass.first === pass.node ? [] : [{ at: pass.first, messageId: 'pass' }],
        suggestions: [{ messageId: 'ask', edits: askEachTime(workspace, pass) }],
      };
    for (const { call, first } of spentListsIn(workspace, tree))
      yield {
        at: call,
        messageId: 'spent',
        data: { list: nameOfList(call) },
        related: [{ at: first, messageId: 'taken' }],
      };
  },
});
