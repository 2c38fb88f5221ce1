import { declareComponent } from '../../ecs/components.ts';
import { asModifier, asQuery, modifier, NO_TERMS } from '../../ecs/terms.ts';
import { staysBefore } from '../../files/versions.ts';
import { valueOf } from '../../values/ask.ts';
import type { Facts, LoopHazard, LoopStyle, Phase, Signature } from '../../vocabulary/facts.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { Dialect, LibraryCall, QueryValue, Storage, Use, Value } from '../../vocabulary/values.ts';
import {
  anEntity,
  firstArgument,
  importOf,
  liveArrayHazard,
  madeWith,
  newEntity,
  someEntities,
  someTargets,
  someWorld,
  worldType,
} from '../idioms.ts';
import { isSteadyFunction, staysSubscribed } from '../listeners.ts';
import { componentByUse, typedArrayStorage } from './components.ts';
import { bitecsDataHandling } from './data-handling.ts';
import { isFromLegacyEntry, LEGACY_NAME, takesComponentFirst } from './entry-points.ts';
import { leftovers } from './leftovers.ts';
import { bitecsMisuses } from './misuses.ts';
import { bitecsLegacyPhrasebook, bitecsPhrasebook } from './phrasebook.ts';
import {
  changedComponent,
  commitsWaitingRemovals,
  definedQuery,
  isNeverRemoved,
  isOfWholeWorld,
  listsWholeWorld,
  observedIn,
  queryOfWorld,
} from './queries.ts';
import { noneOfComponents, pairOf } from './relations.ts';
import { bitecsLegacyScaffolds, bitecsScaffolds } from './scaffolds.ts';
import { bitecsTurns } from './turns.ts';
import { contextOnWorld, worldAroundContext, worldByUse } from './worlds.ts';

const facts: Facts = {
  entities: 'ids',
  deadEntitiesAreUnsafe: true,
  failsAfterDestroy: ['add', 'remove'],
  indexesByEntity: true,
  leftovers,
  pipes: { makers: ['pipe'], passers: ['defineSystem'] },
  componentHooks: [],
  hasPlainEngines: true,
  frameMethods: [],
  lifecycle: [],
};

/** Removals wait for the next query, which a loop meets only if it runs one. The world's own array changes at once. */
function loopHazard(query: QueryValue, style: LoopStyle): LoopHazard {
  if (query.phase !== 'current' || query.form !== 'array') return 'none';
  if (isOfWholeWorld(query)) return liveArrayHazard(style);
  return style === 'backward' ? 'none' : 'nested-query';
}

function inPhase(phase: Phase): (call: LibraryCall) => Value | undefined {
  return (call) => asQuery({ phase })({ ...call, self: firstArgument(call) });
}

const changing = (kind: 'add' | 'remove'): Signature => ({ kind, entity: 1, component: 2, isVariadic: true });

function inEitherOrder(newer: Signature): (call: LibraryCall) => Signature {
  return (call) => (takesComponentFirst(call) ? { kind: newer.kind, entity: 2, component: 1 } : newer);
}

/** It orders the entities, and asks nothing of them. */
const ordering = (): Value => ({ kind: 'terms', ...NO_TERMS });

/** `withStore(…)` gives a function that changes a relation and returns it. */
const relationChanger = ({ dialect }: Use): Value => ({ kind: 'library', dialect, name: 'makeExclusive' });

