import { defineRule, type MessageData } from '../runner/rule.ts';
import { escapesIn } from './escapes.ts';
import { lateWritesIn } from './kept-data.ts';
import { overwrittenUsesIn } from './overwritten-data.ts';

const WHY = "The library reuses it, so it will show another entity's data.";
const CURE = "Keep the entity's id, or copy the values that you need.";
const BETTER_RULES = { stale: 'no-stale-entity', reference: 'no-entity-reference' };

export const noEscapingRow = defineRule({
  name: 'no-escaping-row',
  group: 'bugs',
  description: 'A borrowed row or component is not kept past its loop.',
  messages: {
    stored: `\`{{name}}\` is borrowed, and is stored where it outlasts the loan. ${WHY} ${CURE}`,
    returned: `\`{{name}}\` is borrowed, and is returned out of its loop. ${WHY} ${CURE}`,
    captured: `\`{{name}}\` is borrowed, and a function that runs later captures it. ${WHY} ${CURE}`,
    spread: `\`{{name}}\` does not copy the row's data, which is borrowed. ${CURE}`,
    overwritten:
      '`{{name}}` is borrowed, and the same component has been taken again since. The library has one object for both, so this one is no longer valid. Copy the values that you need first, or take it again.',
    kept: 'This writes to a `{{component}}` that was taken in an earlier frame. {{library}} sends a component only for the frame in which it is taken, so nothing else gets this change. Keep the entity, and call `{{getter}}` for each change.',
    taken: '`{{component}}` is taken here.',
    collected:
      'The rows of `{{name}}` are collected, but each lasts for one step of a loop. Collect the ids, or copy the values that you need.',
    unpacked:
      "Rows are unpacked from `{{name}}`, but each lasts for one step of a loop, and that loop is over at once. They will show other entities' data. Use `first()`, or unpack `ids()` and `get` each row.",
  },
  *check({ workspace, tree, isEnabled }) {
    for (const { kind, node, isAlso } of escapesIn(workspace, tree)) {
      if (!isAlso || !isEnabled(BETTER_RULES[isAlso]))
        yield { at: node, messageId: kind, data: { name: node.getText() } };
    }
    for (const node of overwrittenUsesIn(workspace, tree))
      yield { at: node, messageId: 'overwritten', data: { name: node.getText() } };
    for (const { handout, write } of lateWritesIn(workspace, tree)) {
      const { name, dialect } = handout.component;
      const data: MessageData = {
        component: name,
        library: dialect.name,
        getter: dialect.dataHandling!.sending!.getter,
      };
      yield {
        at: write,
        messageId: 'kept',
        data,
        related: [{ at: handout.holder, messageId: 'taken' }],
      };
    }
  },
});
