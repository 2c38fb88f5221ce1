import type { Phrasebook } from '../../vocabulary/phrasebook.ts';
import { anyOfPlace, each, excludedPlace, requiredPlace } from '../phrases.ts';

export const kootaPhrasebook: Phrasebook = {
  termPlaces: {
    ...each('query queryFirst createQuery cacheQuery useQuery useQueryFirst Added', requiredPlace),
    Not: excludedPlace,
    Or: anyOfPlace,
    Removed: { presence: 'tracked' },
  },
  entitiesOf: (source, { form }, world) => (form === 'definition' ? `${world}.query(${source})` : source),
  entityName: 'entity',
  tupleLoop: 'updateEach',
};
