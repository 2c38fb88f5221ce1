import { engineAround } from '../ecs/engines.ts';
import { runAround } from '../flow/runs.ts';
import type { FunctionNode } from '../syntax/node-types.ts';
import type { LibraryCall } from '../vocabulary/values.ts';

/** The frame method of an engine in which the call stands. */
export function frameAround({ workspace, node }: LibraryCall): FunctionNode | undefined {
  const run = runAround(node);
  return engineAround(workspace, node)?.frames.find((frame) => frame === run);
}
