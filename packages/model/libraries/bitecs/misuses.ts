import type { Dialect } from '../../vocabulary/values.ts';

export const bitecsMisuses: Dialect['misuses'] = {
  mixups: {
    bareEntities: {
      members: [],
      read: '{component}.{field}[{entity}]',
      write: '{component}.{field}[{entity}]',
    },
  },
};
