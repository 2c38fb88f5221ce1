import { isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { handedWorldsIn } from './handed-worlds.ts';
import { strayConstructionsIn } from './stray-constructions.ts';

export const compositionRootOnly = defineRule({
  name: 'composition-root-only',
  group: 'discipline',
  description: 'Only the composition root makes worlds, engines and sequencers, and no engine gets a world.',
  messages: {
    world:
      'A world is made outside the composition root. Then no one place shows what runs, and in what order. Make it in the root, or list this file under `compositionRoots`.',
    engine:
      'The engine `{{name}}` is constructed outside the composition root. Then no one place shows what runs, and in what order. Construct it in the root, or list this file under `compositionRoots`.',
    sequencer:
      'A sequencer is wired outside the composition root. Then no one place shows which step follows which. Wire it in the root, or list this file under `compositionRoots`.',
    handed:
      '`{{name}}` gets hold of a world, and so of all the data that it has not declared. Declare the views, singletons and events that it needs instead.',
  },
  *check({ workspace, tree, isEnabled }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const { kind, name, node, owner } of strayConstructionsIn(workspace, tree)) {
      if (kind === 'engine' && owner && isEnabled('no-engine-injection')) continue;
      yield { at: node.expression, messageId: kind, data: { name } };
    }
    for (const { engine, node } of handedWorldsIn(workspace, tree)) {
      yield { at: node, messageId: 'handed', data: { name: engine.name } };
    }
  },
});
