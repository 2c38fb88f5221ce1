import { defineRule } from '../runner/rule.ts';
import { statesIn } from './state.ts';

export const statelessEngine = defineRule({
  name: 'stateless-engine',
  group: 'architecture',
  description: 'Engines keep no state between frames.',
  options: {
    allowEngineState: { type: 'boolean', default: false, description: 'Permit timers and counters.' },
  },
  messages: {
    keyed:
      '`{{engine}}` keeps `{{name}}`, keyed by entity, between frames. It outlives destroyed entities and is missing from snapshots. Move it into a component.',
    entities:
      '`{{engine}}` keeps entities or their data in `{{name}}` between frames. They can be destroyed meanwhile, and snapshots miss them. Mark them with a component, and query for it.',
    counter:
      '`{{engine}}` keeps a timer or counter in `{{name}}` between frames. It lies outside the world, so queries and snapshots miss it. Move it into a component or a singleton.',
  },
  *check({ workspace, tree, options }) {
    for (const { kind, engine, name, node } of statesIn(workspace, tree)) {
      if (kind !== 'counter' || !options.allowEngineState)
        yield { at: node, messageId: kind, data: { engine: engine.name, name } };
    }
  },
});
