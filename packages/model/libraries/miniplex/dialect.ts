import ts from 'typescript';
import { keysOfObjects } from '../../ecs/object-keys.ts';
import { asQuery } from '../../ecs/terms.ts';
import { staysBefore } from '../../files/versions.ts';
import { isNullish, unwrap } from '../../syntax/nodes.ts';
import { elementOf } from '../../values/collections.ts';
import type { Facts, Signature } from '../../vocabulary/facts.ts';
import type { Dialect, LibraryCall, Use, Value } from '../../vocabulary/values.ts';
import { aQuery, firstArgument, importOf, liveArrayHazard, roleByBase, worldOf } from '../idioms.ts';
import { isSteadyFunction } from '../listeners.ts';
import { miniplex1DataHandling, miniplexDataHandling } from './data-handling.ts';
import {
  componentOfEntities,
  componentsOfEntities,
  entityByType,
  entityOfType,
  propertyOfEntity,
  typeOfEntities,
  worldOfEntities,
} from './entity-types.ts';
import { miniplex1Misuses, miniplexMisuses } from './misuses.ts';
import { miniplex1Phrasebook, miniplexPhrasebook } from './phrasebook.ts';
import {
  allOfWorld,
  configuredQuery,
  hasFreshPredicate,
  listensForGood,
  listsFreshPredicate,
  narrowedByKeys,
  narrowedByPredicate,
} from './queries.ts';
import { boundEntity, heardByHook, miniplexElements, reactBindings, worldOfBindings } from './react.ts';
import { miniplexScaffolds } from './scaffolds.ts';

const created = (call: LibraryCall): Value => ({
  ...entityOfType(call.dialect, call.self),
  isOwned: true,
  parts: keysOfObjects(call, call.args),
});
const someEntity = ({ dialect, self }: Use): Value => entityOfType(dialect, self);
const narrowedType = (dialect: Dialect, [type]: readonly (Value | undefined)[]): Value =>
  entityOfType(dialect, type);

const facts: Facts = {
  entities: 'objects',
  hasUnmarkedComponents: true,
  deadEntitiesAreUnsafe: false,
  failsAfterDestroy: [],
  hasComponentProperties: true,
  hasStringKeys: true,
  componentHooks: [],
  hasPlainEngines: true,
  frameMethods: [],
  lifecycle: [],
};

const sharedProperties = {
  'bindings.world': worldOfBindings,
  'world.entities': allOfWorld,
  'query.entities': asQuery({ form: 'array' }),
  'query.onEntityAdded': asQuery({ phase: 'added' }),
  'query.onEntityRemoved': asQuery({ phase: 'removed' }),
  'query.first': ({ self }) => elementOf(self),
} satisfies Dialect['properties'];

const shared = {
  modules: ['miniplex', 'miniplex-react', '@miniplex/core', '@miniplex/react'],
  types: {
    World: (dialect, [type]) => worldOf(dialect, typeOfEntities(type)),
    With: narrowedType,
    Without: narrowedType,
    Strict: narrowedType,
    EntityWith: narrowedType,
    ArchetypeEntity: narrowedType,
    RegisteredEntity: narrowedType,
    Query: aQuery,
    Archetype: aQuery,
  },
  elements: miniplexElements,
  member: propertyOfEntity,
  element: (query) => entityOfType(query.dialect, query, query),
  recognise: entityByType,
  roleOf: (_use, lineage) => roleByBase(lineage, { World: 'world' }),
} satisfies Partial<Dialect>;

const sharedCalls = {
  'new World': worldOfEntities,
  'world.archetype': narrowedByKeys('required'),
  default: reactBindings,
  createECS: reactBindings,
  createReactAPI: reactBindings,
  'bindings.useCurrentEntity': boundEntity,
  'bindings.useArchetype': (call) => narrowedByKeys('required')({ ...call, self: worldOfBindings(call) }),
} satisfies Dialect['calls'];

const addComponent: Signature = { kind: 'add', entity: 0, component: 1, values: 2 };
const removeComponent: Signature = { kind: 'remove', entity: 0, component: 1 };

/** `update` sets a key or the keys of an object. To set one to `undefined` takes it away. */
function update({ args: [, , value] }: LibraryCall): Signature {
  const isUnset = value && isNullish(value) && unwrap(value).kind !== ts.SyntaxKind.NullKeyword;
  return isUnset ? removeComponent : addComponent;
}

