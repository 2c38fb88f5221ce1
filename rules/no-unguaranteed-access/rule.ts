import { addGuard, addTermFor, isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { unguaranteedUsesIn } from './unguaranteed-uses.ts';

export const noUnguaranteedAccess = defineRule({
  name: 'no-unguaranteed-access',
  group: 'bugs',
  description: 'Code uses only the components that its query or a guard guarantees.',
  hasSuggestions: true,
  messages: {
    unguaranteed:
      '{{user}} uses `{{component}}`, which {{view}} does not guarantee. It fails, or meets stray data, for an entity without one. Add it to the query, or check for it first.',
    excluded:
      '{{user}} uses `{{component}}`, which {{view}} excludes, so no entity here has one. Change the query, or add the component first.',
    lost: '{{user}} uses `{{component}}` on entities that {{view}} lists for having lost it. Keep what you need before it goes, or read it in the way that the library has for removed data.',
    addTerm: 'Add `{{component}}` to {{view}}.',
    addGuard: 'Pass over entities without `{{component}}`.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const { component, view, reason, node, entity, helper } of unguaranteedUsesIn(workspace, tree)) {
      const data = {
        component: component.name,
        view: view.name ? `\`${view.name}\`` : 'the query',
        user: helper ? `\`${helper}\`` : 'This code',
      };
      if (reason !== 'unguaranteed') {
        yield { at: node, messageId: reason, data };
        continue;
      }
      const need = { use: node, entity, component, dialect: view.dialect };
      yield {
        at: node,
        messageId: 'unguaranteed',
        data,
        suggestions: [
          { messageId: 'addTerm', edits: addTermFor(workspace, view, need) },
          { messageId: 'addGuard', edits: addGuard(workspace, need) },
        ],
      };
    }
  },
});
