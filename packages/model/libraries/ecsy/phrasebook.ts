import type { Phrasebook } from '../../vocabulary/phrasebook.ts';
import { excludedPlace, inProperty, listOf, requiredPlace } from '../phrases.ts';

export const ecsyPhrasebook: Phrasebook = {
  termPlaces: { components: listOf(requiredPlace), Not: excludedPlace },
  namedQueries: 'this.queries',
  entitiesOf: inProperty('results'),
  entityName: 'entity',
};
