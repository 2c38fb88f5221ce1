import ts from 'typescript';
import {
  classNodeOf,
  declarationFor,
  dialectsAround,
  enginesIn,
  holdersOf,
  isTestFile,
  nameOf,
  usagesOf,
  callOf,
  type Workspace,
} from '../../packages/model/index.ts';
import { defineRule, type MessageData } from '../runner/rule.ts';
import { passesOn } from './fills.ts';
import { faultsIn, type Leak } from './leaks.ts';

const WHAT = '`{{name}}` is filled for entities that get destroyed';

/** Whether the table is something that an engine keeps, itself or in an object that it has made. */
function isStateOfEngine(workspace: Workspace, { table: { declaration, nameNode } }: Leak): boolean {
  const isHeld = enginesIn(workspace, declaration.getSourceFile()).some((engine) =>
    holdersOf(workspace, engine).some(
      (holder) =>
        holder.nameNode === nameNode ||
        holder.uses.includes(nameNode.parent) ||
        holder.uses.includes(nameNode),
    ),
  );
  const owner = isHeld ? undefined : ts.findAncestor(declaration, ts.isClassLike);
  const isMadeBy = (usage: ts.Node): boolean =>
    callOf(usage) !== undefined &&
    enginesIn(workspace, usage.getSourceFile()).some((engine) =>
      holdersOf(workspace, engine).some(
        ({ isMadeHere, value }) =>
          isMadeHere && value?.kind === 'instance' && classNodeOf(value.of) === owner,
      ),
    );
  return isHeld || (owner !== undefined && usagesOf(workspace, declarationFor(owner)).some(isMadeBy));
}

export const noTableLeak = defineRule({
  name: 'no-table-leak',
  group: 'bugs',
  description: 'A table that is keyed by entity lets go of destroyed entities.',
  messages: {
    neverCleared: `${WHAT}, and nothing takes an entry out. {{harm}} Delete the entry when its entity goes, or keep the data in a component.`,
    unusedCleaner: `${WHAT}. \`{{cleaner}}\` would take entries out, but it is never called. {{harm}} Call it when an entity goes, or keep the data in a component.`,
    disposed:
      '`{{name}}` keeps an entry after `{{call}}` has disposed of it. A new one is made only if the table has none, so it never comes back. Delete the entry there.',
    disposal: 'The entry is disposed of here.',
    filled: 'It is filled here.',
    destroyed: 'Entities are destroyed here.',
  },
  *check({ workspace, tree, isEnabled }) {
    if (dialectsAround(workspace, tree).length === 0 || isTestFile(workspace, tree.fileName)) return;
    const { leaks, disposals } = faultsIn(workspace, tree);
    for (const { table, call } of disposals) {
      const data: MessageData = { name: table.nameNode.getText(), call: call.getText() };
      yield {
        at: table.nameNode,
        messageId: 'disposed',
        data,
        related: [{ at: call, messageId: 'disposal' }],
      };
    }
    for (const leak of leaks) {
      if (isEnabled('stateless-engine') && isStateOfEngine(workspace, leak)) continue;
      const { table, fill, destruction, cleaner } = leak;
      const harm = passesOn(fill)
        ? 'The dead stay in it, and a new entity that gets the same id inherits the entry.'
        : 'The dead stay in it, and it grows for as long as the game runs.';
      yield {
        at: table.nameNode,
        messageId: cleaner ? 'unusedCleaner' : 'neverCleared',
        data: { name: table.nameNode.getText(), harm, cleaner: cleaner ? nameOf(cleaner) : '' },
        related: [
          { at: fill.act.node, messageId: 'filled' },
          { at: destruction, messageId: 'destroyed' },
        ],
      };
    }
  },
});
