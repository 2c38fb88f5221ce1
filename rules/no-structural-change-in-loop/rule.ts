import { defineRule } from '../runner/rule.ts';
import { loopChangesIn } from './loop-changes.ts';
import { loopOverCopy, loopsChangingOthers } from './loop-over-copy.ts';

export const noStructuralChangeInLoop = defineRule({
  name: 'no-structural-change-in-loop',
  group: 'bugs',
  description: 'A loop does not change the set that it goes through, where that makes it skip entities.',
  hasSuggestions: true,
  messages: {
    change:
      '{{change}} takes an entity out of `{{source}}` while a loop goes through it. In {{library}} the loop then skips or repeats entities. Loop over a copy.',
    copy: 'Loop over a copy of `{{source}}`.',
  },
  *check({ workspace, tree }) {
    const changes = loopChangesIn(workspace, tree);
    const uncopiable = loopsChangingOthers(workspace, changes);
    for (const { node, loop, operation, component } of changes) {
      const change = component
        ? `${operation.kind === 'add' ? 'Adding' : 'Removing'} \`${component}\``
        : 'Destroying it here';
      const data = {
        change,
        source: loop.source.getText().replace(/\s+/g, ' '),
        library: loop.query.dialect.name,
      };
      yield {
        at: node,
        messageId: 'change',
        data,
        suggestions: [
          { messageId: 'copy', edits: uncopiable.has(loop.node) ? undefined : loopOverCopy(workspace, loop) },
        ],
      };
    }
  },
});