export const miniplex: Dialect = {
  ...shared,
  name: 'miniplex',
  evidence: importOf(...shared.modules),
  facts,
  calls: {
    ...sharedCalls,
    'world.with': narrowedByKeys('required'),
    'query.with': narrowedByKeys('required'),
    'world.without': narrowedByKeys('excluded'),
    'query.without': narrowedByKeys('excluded'),
    'world.where': narrowedByPredicate,
    'query.where': narrowedByPredicate,
    'world.query': configuredQuery,
    'query.connect': ({ self }) => self,
    'query.disconnect': ({ self }) => self,
    'world.add': created,
    'world.entity': someEntity,
    useEntities: firstArgument,
  },
  properties: {
    ...sharedProperties,
    'world.first': someEntity,
    'world.onEntityAdded': (use) => ({ ...allOfWorld(use), phase: 'added' }),
    'world.onEntityRemoved': (use) => ({ ...allOfWorld(use), phase: 'removed' }),
    'query.world': ({ dialect, self }) => worldOf(dialect, typeOfEntities(self)),
  },
  callbacks: { useOnEntityAdded: heardByHook('added'), useOnEntityRemoved: heardByHook('removed') },
  operations: {
    'world.addComponent': addComponent,
    'world.removeComponent': removeComponent,
    'world.update': update,
    'world.remove': { kind: 'destroy', entity: 0 },
    'world.has': { kind: 'alive', entity: 0 },
    'query.has': { kind: 'alive', entity: 0 },
  },
  retained: {
    'world.where': hasFreshPredicate,
    'query.where': hasFreshPredicate,
    'world.query': listsFreshPredicate,
    'query.subscribe': (call) => !isSteadyFunction(call.workspace, call.args[0]) && listensForGood(call),
  },
  componentsOf: (workspace, type) => componentsOfEntities(workspace, type, miniplex),
  componentNamed: (workspace, type, name) => componentOfEntities(workspace, type, name, miniplex),
  // A query's own iterator runs backward.
  loopHazard: ({ form, phase }, style) =>
    form === 'copy' || phase !== 'current' ? 'none' : liveArrayHazard(form === 'query' ? 'backward' : style),
  dataHandling: miniplexDataHandling,
  phrasebook: miniplexPhrasebook,
  misuses: miniplexMisuses,
  scaffolds: miniplexScaffolds,
};

/** What the world of miniplex 1 does at once, and its queue at the next flush. */
const CHANGES: Readonly<Record<string, Signature>> = {
  addComponent,
  extendEntity: { kind: 'add', entity: 0, component: 1 },
  removeComponent: { ...removeComponent, isVariadic: true },
  destroyEntity: { kind: 'destroy', entity: 0 },
};

export const miniplex1: Dialect = {
  ...shared,
  name: 'miniplex 1',
  evidence: /\bworld\.archetype\(\s*['"`]|['"]miniplex['"][^]*\.(?:archetype|createEntity)\(/i,
  // Its successor still has `archetype`.
  laterEvidence: /\.with(?:out)?\(\s*['"`]|['"]miniplex['"][^]*\bworld\.add\(\s*\{|\bcreateReactAPI\b/,
  fitsVersion: (range) => staysBefore(range, [2, 0, 0]),
  facts: { ...facts, failsAfterDestroy: ['add', 'remove'] },
  calls: { ...sharedCalls, 'world.createEntity': created },
  properties: {
    ...sharedProperties,
    'world.queue': ({ dialect, self }) => ({ kind: 'library', dialect, name: 'queue', self }),
  },
  callbacks: { 'query.add': ({ self }) => elementOf(self) },
  operations: Object.fromEntries(
    Object.entries(CHANGES).flatMap(([name, signature]) => [
      [`world.${name}`, signature],
      [`queue.${name}`, { ...signature, isDeferred: true }],
    ]),
  ),
  // Unlike its successor, it keeps the same listener as often as it is given.
  retained: { 'query.add': listensForGood },
  componentsOf: (workspace, type) => componentsOfEntities(workspace, type, miniplex1),
  componentNamed: (workspace, type, name) => componentOfEntities(workspace, type, name, miniplex1),
  loopHazard: ({ form, phase }, style) =>
    form === 'copy' || phase !== 'current' ? 'none' : liveArrayHazard(style),
  dataHandling: miniplex1DataHandling,
  phrasebook: miniplex1Phrasebook,
  misuses: miniplex1Misuses,
  scaffolds: miniplexScaffolds,
};
