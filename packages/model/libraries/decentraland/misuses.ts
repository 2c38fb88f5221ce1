import { lastName, receiverOf } from '../../syntax/nodes.ts';
import type { FirstAdd } from '../../vocabulary/misuses.ts';
import type { Dialect, LibraryCall } from '../../vocabulary/values.ts';

function partsOf({ node, args }: LibraryCall): FirstAdd[] {
  const mention = lastName(node.expression) === 'create' ? receiverOf(node) : undefined;
  if (!mention) return [];
  const rest = node.getText().slice(node.expression.end - node.getStart());
  return [{ mention, values: args[1], overwrite: `${mention.getText()}.createOrReplace${rest}` }];
}

export const decentralandMisuses: Dialect['misuses'] = {
  secondAdds: {
    outcome: 'throws',
    cure: 'Use `createOrReplace`, or change it through `getMutable`.',
    partsOf,
    removers: ['deleteFrom'],
  },
  definitions: { areKeptByName: true, endAtStartUp: true },
};
