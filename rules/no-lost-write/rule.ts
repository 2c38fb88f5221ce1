import ts from 'typescript';
import {
  baseName,
  isRepeatable,
  isTestFile,
  nameNodeOf,
  pathOf,
  type Component,
  type ObjectUse,
} from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { lostWritesIn } from './copies.ts';
import { changeThroughWorld, storeCopy, tellWatchers, worded } from './cures.ts';
import { droppedValuesIn } from './dropped-values.ts';
import { frozenWritesIn, takeForWriting } from './frozen-data.ts';
import { overwrittenSetsIn } from './overwritten-sets.ts';
import { propertyChangesIn } from './property-changes.ts';
import { unheardChangesIn } from './unheard-changes.ts';
import { lostAssignmentsIn } from './variables.ts';

function namesOf({ name, dialect }: Component): { component: string; library: string } {
  return { component: name, library: dialect.name };
}

/** Of `entity.get(Health).points`, only the last name. */
function shortened(site: ts.Node): ts.Node {
  return ts.isPropertyAccessExpression(site) && !isRepeatable(site) ? site.name : site;
}

export const noLostWrite = defineRule({
  name: 'no-lost-write',
  group: 'bugs',
  description: 'What code writes to a component is stored, and reaches those that watch it.',
  hasSuggestions: true,
  messages: {
    copy: 'This changes a copy of `{{component}}` that is never stored, so the entity keeps its old value. {{advice}}',
    late: 'This changes a copy of `{{component}}` after its callback has returned. By then {{library}} has stored it, so the entity keeps its old value. Set the value on the entity.',
    variable:
      '`{{variable}}` was read out of `{{component}}`, and its new value is never stored. To assign it changes only the variable. Write the value to the component.',
    overwritten:
      'This sets `{{component}}` inside a loop that also hands it out. When the callback returns, {{library}} stores the loop’s own value over it. Change the value that the callback is given.',
    unknownField:
      'The schema of `{{component}}` has no {{fields}}, so {{library}} drops what is given here. Add it to the schema, or correct the name.',
    refusedField:
      'The schema of `{{component}}` has no {{fields}}, so {{library}} throws here, or in a build without checks drops the value. Add it to the schema, or correct the name.',
    unobserved:
      'Nothing stores these values for `{{component}}`: {{library}} only passes them to observers, and none takes them. Add an observer that stores them, or write to `{{component}}` directly.',
    ignoredArgument:
      'This adds `{{component}}` without its values: {{library}} takes none in that place. Write them to `{{component}}` afterwards.',
    unheard:
      'This changes `{{component}}` in place, and what watches it at {{watcher}} never hears of that. {{advice}}',
    unindexed:
      'This {{verb}} `{{component}}` directly, so the query at {{watcher}} never hears of it and keeps its old entities. Use `{{call}}`.',
    frozen: 'This `{{component}}` is a frozen copy, so the write throws. Take it with `{{getter}}`.',
    unsent:
      'This writes inside a `{{component}}` that was taken only for reading, so {{library}} never sends the change: no renderer, listener or other player gets it. Take it with `{{getter}}`.',
    take: 'Take `{{component}}` for writing.',
    write: 'The write is here.',
    watcher: 'This watches `{{component}}`.',
    schema: '`{{component}}` is declared here.',
    store: 'Store the change in `{{component}}`.',
    tell: 'Tell the watchers of `{{component}}`.',
    throughWorld: 'Change `{{component}}` through the world.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    const placeOf = (node: ts.Node): string =>
      `${baseName(pathOf(node))}:${node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
    const inHelper = ({
      node,
      site,
    }: Pick<ObjectUse, 'node' | 'site'>): { at: ts.Node; messageId: 'write' }[] =>
      node === site ? [] : [{ at: node, messageId: 'write' }];

    for (const lost of lostWritesIn(workspace, tree)) {
      const { component } = lost.handout;
      const names = namesOf(component);
      yield {
        at: shortened(lost.writes[0]!.site),
        messageId: lost.handout.isWrittenBack ? 'late' : 'copy',
        data: { ...names, advice: worded(component.dialect.dataHandling!.storing!.advice, names) },
        related: inHelper(lost.writes[0]!),
        suggestions: [{ messageId: 'store', edits: storeCopy(workspace, lost) }],
      };
    }
    for (const frozen of frozenWritesIn(workspace, tree)) {
      const { component } = frozen.handout;
      yield {
        at: shortened(frozen.writes[0]!.site),
        messageId: frozen.kind,
        data: { ...namesOf(component), getter: component.dialect.dataHandling!.sending!.getter },
        related: inHelper(frozen.writes[0]!),
        suggestions: [{ messageId: 'take', edits: takeForWriting(workspace, frozen) }],
      };
    }
    for (const { target, component } of lostAssignmentsIn(workspace, tree))
      yield { at: target, messageId: 'variable', data: { ...namesOf(component), variable: target.text } };
    for (const { at, set, handout } of overwrittenSetsIn(workspace, tree)) {
      const related = inHelper({ site: at, node: set.components[0]!.node });
      yield { at, messageId: 'overwritten', data: namesOf(handout.component), related };
    }
    for (const { kind, at, component, fields = [] } of droppedValuesIn(workspace, tree)) {
      yield {
        at,
        messageId: kind,
        data: { ...namesOf(component), fields: fields.map((name) => `\`${name}\``).join(' or ') },
        related:
          fields.length > 0
            ? [{ at: nameNodeOf(component.node) ?? component.node, messageId: 'schema' }]
            : [],
      };
    }
    for (const change of unheardChangesIn(workspace, tree)) {
      const { handout, write, watcher } = change;
      const names = namesOf(handout.component);
      const advice = worded(handout.component.dialect.dataHandling!.watching!.advice, names);
      yield {
        at: shortened(write.site),
        messageId: 'unheard',
        data: { ...names, advice, watcher: placeOf(watcher) },
        related: [{ at: watcher, messageId: 'watcher' }, ...inHelper(write)],
        suggestions: [{ messageId: 'tell', edits: tellWatchers(workspace, change) }],
      };
    }
    for (const change of propertyChangesIn(workspace, tree)) {
      const { kind, access, component, term } = change;
      const names = {
        world: 'world',
        entity: access.entity.getText(),
        component: `'${component.name}'`,
        values: '…',
      };
      const call = worded(access.dialect.dataHandling!.propertyChanges![kind], names);
      yield {
        at: access.node,
        messageId: 'unindexed',
        data: {
          ...namesOf(component),
          verb: kind === 'add' ? 'adds' : 'removes',
          watcher: placeOf(term),
          call,
        },
        related: [{ at: term, messageId: 'watcher' }],
        suggestions: [{ messageId: 'throughWorld', edits: changeThroughWorld(workspace, change) }],
      };
    }
  },
});
