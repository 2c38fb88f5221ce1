import { isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { addBefore } from './added-first.ts';
import { strayWritesIn } from './stray-writes.ts';

export const noMissingAdd = defineRule({
  name: 'no-missing-add',
  group: 'bugs',
  description: "A new entity that is given a component's data is given the component too.",
  hasSuggestions: true,
  messages: {
    missing:
      'This fills in `{{component}}` for a new entity that is never given `{{component}}`, so no query for it finds the entity. Add the component.',
    maker: 'The entity is made here.',
    add: 'Add `{{component}}` first.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const { write, component, maker } of strayWritesIn(workspace, tree)) {
      yield {
        at: write.node,
        messageId: 'missing',
        data: { component: component.name },
        related: [{ at: maker, messageId: 'maker' }],
        suggestions: [{ messageId: 'add', edits: addBefore(workspace, write) }],
      };
    }
  },
});
