import type { Presence } from '../ecs/vocabulary.ts';
import type { QueryValue } from '../values/value.ts';
import type { Dialect } from './dialect.ts';

// A dialect reads finished code. Its phrasebook says what belongs in code that is not finished, and how to write it.

export interface TermPlace {
  readonly presence: Presence;
  /** The terms stand in an array, and not among the arguments themselves. */
  readonly isList?: boolean;
  /** The one argument that takes them. */
  readonly argument?: number;
  /** The dialect sees no view here until there is a first term. */
  readonly canBeUnseen?: boolean;
}

/** `carried` is a list of a descriptor's parts; `values` are those of the descriptor in the first argument. */
export type ArgumentRole = 'view' | 'event' | 'mechanism' | 'writable' | 'descriptor' | 'carried' | 'values';

export interface Phrasebook {
  /** By the name of the function, method or option that takes the terms. */
  readonly termPlaces: Readonly<Record<string, TermPlace>>;
  /** By the keys of the dialect's tables, for each argument in turn. `values` also covers those after it. */
  readonly argumentRoles?: Readonly<Record<string, readonly (ArgumentRole | undefined)[]>>;
  /** Calls that define something for an engine to use, and exports that are such a thing. */
  readonly mechanisms?: { readonly calls: readonly string[]; readonly exports: readonly string[] };
  /** The call that defines a tag of which an entity has at most one. */
  readonly groupCall?: string;
  /** For keyed terms: the exports that make a view and mark its terms, and the option for each other list. */
  readonly keyedView?: {
    readonly make: string;
    readonly write: string;
    readonly optional: string;
    readonly lists: Readonly<Partial<Record<Presence, string>>>;
  };
  /** Frame methods, where every engine has its turn in one before any has it in the next. */
  readonly phases?: readonly string[];
  /** What holds the queries that an engine lists by name. */
  readonly namedQueries?: string;
  /** The expression to loop over, given one for the query. `undefined` where that query cannot be iterated. */
  entitiesOf(source: string, query: QueryValue, world: string): string | undefined;
  /** The customary name of a loop's entity. */
  readonly entityName: string;
  /** The method that loops with a tuple of components and then the entity. */
  readonly tupleLoop?: string;
  /** What follows a component's name to reach one entity's field, or with no field all of its data. */
  fieldAccess?(field: string | undefined, entity: string): string | undefined;
}

const required: TermPlace = { presence: 'required' };
const excluded: TermPlace = { presence: 'excluded' };
const anyOf: TermPlace = { presence: 'anyOf' };
const listOf = (place: TermPlace): TermPlace => ({ ...place, isList: true });
const unseen = (place: TermPlace): TermPlace => ({ ...place, canBeUnseen: true });

function each<Entry>(names: string, entry: Entry): Record<string, Entry> {
  return Object.fromEntries(names.split(' ').map((name) => [name, entry]));
}

/** For a library whose query objects keep their entities in a property. */
function inProperty(name: string): Phrasebook['entitiesOf'] {
  return (source, { form }) => (form === 'query' ? `${source}.${name}` : source);
}

const tenet: Phrasebook = {
  termPlaces: {
    write: required,
    optional: { presence: 'optional' },
    with: listOf(required),
    without: listOf(excluded),
    anyOf: listOf(anyOf),
  },
  argumentRoles: {
    ...each('Engine.query Engine.added Engine.removed Engine.changed world.query index uniqueIndex', [
      'view',
    ]),
    ...each('Engine.use world.use', ['mechanism']),
    ...each('Engine.sender Engine.on', ['event']),
    write: ['writable'],
    descriptor: [undefined, 'carried'],
    'entities.build': ['descriptor', 'values'],
  },
  mechanisms: { calls: ['index', 'uniqueIndex'], exports: ['Hierarchy', 'Tasks'] },
  groupCall: 'group',
  phases: ['fixedUpdate', 'update', 'lateUpdate'],
  keyedView: {
    make: 'entityView',
    write: 'write',
    optional: 'optional',
    lists: { required: 'with', excluded: 'without', anyOf: 'anyOf' },
  },
  entitiesOf: (source, { form }) => (form === 'definition' ? undefined : source),
  entityName: 'row',
};

