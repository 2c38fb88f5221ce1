import { isListedRoot, isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { upwardImportsIn } from './upward-imports.ts';

export const layerDirection = defineRule({
  name: 'layer-direction',
  group: 'discipline',
  description: 'A generic layer does not import from a more specialised one.',
  messages: {
    upward:
      'The layer `{{from}}` imports from the more specialised `{{to}}`, so it can no longer be used or tested without it. Move what both need down into `{{from}}`, or this code up into `{{to}}`.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName) || isListedRoot(workspace, tree.fileName)) return;
    for (const { from, to, node } of upwardImportsIn(workspace, tree)) {
      yield { at: node, messageId: 'upward', data: { from: from.name, to: to.name } };
    }
  },
});
