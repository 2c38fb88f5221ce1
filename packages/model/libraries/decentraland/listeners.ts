import { conditionsAt } from '../../flow/graph.ts';
import { isNewEntity } from '../../flow/new-entities.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { valueOf } from '../../values/ask.ts';
import type { LibraryCall } from '../../vocabulary/values.ts';
import { frameAround } from '../frame-around.ts';
import { isFreshFunction } from '../listeners.ts';

/** Under a condition, or in a helper, the call may well run once for each thing. */
function runsEveryFrame(call: LibraryCall): boolean {
  return frameAround(call) !== undefined && conditionsAt(call.node).length === 0;
}

/** A listener belongs to one entity, so it piles up only on one that it was given before. */
export function watchesAgain(call: LibraryCall): boolean {
  const { workspace, args } = call;
  const entity = args[0] && valueOf(workspace, args[0]);
  const isKnown = entity?.kind === 'entity' && entity.isOwned === true;
  return isKnown && !isNewEntity(workspace, args[0]!) && runsEveryFrame(call);
}

export function addsAnother(call: LibraryCall): boolean {
  const mayBeRemoved = namesWithin(call.node.getSourceFile(), 'removeSystem').length > 0;
  return isFreshFunction(call.workspace, call.args[0]) && !mayBeRemoved && runsEveryFrame(call);
}
