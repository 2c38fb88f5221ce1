import type { Phrasebook, TermPlace } from '../vocabulary/phrasebook.ts';

export const requiredPlace: TermPlace = { presence: 'required' };

export const excludedPlace: TermPlace = { presence: 'excluded' };

export const anyOfPlace: TermPlace = { presence: 'anyOf' };

export const listOf = (place: TermPlace): TermPlace => ({ ...place, isList: true });

export const unseen = (place: TermPlace): TermPlace => ({ ...place, canBeUnseen: true });

export function each<Entry>(names: string, entry: Entry): Record<string, Entry> {
  return Object.fromEntries(names.split(' ').map((name) => [name, entry]));
}

/** For a library whose query objects keep their entities in a property. */
export function inProperty(name: string): Phrasebook['entitiesOf'] {
  return (source, { form }) => (form === 'query' ? `${source}.${name}` : source);
}
