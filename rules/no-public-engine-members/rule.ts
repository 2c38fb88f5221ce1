import { enginesIn, isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { makePrivate } from './make-private.ts';
import { publicMembersOf } from './public-members.ts';

export const noPublicEngineMembers = defineRule({
  name: 'no-public-engine-members',
  group: 'discipline',
  description: 'An engine has nothing public beyond its lifecycle.',
  hasSuggestions: true,
  messages: {
    public:
      '`{{name}}` is public on the engine `{{engine}}`. That invites other code to depend on the engine, past its components and events. Make it private, or move what others need into a component or a service.',
    makePrivate: 'Make `{{name}}` private',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const engine of enginesIn(workspace, tree)) {
      for (const member of publicMembersOf(workspace, engine)) {
        yield {
          at: member.nameNode,
          messageId: 'public',
          data: { engine: engine.name, name: member.name },
          suggestions: [{ messageId: 'makePrivate', edits: makePrivate(workspace, member) }],
        };
      }
    }
  },
});
