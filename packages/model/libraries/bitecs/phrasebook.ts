import type { Phrasebook } from '../../vocabulary/phrasebook.ts';
import { anyOfPlace, each, excludedPlace, listOf, requiredPlace } from '../phrases.ts';

const ALIVE_TEST = '{entityExists}({world}, {entity})';

export const bitecsPhrasebook: Phrasebook = {
  termPlaces: {
    query: { ...listOf(requiredPlace), argument: 1 },
    ...each('And All onAdd onRemove', requiredPlace),
    ...each('Not None', excludedPlace),
    ...each('Or Any', anyOfPlace),
  },
  entitiesOf: (source, { form }) => (form === 'definition' ? undefined : source),
  tests: { has: '{hasComponent}({world}, {entity}, {component})', alive: ALIVE_TEST },
  entityName: 'eid',
  fieldAccess: (field, entity) => `${field === undefined ? '' : `.${field}`}[${entity}]`,
};

export const bitecsLegacyPhrasebook: Phrasebook = {
  ...bitecsPhrasebook,
  tests: { has: '{hasComponent}({world}, {component}, {entity})', alive: ALIVE_TEST },

  termPlaces: {
    defineQuery: listOf(requiredPlace),
    Changed: requiredPlace,
    Not: excludedPlace,
    Or: anyOfPlace,
  },
  entitiesOf: (source, { form }, world) => (form === 'definition' ? `${source}(${world})` : source),
};
