import type { Workspace } from '../../files/workspace.ts';
import type { FunctionNode } from '../../syntax/node-types.ts';
import type { Wrapper } from '../../vocabulary/own-world.ts';
import { effectsOf } from './effects.ts';
import { isEntity, isOptional } from './parameters.ts';
import { resultOf } from './results.ts';

// Worlds in which each component is a store of its own, as in `Fuel.get(entity)`.

export const STORE =
  /Component(?:Stor(?:e|age)|Table|Array|Map)|^(?:(?:create|make|define))?(?:Store|Component|SparseSet)$/i;

/** What a method of one component's store does. */
export function storeWrapperFor(workspace: Workspace, name: string, fn: FunctionNode): Wrapper | undefined {
  const [first, second, third] = fn.parameters;
  const result = resultOf(workspace, fn);
  if (!first) {
    const isOfEntities = result.kind === 'list' && result.of === 'entities';
    return isOfEntities
      ? { does: 'query', component: 'this', results: 'copy', rows: result.rows }
      : undefined;
  }
  const method = { workspace, name, fn, siblings: [], isOfEntity: false, takesAnyKey: false };
  if (third || !isEntity(method, first)) return undefined;
  const { fills, empties } = effectsOf(workspace, fn);
  const at = { entity: 0, component: 'this' } as const;
  if (second && fills.size > 0) return { does: 'add', ...at, values: 1 };
  if (second && !isOptional(second)) return undefined;
  if (empties.size > 0) return { does: 'remove', ...at };
  if (result.kind === 'answer') return { does: 'has', ...at };
  return result.kind === 'value' && fills.size === 0 ? { does: 'get', ...at } : undefined;
}
