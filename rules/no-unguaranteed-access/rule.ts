import { addGuard, addTermFor, isTestFile, readRemovedData } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { unguaranteedUsesIn } from './unguaranteed-uses.ts';
import { describeWitness } from './witness.ts';

export const noUnguaranteedAccess = defineRule({
  name: 'no-unguaranteed-access',
  group: 'bugs',
  description: 'Code uses only the components that its query or a guard guarantees.',
  hasSuggestions: true,
  options: {
    allowCompanions: {
      type: 'boolean',
      default: true,
      description: "Permit a component that, as far as can be seen, always comes with the query's own.",
    },
  },
  presets: { strict: ['error', { allowCompanions: false }] },
  messages: {
    witnessed:
      '{{user}} uses `{{component}}`, which {{view}} does not guarantee, and {{witness}}. It fails, or meets stray data, for such an entity. Add it to the query, or check for it first.',
    witness: 'Here {{witness}}.',
    unguaranteed:
      '{{user}} uses `{{component}}`, which {{view}} does not guarantee. It fails, or meets stray data, for an entity without one. Add it to the query, or check for it first.',
    excluded:
      '{{user}} uses `{{component}}`, which {{view}} excludes, so no entity here has one. Change the query, or add the component first.',
    lost: '{{user}} uses `{{component}}` on entities that {{view}} lists for having lost it. Keep what you need before it goes, or read it in the way that the library has for removed data.',
    left: '{{user}} uses `{{component}}` on entities that have left {{view}}, and {{witness}}. It is gone by then. Keep what you need before it goes, or read it in the way that the library has for removed data.',
    readRemoved: 'Read `{{component}}` even if it has just been removed.',
    addTerm: 'Add `{{component}}` to {{view}}.',
    addGuard: 'Pass over entities without `{{component}}`.',
  },
  *check({ workspace, tree, options }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const use of unguaranteedUsesIn(workspace, tree, options.allowCompanions)) {
      const { component, view, reason, node, entity, helper, witness, operation } = use;
      const data = {
        component: component.name,
        view: view.name ? `\`${view.name}\`` : 'the query',
        user: helper ? `\`${helper}\`` : 'This code',
        witness: witness ? describeWitness(witness, component) : 'that may be by being destroyed',
      };
      const related =
        witness && 'node' in witness ? [{ at: witness.node, messageId: 'witness' as const }] : [];
      if (reason !== 'unguaranteed') {
        const edits = reason === 'excluded' ? undefined : readRemovedData(workspace, operation);
        yield {
          at: node,
          messageId: reason,
          data,
          related,
          suggestions: [{ messageId: 'readRemoved', edits }],
        };
        continue;
      }
      const need = { use: node, entity, component, dialect: view.dialect };
      yield {
        at: node,
        messageId: witness ? 'witnessed' : 'unguaranteed',
        data,
        related,
        suggestions: [
          { messageId: 'addTerm', edits: addTermFor(workspace, view, need) },
          { messageId: 'addGuard', edits: addGuard(workspace, need) },
        ],
      };
    }
  },
});
