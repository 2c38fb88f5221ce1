import { lastName } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { queryLeaksIn } from './leaks.ts';

const WHEN = {
  frame: 'every frame',
  entity: 'for each entity',
  event: 'for each event',
  render: 'for each render',
  dependency: "each time that its hook's dependencies change",
};

export const noQueryLeak = defineRule({
  name: 'no-query-leak',
  group: 'bugs',
  description: 'A query or tracker that the library keeps is created once.',
  messages: {
    leak: '`{{name}}` runs {{when}} here, and the library keeps each result up to date for good. The game gets slower the longer it runs. Create it once, and reuse it.',
  },
  *check({ workspace, tree }) {
    for (const { node, cause } of queryLeaksIn(workspace, tree)) {
      const start = node.expression.getLastToken() ?? node.expression;
      yield {
        at: { start: start.getStart(), end: node.end },
        messageId: 'leak',
        data: { name: lastName(node.expression) ?? '', when: WHEN[cause] },
      };
    }
  },
});
