import { isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { outsideWritesIn } from './outside-writes.ts';

export const noWriteOutsideEngine = defineRule({
  name: 'no-write-outside-engine',
  group: 'discipline',
  description: 'Only engines, and code that they call, write component data.',
  messages: {
    outside:
      '`{{component}}` is written here, in code that no engine calls. The change has no place in the order of the frame, and a replay misses it. Send an event or record the input in a service, and let an engine make the change.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const { component, node } of outsideWritesIn(workspace, tree)) {
      yield { at: node, messageId: 'outside', data: { component: component.name } };
    }
  },
});
