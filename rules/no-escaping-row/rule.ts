import { defineRule } from '../runner/rule.ts';
import { escapesIn } from './escapes.ts';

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
    collected:
      'The rows of `{{name}}` are collected, but each lasts for one step of a loop. Collect the ids, or copy the values that you need.',
  },
  *check({ workspace, tree, isEnabled }) {
    for (const { kind, node, isAlso } of escapesIn(workspace, tree)) {
      if (!isAlso || !isEnabled(BETTER_RULES[isAlso]))
        yield { at: node, messageId: kind, data: { name: node.getText() } };
    }
  },
});
