import { foreignComponent } from '../../ecs/components.ts';
import { declareView, queryOf, readTerms } from '../../ecs/terms.ts';
import type { Dialect, LibraryCall, Use, Value } from '../../vocabulary/values.ts';
import { anEntity, importOf, madeWith, someEntities, someWorld, worldOf } from '../idioms.ts';
import { each } from '../phrases.ts';
import { decentralandBuiltIns } from './built-ins.ts';
import { composedSchema, definedBySchema, definedBySpec, storageOfField } from './components.ts';
import { decentralandDataHandling } from './data-handling.ts';
import { addsAnother, watchesAgain } from './listeners.ts';
import { decentralandMisuses } from './misuses.ts';
import { MODULES } from './modules.ts';
import { decentralandOperations, MAKERS } from './operations.ts';
import { decentralandPhrasebook } from './phrasebook.ts';
import { decentralandScaffolds } from './scaffolds.ts';

function entitiesWith(call: LibraryCall): Value {
  const view = declareView(call.node, call.dialect, readTerms(call, call.args));
  return { ...queryOf(view, 'query'), layout: { entity: '0', data: 1 } };
}

function newData({ self, node, args: [entity] }: LibraryCall): Value | undefined {
  return self?.kind === 'component' && entity
    ? { kind: 'data', component: self.component, path: [], access: { node, entity } }
    : undefined;
}

/** The root, the player, the camera and what the editor has placed are a part of the scene. */
const fixture = ({ dialect }: Use): Value => ({ kind: 'entity', dialect, isOwned: true });

const builtIns = decentralandBuiltIns.names.map(
  (name) =>
    [
      name,
      ({ dialect, node }: Use): Value => ({
        kind: 'component',
        component: foreignComponent(name, dialect, node),
      }),
    ] as const,
);

const schemas = ['Array', 'Map', 'Optional', 'OneOf', 'EnumNumber', 'EnumString'].map(
  (name) => [`Schemas.${name}`, composedSchema(`Schemas.${name}`)] as const,
);

export const decentraland: Dialect = {
  name: 'Decentraland',
  modules: MODULES,
  evidence: importOf(...MODULES.map((name) => name.replace('.', '\\.'))),
  facts: {
    entities: 'ids',
    deadEntitiesAreUnsafe: false,
    keepsHandles: true,
    failsAfterDestroy: ['get', 'add'],
    builtIns: decentralandBuiltIns,
    scheduler: { add: 'addSystem', remove: 'removeSystem', priority: 1, usualPriority: 100e3, label: 2 },
    componentHooks: [],
    hasPlainEngines: false,
    frameMethods: [],
    lifecycle: [],
  },
  calls: {
    Engine: someWorld,
    'world.defineComponent': definedBySpec,
    'world.defineComponentFromSchema': definedBySchema,
    'world.defineValueSetComponentFromSchema': definedBySchema,
    ...Object.fromEntries(schemas),
    'world.addEntity': madeWith(),
    'world.getEntitiesWith': entitiesWith,
    ...each('world.getEntityByName world.getEntityOrNullByName', fixture),
    ...each('world.getEntitiesByTag getEntitiesWithParent getComponentEntityTree', someEntities),
    ...each(MAKERS.replace(/\w+/g, 'component.$&'), newData),
  },
  properties: {
    engine: someWorld,
    ...Object.fromEntries(builtIns),
    ...each('world.RootEntity world.PlayerEntity world.CameraEntity', fixture),
  },
  types: { IEngine: (dialect) => worldOf(dialect), Entity: anEntity },
  operations: decentralandOperations,
  retained: {
    'component.onChange': watchesAgain,
    'world.addSystem': addsAnother,
  },
  storageOf: storageOfField,
  dataHandling: decentralandDataHandling,
  phrasebook: decentralandPhrasebook,
  misuses: decentralandMisuses,
  scaffolds: decentralandScaffolds,
  turns: { singlePasses: ['world.getEntitiesWith', 'world.getEntitiesByTag', 'getComponentEntityTree'] },
};
