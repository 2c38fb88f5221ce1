import { addGuard, isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { isSureToBeGone } from './sure-to-be-gone.ts';
import { usesAfterDestroyIn } from './uses-after-destroy.ts';
import { usesAfterPausesIn } from './uses-after-pauses.ts';

export const noStaleEntity = defineRule({
  name: 'no-stale-entity',
  group: 'bugs',
  description: 'An entity is checked again after a pause, and not used once destroyed.',
  hasSuggestions: true,
  messages: {
    entity:
      '`{{name}}` is used after `{{after}}` with no new check. The entity may have been destroyed meanwhile. Check that it is still alive.',
    row: "`{{name}}` is borrowed, and is used after `{{after}}`. By then it shows another entity's data, or none. Keep the entity's id, and look it up again.",
    destroyed:
      '`{{name}}` is used after `{{after}}` has destroyed it. That is lost, throws, or reaches another entity. Destroy it last, or go on to the next entity.',
    addGuard: 'Stop here if `{{name}}` is gone.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    const uses = [...usesAfterPausesIn(workspace, tree), ...usesAfterDestroyIn(workspace, tree)];
    for (const { kind, node, dialect, after } of uses) {
      const isCurable = kind === 'entity' || (kind === 'destroyed' && !isSureToBeGone(workspace, node));
      const edits = isCurable ? addGuard(workspace, { dialect, use: node, entity: node }) : undefined;
      yield {
        at: node,
        messageId: kind,
        data: { name: node.getText(), after },
        suggestions: [{ messageId: 'addGuard', edits }],
      };
    }
  },
});
