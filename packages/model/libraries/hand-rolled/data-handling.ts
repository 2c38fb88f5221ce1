import type { DataHandling } from '../../vocabulary/data-handling.ts';
import { defaultsOfClass } from '../schemas.ts';

/** Of a project's own ECS only what the language does is known. */
export const handRolledDataHandling: DataHandling = {
  defaultsOf: (_workspace, { node }) => defaultsOfClass(node),
};
