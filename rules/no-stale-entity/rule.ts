import type ts from 'typescript';
import { addGuard, graphAround, isTestFile, subjectKey } from '../../packages/model/index.ts';
import { defineRule, type MessageData } from '../runner/rule.ts';
import { mayHarmAfterPause } from './harm.ts';
import { isSureToBeGone } from './sure-to-be-gone.ts';
import { turnRound } from './turn-round.ts';
import { usesAfterDestroyIn } from './uses-after-destroy.ts';
import { usesAfterLeavingIn } from './uses-after-leaving.ts';
import { usesAfterPausesIn } from './uses-after-pauses.ts';
import { usesWhenDeadIn } from './uses-when-dead.ts';

export const noStaleEntity = defineRule({
  name: 'no-stale-entity',
  group: 'bugs',
  description: 'An entity is checked again after a pause, and not used once destroyed.',
  hasSuggestions: true,
  options: {
    allowHarmless: {
      type: 'boolean',
      default: false,
      description:
        'Permit the use after a pause of an entity that nothing is seen to destroy, or whose death makes no difference to it.',
    },
  },
  presets: { bugs: ['error', { allowHarmless: true }] },
  messages: {
    entity:
      '`{{name}}` is used after `{{after}}` with no new check. The entity may have been destroyed meanwhile. Check that it is still alive.',
    row: "`{{name}}` is borrowed, and is used after `{{after}}`. By then it shows another entity's data, or none. Keep the entity's id, and look it up again.",
    destroyed:
      '`{{name}}` is used after `{{after}}` has destroyed it. That is lost, throws, or reaches another entity. Destroy it last, or go on to the next entity.',
    dead: '`{{name}}` is used where `{{test}}` has shown that it is gone, so this runs for dead entities and never for living ones. Turn the test round, or leave the dead entity alone.',
    left: '`{{name}}` is changed in a list of entities that have left a query. Destroyed ones are in that list too, and for them this throws. Check that it is still alive.',
    destruction: 'Entities are destroyed here.',
    test: 'The test is here.',
    turnRound: 'Turn the test round.',
    addGuard: 'Stop here if `{{name}}` is gone.',
  },
  *check({ workspace, tree, options }) {
    if (isTestFile(workspace, tree.fileName)) return;
    const whenDead = usesWhenDeadIn(workspace, tree);
    for (const { node, test } of whenDead) {
      const data: MessageData = { name: node.getText(), test: test.getText() };
      yield {
        at: node,
        messageId: 'dead',
        data,
        related: [{ at: test, messageId: 'test' }],
        suggestions: [{ messageId: 'turnRound', edits: turnRound(test) }],
      };
    }
    // To turn the test round also gives the check that these lack.
    const mistakeAt = (use: ts.Node): string => `${graphAround(use).owner.pos} ${subjectKey(workspace, use)}`;
    const explained = new Set(whenDead.map(({ node }) => mistakeAt(node)));
    const uses = [...usesAfterPausesIn(workspace, tree), ...usesAfterDestroyIn(workspace, tree)];
    for (const { kind, node, dialect, after } of uses) {
      if (explained.has(mistakeAt(node))) continue;
      const allowsLasting = options.allowHarmless || dialect.facts.keepsHandles;
      if (kind === 'entity' && allowsLasting && !mayHarmAfterPause(workspace, node, dialect)) continue;
      const isCurable = kind === 'entity' || (kind === 'destroyed' && !isSureToBeGone(workspace, node));
      const edits = isCurable ? addGuard(workspace, { dialect, use: node, entity: node }) : undefined;
      yield {
        at: node,
        messageId: kind,
        data: { name: node.getText(), after },
        suggestions: [{ messageId: 'addGuard', edits }],
      };
    }
    const reported = new Set([...explained, ...uses.map(({ node }) => mistakeAt(node))]);
    for (const {
      change: { entity, dialect },
      destruction,
    } of usesAfterLeavingIn(workspace, tree)) {
      if (reported.has(mistakeAt(entity))) continue;
      const data: MessageData = { name: entity.getText() };
      yield {
        at: entity,
        messageId: 'left',
        data,
        related: [{ at: destruction, messageId: 'destruction' }],
        suggestions: [
          { messageId: 'addGuard', edits: addGuard(workspace, { dialect, use: entity, entity }) },
        ],
      };
    }
  },
});
