import { isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { engineLinksIn } from './engine-links.ts';

const VERBS = {
  receives: 'is handed',
  stores: 'stores',
  looksUp: 'looks up',
  constructs: 'constructs',
  calls: 'calls',
};

export const noEngineInjection = defineRule({
  name: 'no-engine-injection',
  group: 'architecture',
  description: 'No engine or service knows an engine.',
  messages: {
    engine:
      '`{{owner}}` {{verb}} the engine `{{other}}`. The two can then no longer be reordered, switched off or tested apart. Let them talk through a component or an event, or move what they share into a service.',
    service:
      'The service `{{owner}}` {{verb}} the engine `{{other}}`. That ties every engine that uses the service to it. Let `{{other}}` ask the service instead.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const { kind, owner, other, node, isService } of engineLinksIn(workspace, tree)) {
      yield {
        at: node,
        messageId: isService ? 'service' : 'engine',
        data: { owner, other, verb: VERBS[kind] },
      };
    }
  },
});
