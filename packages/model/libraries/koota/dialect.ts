import { declareComponent } from '../../ecs/components.ts';
import { initialised } from '../../ecs/fields.ts';
import { declareView, modifier, queryOf, readTerms } from '../../ecs/terms.ts';
import { valueOf } from '../../values/ask.ts';
import { holderOf } from '../../values/members.ts';
import type { Phase } from '../../vocabulary/facts.ts';
import type { Dialect, LibraryCall, QueryValue, Term, Use, Value } from '../../vocabulary/values.ts';
import { anEntity, dataOf, importOf, newEntity, newWorld, someEntities, worldType } from '../idioms.ts';
import { kootaPhrasebook } from './phrasebook.ts';
import { kootaScaffolds } from './scaffolds.ts';

/** Results are a copy, so nothing that a loop does can disturb it. */
function query(call: LibraryCall): QueryValue {
  const given = call.args.length === 1 ? valueOf(call.workspace, call.args[0]!) : undefined;
  if (given?.kind === 'query') return { ...given, form: 'copy' };
  return queryOf(declareView(call.node, call.dialect, readTerms(call, call.args)), 'copy');
}

function queryFirst(call: LibraryCall): Value {
  const from = query(call);
  // The variable that takes the result names the entity, not the view.
  const view = from.view?.node === call.node ? { ...from.view, name: undefined } : from.view;
  return { kind: 'entity', dialect: call.dialect, from: { ...from, view } };
}

/** For a world that has no type and another name: the arguments are traits, so it is a world. */
function ifOfTraits(entry: (call: LibraryCall) => Value): (call: LibraryCall) => Value | undefined {
  return (call) =>
    readTerms(call, call.args).terms.some(
      ({ component }) => component.dialect === call.dialect && !component.isForeign,
    )
      ? entry(call)
      : undefined;
}

function tracker(name: string): (call: LibraryCall) => Value {
  return ({ dialect }) => ({ kind: 'library', dialect, name });
}

/** A tuple has a place for each term with data, in order. */
function slotOf({ self, node }: Use, name: string): Value | undefined {
  const terms = self?.kind === 'row' ? (self.from?.selection ?? self.from?.view) : undefined;
  if (!terms?.isComplete || terms.terms.some(({ component }) => component.isForeign)) return undefined;
  const hasSlot = ({ presence, component }: Term): boolean =>
    presence !== 'excluded' && component.schema !== undefined;
  const component = terms.terms.filter(hasSlot)[Number(name)]?.component;
  return component && { kind: 'data', component, path: [], access: { node, entity: holderOf(node) } };
}

function eachParameter({ dialect, self }: LibraryCall, index: number): Value | undefined {
  const from = self?.kind === 'query' ? self : undefined;
  if (index === 0) return { kind: 'row', dialect, from, lifetime: 'step' };
  return index === 1 ? { kind: 'entity', dialect, from } : undefined;
}

function subscriber(phase: Phase): (call: LibraryCall, index: number) => Value | undefined {
  return (call, index) => {
    const from = { ...query({ ...call, args: call.args.slice(0, 1) }), phase };
    return index === 0 ? { kind: 'entity', dialect: call.dialect, from } : undefined;
  };
}

function relation({ workspace, node, dialect, args }: LibraryCall): Value {
  const options = args[0] && valueOf(workspace, args[0]);
  const store =
    options?.kind === 'object'
      ? options.node.properties.find((one) => one.name?.getText() === 'store')
      : undefined;
  const schema = store && valueOf(workspace, store);
  return declareComponent(node, dialect, { schema: schema?.kind === 'object' ? schema.node : store });
}

const defineQuery = (call: LibraryCall): Value => ({ ...query(call), form: 'definition' });

export const koota: Dialect = {
  name: 'koota',
  modules: ['koota'],
  evidence: importOf('koota'),
  facts: {
    entities: 'ids',
    idBits: 32,
    deadEntitiesAreUnsafe: true,
    failsAfterDestroy: ['get', 'set', 'add', 'destroy'],
    hasIsNoLivenessCheck: true,
    hasComponentProperties: true,
    componentHooks: [],
    hasPlainEngines: true,
    frameMethods: [],
    lifecycle: [],
  },
  calls: {
    trait: ({ node, dialect, args }) => declareComponent(node, dialect, { schema: args[0] }),
    relation,
    'component()': ({ self }) => dataOf(self),
    createWorld: newWorld,
    useWorld: newWorld,
    createQuery: defineQuery,
    cacheQuery: defineQuery,
    useQuery: query,
    useQueryFirst: queryFirst,
    'world.query': query,
    'world.queryFirst': queryFirst,
    '*.query': ifOfTraits(query),
    '*.queryFirst': ifOfTraits(queryFirst),
    'world.spawn': newEntity,
    'query.select': (call) =>
      call.self?.kind === 'query' ? { ...call.self, selection: readTerms(call, call.args) } : undefined,
    'entity.targetFor': ({ dialect }) => anEntity(dialect),
    'entity.targetsFor': someEntities,
    'entity.id': ({ self }) => (self?.kind === 'entity' ? { ...self, isId: true } : undefined),
    Not: modifier('excluded'),
    Or: modifier('anyOf'),
    createAdded: tracker('Added'),
    createChanged: tracker('Added'),
    createRemoved: tracker('Removed'),
    Added: modifier('required'),
    Removed: modifier('tracked'),
  },
  types: { World: worldType, Entity: anEntity },
  callbacks: {
    'query.updateEach': eachParameter,
    'query.readEach': eachParameter,
    'world.onAdd': subscriber('added'),
    'world.onChange': subscriber('changed'),
    'world.onRemove': subscriber('removed'),
    'world.onQueryAdd': subscriber('added'),
    createActions: newWorld,
  },
  operations: {
    'entity.get': { kind: 'get', entity: 'self', component: 0, whenMissing: 'undefined' },
    'entity.set': { kind: 'set', entity: 'self', component: 0, values: 1, whenMissing: 'fault' },
    'entity.has': { kind: 'has', entity: 'self', component: 0 },
    'entity.add': { kind: 'add', entity: 'self', component: 0, isVariadic: true },
    'entity.remove': { kind: 'remove', entity: 'self', component: 0, isVariadic: true },
    'entity.destroy': { kind: 'destroy', entity: 'self' },
    'entity.isAlive': { kind: 'alive', entity: 'self' },
    // The world carries traits of its own, as singletons.
    'world.get': { kind: 'get', entity: 'self', component: 0 },
    'world.set': { kind: 'set', entity: 'self', component: 0, values: 1 },
    'world.add': { kind: 'add', entity: 'self', component: 0, isVariadic: true },
    'world.has': { kind: 'alive', entity: 0 },
    useTrait: { kind: 'get', entity: 0, component: 1, whenMissing: 'undefined' },
  },
  retained: { createAdded: () => true, createChanged: () => true, createRemoved: () => true },
  member: slotOf,
  // A function in a schema makes each entity's value; it is not itself stored.
  storageOf: ({ workspace, self }) => ({ value: initialised(workspace, self) }),
  phrasebook: kootaPhrasebook,
  scaffolds: kootaScaffolds,
};