const bitecs: Phrasebook = {
  termPlaces: {
    query: { ...listOf(required), argument: 1 },
    ...each('And All onAdd onRemove', required),
    ...each('Not None', excluded),
    ...each('Or Any', anyOf),
  },
  entitiesOf: (source, { form }) => (form === 'definition' ? undefined : source),
  entityName: 'eid',
  fieldAccess: (field, entity) => `${field === undefined ? '' : `.${field}`}[${entity}]`,
};

const bitecsLegacy: Phrasebook = {
  ...bitecs,
  termPlaces: { defineQuery: listOf(required), Changed: required, Not: excluded, Or: anyOf },
  entitiesOf: (source, { form }, world) => (form === 'definition' ? `${source}(${world})` : source),
};

const koota: Phrasebook = {
  termPlaces: {
    ...each('query queryFirst createQuery cacheQuery useQuery useQueryFirst Added', required),
    Not: excluded,
    Or: anyOf,
    Removed: { presence: 'tracked' },
  },
  entitiesOf: (source, { form }, world) => (form === 'definition' ? `${world}.query(${source})` : source),
  entityName: 'entity',
  tupleLoop: 'updateEach',
};

const miniplex: Phrasebook = {
  termPlaces: { ...each('with archetype useArchetype', required), without: excluded },
  entitiesOf: (source) => source,
  entityName: 'entity',
};

const becsy: Phrasebook = {
  termPlaces: { with: required, withAny: anyOf, without: excluded, using: { presence: 'granted' } },
  entitiesOf(source, { form, view }) {
    // A query has only the lists that it asks for.
    const asked = view?.node
      .getText()
      .match(/(?<=\.)(?:current|added|changed|removed)(?:Or\w+|Changed\w+)?\b/g);
    const list = asked?.includes('current') ? 'current' : asked?.[0];
    return form === 'query' ? list && `${source}.${list}` : source;
  },
  entityName: 'entity',
};

const ecsy: Phrasebook = {
  termPlaces: { components: listOf(required), Not: excluded },
  namedQueries: 'this.queries',
  entitiesOf: inProperty('results'),
  entityName: 'entity',
};

const elics: Phrasebook = {
  termPlaces: { required: listOf(required), excluded: listOf(excluded) },
  namedQueries: 'this.queries',
  entitiesOf: inProperty('entities'),
  entityName: 'entity',
  fieldAccess: (field, entity) => field && `.data.${field}[${entity}.index]`,
};

const classBased: Phrasebook = {
  termPlaces: {
    query: unseen(required),
    ...each('all with components', unseen(listOf(required))),
    any: unseen(listOf(anyOf)),
    ...each('not none without', unseen(listOf(excluded))),
  },
  entitiesOf: inProperty('entities'),
  entityName: 'entity',
};

const handRolled: Phrasebook = {
  ...classBased,
  termPlaces: {
    ...classBased.termPlaces,
    ...each('createQuery queryEntities getEntitiesWith entitiesWith requireComponent', unseen(required)),
    ...each('getEntitiesWithComponent getEntitiesWithComponents', unseen(required)),
    ...each('getEntitiesByComponent getEntitiesByComponents', unseen(required)),
    ...each('getEntities findEntities', required),
    ...each('requiredComponents componentsRequired componentTypes', unseen(listOf(required))),
  },
  // What a project's own query object looks like is its own affair; lists are safe to iterate.
  entitiesOf: (source, { form }) => (form === 'query' && source.startsWith('this.') ? undefined : source),
};

const PHRASEBOOKS: Readonly<Record<string, Phrasebook>> = {
  Tenet: tenet,
  bitECS: bitecs,
  'bitECS 0.3': bitecsLegacy,
  koota,
  miniplex,
  'miniplex 1': { ...miniplex, entitiesOf: inProperty('entities') },
  becsy,
  ecsy,
  elics,
  Excalibur: classBased,
  'hand-rolled': handRolled,
};

export function phrasebookOf({ name }: Dialect): Phrasebook {
  return PHRASEBOOKS[name]!;
}
