import type { Phrasebook } from '../../vocabulary/phrasebook.ts';
import { excludedPlace, inProperty, listOf, requiredPlace } from '../phrases.ts';

export const ecsyPhrasebook: Phrasebook = {
  termPlaces: { components: listOf(requiredPlace), Not: excludedPlace },
  namedQueries: 'this.queries',
  entitiesOf: inProperty('results'),
  tests: { has: '{entity}.hasComponent({component})', alive: '{entity}.alive' },
  entityName: 'entity',
};
