import { baseEngineOf, enginesIn, isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { distinctViewsOf } from './distinct-views.ts';

export const maxViewsPerEngine = defineRule({
  name: 'max-views-per-engine',
  group: 'discipline',
  description: 'An engine uses few views.',
  options: {
    max: { type: 'integer', minimum: 1, default: 4, description: 'The most views that one engine may use.' },
  },
  messages: {
    tooMany:
      '`{{engine}}` uses {{count}} views, and the limit is {{max}}. That is a sign of a second job. Split it into engines that each do one thing.',
  },
  *check({ workspace, tree, options: { max } }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const engine of enginesIn(workspace, tree)) {
      const count = distinctViewsOf(workspace, engine).length;
      if (count <= max) continue;
      // A base class that is over the limit by itself has the finding.
      const base = baseEngineOf(workspace, engine);
      if (base && distinctViewsOf(workspace, base).length > max) continue;
      yield { at: engine.nameNode, messageId: 'tooMany', data: { engine: engine.name, count, max } };
    }
  },
});
