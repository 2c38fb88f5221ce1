import ts from 'typescript';
import { isForeign } from '../../names/imports.ts';
import { lastName, receiverOf } from '../../syntax/nodes.ts';
import { originOfName } from '../../values/origins.ts';
import type { FirstAdd } from '../../vocabulary/misuses.ts';
import type { Dialect, LibraryCall } from '../../vocabulary/values.ts';

function partsOf({ node, args }: LibraryCall): FirstAdd[] {
  const mention = lastName(node.expression) === 'create' ? receiverOf(node) : undefined;
  if (!mention) return [];
  const rest = node.getText().slice(node.expression.end - node.getStart());
  return [{ mention, values: args[1], overwrite: `${mention.getText()}.createOrReplace${rest}` }];
}

/** The SDK seals its own engine, and no other. */
function isSealed({ workspace, node }: LibraryCall): boolean {
  const world = receiverOf(node);
  const origin = world && ts.isIdentifier(world) ? originOfName(workspace, world) : undefined;
  return origin !== undefined && isForeign(origin) && origin.name === 'engine';
}

export const decentralandMisuses: Dialect['misuses'] = {
  secondAdds: {
    outcome: 'throws',
    cure: 'Use `createOrReplace`, or change it through `getMutable`.',
    partsOf,
    removers: ['deleteFrom'],
  },
  definitions: { areKeptByName: true, isSealed, firstFrame: 'main' },
};
