import type { DataHandling } from '../../vocabulary/data-handling.ts';
import { defaultsOfClass } from '../schemas.ts';

export const excaliburDataHandling: DataHandling = {
  defaultsOf: (_workspace, { node }) => defaultsOfClass(node),
};
