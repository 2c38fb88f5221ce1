import { argumentsOf } from '../../syntax/nodes.ts';
import type { DataHandling } from '../../vocabulary/data-handling.ts';
import { defaultsOfClass } from '../schemas.ts';

export const excaliburDataHandling: DataHandling = {
  adviceOnRepeatedAdd: (call) =>
    argumentsOf(call).length === 1
      ? 'Pass `true` as well to replace it, or change the one that is there.'
      : undefined,
  defaultsOf: (_workspace, { node }) => defaultsOfClass(node),
};
