import type { Phrasebook } from '../../vocabulary/phrasebook.ts';
import { each, excludedPlace, inProperty, requiredPlace } from '../phrases.ts';

export const miniplexPhrasebook: Phrasebook = {
  termPlaces: { ...each('with archetype useArchetype', requiredPlace), without: excludedPlace },
  entitiesOf: (source) => source,
  tests: { has: '{entity}.{key}', alive: '{world}.has({entity})' },
  entityName: 'entity',
};

export const miniplex1Phrasebook: Phrasebook = { ...miniplexPhrasebook, entitiesOf: inProperty('entities') };
