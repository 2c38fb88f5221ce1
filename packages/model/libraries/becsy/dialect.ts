import { asQuery, readTerms } from '../../ecs/terms.ts';
import type { Signature } from '../../vocabulary/facts.ts';
import type { Dialect, LibraryCall, Value } from '../../vocabulary/values.ts';
import { anEntity, aQuery, importOf, madeWith, newEntity, someWorld, worldType } from '../idioms.ts';
import { libraryPart } from '../library-parts.ts';
import { becsyEntitlements } from './access-checks.ts';
import { componentEnum, roleOfBecsyClass, storageOfBecsyField } from './component-classes.ts';
import { becsyDataHandling } from './data-handling.ts';
import { becsyMisuses } from './misuses.ts';
import { becsyPhrasebook } from './phrasebook.ts';
import { builtQuery, LISTS } from './query-builder.ts';
import { becsyRegistration } from './registration.ts';
import { seesRemovedData } from './removed-data.ts';
import { becsyScaffolds } from './scaffolds.ts';
import { becsyTurns } from './turns.ts';

/** A singleton belongs to no entity, and its object is never bound to another. */
function singletonData(call: LibraryCall): Value | undefined {
  const component = readTerms(call, call.args.slice(0, 1)).terms[0]?.component;
  return component && { kind: 'data', component: { ...component, kind: 'singleton' }, path: [] };
}

/** Each of these gives the coroutine again, for the next call. */
const coroutineCalls = [
  'System.start',
  'co.cancelIf',
  'co.cancelIfComponentMissing',
  'co.cancelIfCoroutineStarted',
  'co.scope',
];

const onEntity = { entity: 'self', component: 0 } as const;

const access =
  (isMutable: boolean) =>
  (call: LibraryCall): Signature => ({
    ...onEntity,
    kind: 'get',
    whenMissing: 'fault',
    isMutable,
    readsRemoved: seesRemovedData(call),
  });

const onAll = (kind: Signature['kind']): Signature => ({ ...onEntity, kind, isVariadic: true });

export const becsy: Dialect = {
  name: 'becsy',
  modules: ['@lastolivegames/becsy'],
  global: 'becsy',
  evidence: importOf('@lastolivegames/becsy'),
  facts: {
    entities: 'objects',
    hasUnmarkedComponents: true,
    deadEntitiesAreUnsafe: true,
    failsAfterDestroy: ['get', 'add', 'remove', 'destroy'],
    aliveProperties: { alive: {} },
    removedListsLoseData: true,
    reusesComponentObjects: true,
    componentHooks: ['schema', 'options', 'validate'],
    hasPlainEngines: false,
    frameMethods: ['execute'],
    lifecycle: ['prepare', 'initialize', 'finalize'],
  },
  calls: {
    ...Object.fromEntries(coroutineCalls.map((key) => [key, libraryPart('co')])),
    'System.query': builtQuery,
    'singleton.read': singletonData,
    'singleton.write': singletonData,
    'World.defineEnum': componentEnum,
    'Type.vector': libraryPart('Type.vector'),
    'Type.backrefs': libraryPart('Type.backrefs'),
    'System.createEntity': madeWith(0),
    'world.createEntity': madeWith(0),
    'World.create': someWorld,
    'entity.hold': newEntity,
  },
  properties: {
    'System.singleton': libraryPart('singleton'),
    ...Object.fromEntries(
      Object.entries(LISTS).map(([list, phase]) => [`query.${list}`, asQuery({ form: 'copy', phase })]),
    ),
  },
  types: { World: worldType, Entity: anEntity, Query: aQuery },
  callbacks: { 'world.build': (call) => ({ kind: 'instance', of: libraryPart('System')(call) }) },
  operations: {
    'entity.read': access(false),
    'entity.write': access(true),
    'singleton.read': { ...onEntity, kind: 'get' },
    'singleton.write': { ...onEntity, kind: 'get', isMutable: true },
    'entity.hasWhich': { ...onEntity, kind: 'has' },
    'entity.has': onAll('has'),
    'entity.hasAllOf': onAll('has'),
    'entity.add': { kind: 'add', entity: 'self', component: 0, values: 1 },
    'entity.addAll': onAll('add'),
    'entity.remove': onAll('remove'),
    'entity.removeAll': onAll('remove'),
    'entity.delete': { kind: 'destroy', entity: 'self' },
    'co.scope': { kind: 'tie', entity: 0 },
  },
  roleOf: roleOfBecsyClass,
  storageOf: storageOfBecsyField,
  dataHandling: becsyDataHandling,
  declarations: { registration: becsyRegistration, entitlements: becsyEntitlements },
  phrasebook: becsyPhrasebook,
  misuses: becsyMisuses,
  scaffolds: becsyScaffolds,
  turns: becsyTurns,
};
