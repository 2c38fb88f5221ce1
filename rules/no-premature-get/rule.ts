import { dialectsAround, isCall, isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { prematureGetsIn } from './premature-gets.ts';

const WHY = "Changes wait until the engine's turn or the loop has ended";

export const noPrematureGet = defineRule({
  name: 'no-premature-get',
  group: 'bugs',
  description: 'An entity or component is not looked up in the turn that adds it.',
  messages: {
    built: `\`{{name}}\` has only just been built. ${WHY}, so \`{{callee}}\` cannot find it yet. Pass its values as you build it, or handle it in an \`added\` reaction.`,
    added: `\`{{component}}\` has only just been added to \`{{name}}\`. ${WHY}, so \`{{callee}}\` cannot find it yet. Pass its values as you add it, or handle it in an \`added\` reaction.`,
    change: 'This change still waits.',
  },
  *check({ workspace, tree }) {
    const hasTurns = dialectsAround(workspace, tree).some(({ turns }) => turns?.deferral);
    if (!hasTurns || isTestFile(workspace, tree.fileName)) return;
    for (const { lookUp, change, component } of prematureGetsIn(workspace, tree)) {
      const { node, entity } = lookUp;
      const asker = isCall(node) ? node.expression : node;
      yield {
        at: asker,
        messageId: component ? 'added' : 'built',
        data: { name: entity.getText(), callee: asker.getText(), component: component?.name ?? '' },
        related: [{ at: change, messageId: 'change' }],
      };
    }
  },
});
