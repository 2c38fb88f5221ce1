import { isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { implementorLogicIn } from './implementor-logic.ts';

const DEEDS = {
  decision: 'makes a decision',
  accumulation: 'works out new state from old',
  entities: 'reaches into the ECS',
  source: 'uses a clock, a timer or random numbers',
};

export const noLogicInImplementor = defineRule({
  name: 'no-logic-in-implementor',
  group: 'discipline',
  description: 'An implementor only forwards data.',
  messages: {
    logic:
      'The implementor `{{implementor}}` {{deed}} in `{{member}}`. That logic runs outside the order of the frame, and cannot be tested without the host object. Forward the data, and move the rest into an engine.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const { kind, implementor, member, node } of implementorLogicIn(workspace, tree)) {
      yield { at: node, messageId: 'logic', data: { implementor, member, deed: DEEDS[kind] } };
    }
  },
});
