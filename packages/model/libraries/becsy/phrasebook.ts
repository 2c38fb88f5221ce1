import type { Phrasebook } from '../../vocabulary/phrasebook.ts';
import { anyOfPlace, excludedPlace, requiredPlace } from '../phrases.ts';

export const becsyPhrasebook: Phrasebook = {
  termPlaces: {
    with: requiredPlace,
    withAny: anyOfPlace,
    without: excludedPlace,
    using: { presence: 'granted' },
  },
  entitiesOf(source, { form, view }) {
    // A query has only the lists that it asks for.
    const asked = view?.node
      .getText()
      .match(/(?<=\.)(?:current|added|changed|removed)(?:Or\w+|Changed\w+)?\b/g);
    const list = asked?.includes('current') ? 'current' : asked?.[0];
    return form === 'query' ? list && `${source}.${list}` : source;
  },
  tests: { has: '{entity}.has({component})' },
  entityName: 'entity',
};
