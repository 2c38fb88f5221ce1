import ts from 'typescript';
import {
  dialectsAround,
  idOf,
  insertAt,
  isTestFile,
  memberNamed,
  nameOf,
  replaceNode,
} from '../../packages/model/index.ts';
import { defineRule, type Report } from '../runner/rule.ts';
import { likelyName } from './likely-name.ts';
import { listingsOnInstancesIn, straySettingsIn } from './misplaced.ts';
import { unaskedListsIn, undeclaredQueriesIn } from './undeclared-uses.ts';

const MAX_NAMES_SHOWN = 6;

const messages = {
  query: '`{{engine}}` declares no query `{{query}}`, so this is `undefined`. {{cure}}',
  list: '`{{query}}` does not ask for its `{{list}}` list, so {{effect}}. Add `{{request}}` to its declaration.',
  stray:
    '`{{setting}}` is not read as a setting here, so the query does not do what it says. It belongs {{home}}.',
  notStatic:
    '`{{member}}` is read from the class, so this field declares no query, and hides those that the engine would get. Make it `static`.',
  declaration: 'It is declared here.',
  listing: 'Its queries are declared here.',
  rename: 'Use `{{likely}}`.',
  ask: 'Ask for the `{{list}}` list.',
  move: 'Move `{{setting}}` {{home}}.',
  makeStatic: 'Make `{{member}}` static.',
};

export const noUndeclaredQuery = defineRule({
  name: 'no-undeclared-query',
  group: 'bugs',
  description: 'An engine uses only the queries that it declares, and the lists that those ask for.',
  hasSuggestions: true,
  messages,
  *check({ workspace, tree }): Generator<Report<keyof typeof messages>> {
    const canApply = dialectsAround(workspace, tree).some(({ misuses }) => misuses?.queries);
    if (!canApply || isTestFile(workspace, tree.fileName)) return;
    // One cure serves every use of a query or a list, so the first stands for them all.
    const reported = new Set<string>();
    const isFirst = (owner: ts.Node, name: string): boolean =>
      reported.size < reported.add(`${idOf(owner)} ${name}`).size;

    for (const field of listingsOnInstancesIn(workspace, tree)) {
      const edits = field.modifiers ? undefined : [insertAt(field, field.getStart(), 'static ')];
      const isFree = !memberNamed(field.parent, field.name.getText(), true);
      yield {
        at: field.name,
        messageId: 'notStatic',
        data: { member: field.name.getText() },
        suggestions: [{ messageId: 'makeStatic', edits: isFree ? edits : undefined }],
      };
    }

    // The uses of a declaration with a stray setting are cured along with it.
    const muddled = new Set<ts.Node | undefined>();
    for (const strays of straySettingsIn(workspace, tree)) {
      const { node, name, home, cure } = strays[0]!;
      muddled.add(node.parent.parent);
      yield {
        at: node,
        messageId: 'stray',
        data: { setting: name, home },
        suggestions: [{ messageId: 'move', edits: cure }],
      };
    }

    for (const {
      node,
      name,
      engine,
      listings: [own],
    } of undeclaredQueriesIn(workspace, tree)) {
      if (muddled.has(own!.node) || !isFirst(engine, name)) continue;
      const names = [...own!.queries.keys()];
      const likely = likelyName(name, names);
      const shown = (likely ? [likely] : names.length > MAX_NAMES_SHOWN ? [] : names).map(
        (one) => `\`${one}\``,
      );
      const cure = shown.length > 0 ? `Declare it, or use ${shown.join(' or ')}.` : 'Declare it.';
      const isShorthand = ts.isBindingElement(node.parent) && !node.parent.propertyName;
      const canRename = likely !== undefined && ts.isIdentifier(node) && /^[A-Za-z_$][\w$]*$/.test(likely);
      yield {
        at: node,
        messageId: 'query',
        data: { engine: nameOf(engine), query: name, cure, likely: likely ?? '' },
        related: own!.node && [{ at: own!.node, messageId: 'listing' }],
        suggestions: [
          {
            messageId: 'rename',
            edits: canRename ? [replaceNode(node, isShorthand ? `${likely}: ${name}` : likely)] : undefined,
          },
        ],
      };
    }

    for (const { node, list, query, dialect, declarations } of unaskedListsIn(workspace, tree)) {
      const declaration = declarations[0]!;
      if (muddled.has(declaration) || muddled.has(declaration.parent.parent) || !isFirst(declaration, list))
        continue;
      const lists = dialect.misuses!.queries!.lists!;
      const effect = lists.whenMissing === 'throws' ? 'reading it throws' : 'this is always `undefined`';
      const edits =
        new Set(declarations).size === 1
          ? lists.ask({ workspace, dialect, node: declaration, self: undefined }, list)
          : undefined;
      yield {
        at: node,
        messageId: 'list',
        data: { query, list, effect, request: lists.request(list) },
        related: [{ at: declaration, messageId: 'declaration' }],
        suggestions: [{ messageId: 'ask', edits }],
      };
    }
  },
});