/** Both versions have all the tables, since `bitecs/legacy` lets a project mix their calls. */
const shared = {
  modules: ['bitecs'],
  calls: {
    createWorld: worldAroundContext,
    resetWorld: firstArgument,
    defineSystem: firstArgument,
    addEntity: madeWith(1),
    addPrefab: newEntity,
    getAllEntities: someEntities,

    defineComponent: ({ node, dialect, args }) => declareComponent(node, dialect, { schema: args[0] }),
    soa: firstArgument,
    aos: () => ({ kind: 'collection' }),
    set: asModifier((call) => firstArgument(call), 1),

    query: queryOfWorld,
    defineQuery: definedQuery,
    enterQuery: inPhase('added'),
    exitQuery: inPhase('removed'),
    'query()': asQuery({ form: 'array' }),
    onAdd: observedIn('added'),
    onRemove: observedIn('removed'),
    onSet: observedIn('changed'),
    onGet: observedIn('changed'),

    And: modifier('required'),
    All: modifier('required'),
    Or: modifier('anyOf'),
    Any: modifier('anyOf'),
    Not: noneOfComponents,
    None: noneOfComponents,
    Changed: changedComponent,
    Hierarchy: ordering,
    Cascade: ordering,

    createRelation: ({ node, dialect }) => declareComponent(node, dialect),
    makeExclusive: firstArgument,
    withAutoRemoveSubject: firstArgument,
    withStore: relationChanger,
    withOnTargetRemoved: relationChanger,
    'component()': (call) => pairOf(call, call.self, call.args[0]),
    Wildcard: (call) => pairOf(call, valueOf(call.workspace, call.node.expression), call.args[0]),
    IsA: (call) => pairOf(call, valueOf(call.workspace, call.node.expression), call.args[0]),
    Pair: (call) => pairOf(call, firstArgument(call), call.args[1]),
    getRelationTargets: someTargets,
  },
  types: {
    World: worldType,
    IWorld: worldType,
    EntityId: anEntity,
    QueryResult: (dialect) => ({ kind: 'collection', element: anEntity(dialect) }),
  },
  callbacks: {
    observe: ({ workspace, dialect, args }, index) => {
      const from = args[1] && valueOf(workspace, args[1]);
      return index === 0
        ? { kind: 'entity', dialect, from: from?.kind === 'query' ? from : undefined }
        : undefined;
    },
    defineSystem: (call, index) => (index === 0 ? someWorld(call) : undefined),
  },
  operations: {
    removeEntity: { kind: 'destroy', entity: 1 },
    entityExists: { kind: 'alive', entity: 1 },
    addComponent: inEitherOrder(changing('add')),
    addComponents: changing('add'),
    setComponent: { kind: 'add', entity: 1, component: 2, values: 3 },
    removeComponent: inEitherOrder(changing('remove')),
    removeComponents: changing('remove'),
    hasComponent: inEitherOrder({ kind: 'has', entity: 1, component: 2 }),
    getComponent: { kind: 'get', entity: 1, component: 2, whenMissing: 'undefined' },
  },
  retained: {
    registerQuery: isNeverRemoved,
    observe: (call) => !isSteadyFunction(call.workspace, call.args[2]) && staysSubscribed(call, call.args[0]),
    // The legacy entry caches its queries, and builds its lists of changes on `observe`.
    defineQuery: (call) => !isFromLegacyEntry(call) && !listsWholeWorld(call) && isNeverRemoved(call),
    enterQuery: isFromLegacyEntry,
    exitQuery: isFromLegacyEntry,
  },
  member(use, name) {
    const { self } = use;
    if (self?.kind === 'component') return { kind: 'column', component: self.component, path: [name] };
    return self?.kind === 'world' ? contextOnWorld(use, name) : undefined;
  },
  recognise: (use) => componentByUse(use) ?? worldByUse(use),
  dataHandling: bitecsDataHandling,
  misuses: bitecsMisuses,
  commitsRemovals: commitsWaitingRemovals,
  loopHazard,
  turns: bitecsTurns,
} satisfies Partial<Dialect>;

/** How a field of `defineComponent` is stored. */
function schemaStorage({ self, dialect }: Use): Storage {
  return self?.kind === 'library' && self.name === 'Types.eid'
    ? { value: anEntity(dialect), holdsId: true }
    : { value: self?.kind === 'function' ? self : PRIMITIVE };
}

export const bitecsLegacy: Dialect = {
  ...shared,
  name: LEGACY_NAME,
  evidence:
    /\bdefine(?:Query|Component)\b[^;]{0,500}?['"]bitecs['"]|['"]bitecs['"][^]*\.define(?:Query|Component)\(|\bdefineQuery\(\s*\[/,
  laterEvidence:
    /['"]bitecs\/(?:legacy|serialization)['"]|[{,]\s*(?:query|observe|createRelation)\s*(?:,[^;{}]{0,500})?\}\s*(?:from|=[\w\s]*\()\s*['"]bitecs['"]/,
  fitsVersion: (range) => staysBefore(range, [0, 4, 0]),
  facts,
  storageOf: schemaStorage,
  phrasebook: bitecsLegacyPhrasebook,
  scaffolds: bitecsLegacyScaffolds,
};

/** bitECS 0.4, with its `bitecs/legacy` entry. */
export const bitecs: Dialect = {
  ...shared,
  name: 'bitECS',
  evidence: importOf('bitecs'),
  facts: { ...facts, idBits: 32, hasUnmarkedComponents: true },
  storageOf: (use) =>
    use.self?.kind === 'library' && use.self.name.startsWith('Types.')
      ? schemaStorage(use)
      : typedArrayStorage(use),
  phrasebook: bitecsPhrasebook,
  scaffolds: bitecsScaffolds,
};
