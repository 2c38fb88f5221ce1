import { dialectsAround, isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { refusalsIn } from './refusals.ts';

export const noRefusedEngine = defineRule({
  name: 'no-refused-engine',
  group: 'bugs',
  description: 'The scheduler is not handed an engine that it throws on: an async one, or one that it has.',
  messages: {
    async:
      '`{{name}}` returns a promise, so the scheduler throws in every frame, and the engines after it never run. Start the asynchronous work without returning it.',
    twice: '`{{name}}` has been added already, and a second add throws. Add it once, or remove it first.',
    everyFrame:
      '`{{name}}` is added in every frame, and from the second on that throws. Add it once, where the scene is set up.',
    first: '`{{name}}` is first added here.',
  },
  *check({ workspace, tree }) {
    const canApply = dialectsAround(workspace, tree).some(({ facts }) => facts.scheduler);
    if (!canApply || isTestFile(workspace, tree.fileName)) return;
    for (const { kind, node, name, first } of refusalsIn(workspace, tree))
      yield {
        at: node,
        messageId: kind,
        data: { name },
        related: first && [{ at: first, messageId: 'first' }],
      };
  },
});
