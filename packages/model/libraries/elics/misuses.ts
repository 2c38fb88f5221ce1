import type { Dialect } from '../../vocabulary/values.ts';

// A second add applies its values, so there is nothing to say of that.
export const elicsMisuses: Dialect['misuses'] = {
  queries: {
    listing: { member: 'queries', holder: 'System.queries', isGivenToBase: true, termsKey: 'required' },
  },
  mixups: {
    bareEntities: {
      // IWSDK adds the last two.
      members: ['index', 'generation', 'active', 'bitmask', 'destroy', 'dispose', 'object3D'],
      extendedBy: /\bEntity\.prototype\b/,
      read: "{entity}.getValue({component}, '{field}')!",
      isReadPartial: true,
    },
  },
};
