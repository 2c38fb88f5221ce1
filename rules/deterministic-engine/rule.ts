import { enginesIn, isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { outsideSourcesOf } from './sources-of-engine.ts';

export const deterministicEngine = defineRule({
  name: 'deterministic-engine',
  group: 'discipline',
  description: 'An engine gets time and random numbers from a service.',
  options: {
    allow: {
      type: 'array',
      items: { type: 'string' },
      default: [] as string[],
      description: 'Sources to permit, such as `performance.now`, and functions of the project that use one.',
    },
  },
  messages: {
    random:
      '`{{engine}}` draws random numbers from {{source}}, so no test or replay can repeat a run. Pass it a service that can be seeded.',
    clock:
      '`{{engine}}` reads the real time from {{source}}, which neither pauses with the game nor repeats in a test. Use the time step of the frame, or pass it a clock service.',
    timer:
      '`{{engine}}` starts a timer with {{source}}, which fires between frames and does not pause with the game. Count the time down in a component.',
  },
  *check({ workspace, tree, options: { allow } }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const engine of enginesIn(workspace, tree)) {
      for (const { kind, name, node, through } of outsideSourcesOf(workspace, engine)) {
        if (allow.includes(name) || (through && allow.includes(through))) continue;
        const source = through ? `\`${name}\` (through \`${through}\`)` : `\`${name}\``;
        yield { at: node, messageId: kind, data: { engine: engine.name, source } };
      }
    }
  },
});
