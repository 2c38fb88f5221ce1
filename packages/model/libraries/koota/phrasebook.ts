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
  tests: { has: '{entity}.has({component})', alive: '{entity}.isAlive()' },
  entityName: 'entity',
  tupleLoop: 'updateEach',
};
