import { enginesIn } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { parallelHazardsOf } from './hazards.ts';

const PARALLEL = '`{{engine}}` runs on several threads';

export const parallelSafeEngine = defineRule({
  name: 'parallel-safe-engine',
  group: 'bugs',
  description: 'A parallel engine does only what threads can share.',
  messages: {
    service: `${PARALLEL}, and workers construct it without \`{{name}}\`. Let an ordinary engine put the values in a singleton, and read that.`,
    field: `${PARALLEL}, which share only numbers, so it cannot see \`{{name}}\`. Keep the numbers that it needs in a component of their own.`,
    serial: `${PARALLEL}, and \`{{name}}\` works only on the world's own. Write a field here, and act on it in an ordinary engine.`,
    otherRows: `${PARALLEL}, and \`{{name}}\` reaches rows that another thread is writing. Write only the loop's row, and read others through a query without write terms.`,
    race: `${PARALLEL}, and this query reads the \`{{name}}\` that they are writing. Write to a second component, and copy it back in another engine.`,
    secondWriter: `${PARALLEL}, which split the rows of one query, and \`{{name}}\` is a second that writes. Make it two engines.`,
  },
  *check({ workspace, tree }) {
    for (const engine of enginesIn(workspace, tree)) {
      for (const { kind, node, subject } of parallelHazardsOf(workspace, engine)) {
        yield { at: node, messageId: kind, data: { engine: engine.name, name: subject ?? node.getText() } };
      }
    }
  },
});
