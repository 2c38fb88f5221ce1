import ts from 'typescript';
import { asQuery } from '../../ecs/terms.ts';
import type { Signature } from '../../vocabulary/facts.ts';
import type { Dialect, LibraryCall, Use, Value } from '../../vocabulary/values.ts';
import { classBased, classQuery, constructedEntity } from '../class-based.ts';
import {
  anEntity,
  aQuery,
  firstArgument,
  importOf,
  liveArrayHazard,
  newEntity,
  roleByBase,
  someEntities,
  someEntity,
  someWorld,
  worldType,
} from '../idioms.ts';
import { libraryPart } from '../library-parts.ts';
import { EXCALIBUR_DEPENDENCIES, EXCALIBUR_ENTITIES } from './built-ins.ts';
import { excaliburDataHandling } from './data-handling.ts';
import { excaliburListeners } from './listeners.ts';
import { excaliburMisuses } from './misuses.ts';
import { excaliburPhrasebook } from './phrasebook.ts';
import { entitiesOfQuery, queryOfParams, tagQuery } from './queries.ts';
import { excaliburScaffolds } from './scaffolds.ts';
import { entitiesOfTypes, viewOfTypes } from './type-keys.ts';

const isGiven = (argument: ts.Node | undefined, keyword: ts.SyntaxKind): boolean =>
  argument?.kind === keyword;

/** `remove` takes systems too. */
function removal(call: LibraryCall): Signature | undefined {
  const isDeferred = !isGiven(call.args[1], ts.SyntaxKind.FalseKeyword);
  return firstArgument(call)?.kind === 'entity' ? { kind: 'destroy', entity: 0, isDeferred } : undefined;
}

const instance =
  (name: string) =>
  (use: Use): Value => ({ kind: 'instance', of: libraryPart(name)(use) });

function forEntityClasses<Entry>(entry: Entry, prefix = ''): Record<string, Entry> {
  return Object.fromEntries(EXCALIBUR_ENTITIES.map((name) => [prefix + name, entry]));
}

const BASES = { System: 'engine', ...forEntityClasses('entity' as const) } as const;

export const excalibur: Dialect = {
  name: 'Excalibur',
  modules: ['excalibur'],
  global: 'ex',
  evidence: importOf('excalibur'),
  facts: {
    entities: 'objects',
    deadEntitiesAreUnsafe: false,
    failsAfterDestroy: [],
    aliveProperties: { active: {}, isActive: {}, isKilled: { isNegated: true } },
    hasComponentInstances: true,
    hasComponentFamilies: true,
    builtInDependencies: EXCALIBUR_DEPENDENCIES,
    componentHooks: [
      'onAdd',
      'onRemove',
      'clone',
      'serialize',
      'deserialize',
      '_serializeValue',
      '_deserializeValue',
      'toJSON',
      'type',
      'dependencies',
      'owner',
    ],
    hasPlainEngines: false,
    // The `on…` names are those of version 1.
    frameMethods: ['preupdate', 'update', 'postupdate', 'onPreUpdate', 'onUpdate', 'onPostUpdate'],
    lifecycle: ['initialize', 'onInitialize', 'dispose', 'systemType', 'priority', 'types', 'sort', 'notify'],
  },
  calls: {
    ...forEntityClasses(constructedEntity, 'new '),
    // Untyped code reaches a world under any name.
    '*.query': classQuery,
    'world.query': queryOfParams,
    'world.queryTags': tagQuery,
    'queryManager.createQuery': queryOfParams,
    'queryManager.getQuery': queryOfParams,
    'queryManager.createTagQuery': tagQuery,
    'query.getEntities': entitiesOfQuery,
    'entityManager.getById': someEntity,
    'entityManager.getByName': someEntities,
    'entity.clone': newEntity,
    'entity.getAncestors': someEntities,
    'entity.getDescendants': someEntities,
  },
  properties: {
    ...classBased.properties,
    'query.entities': entitiesOfQuery,
    'query.entitiesSet': asQuery({ form: 'query' }),
    'world.queryManager': libraryPart('queryManager'),
    'world.entityManager': libraryPart('entityManager'),
    'world.entities': someEntities,
    'world.scene': instance('Scene'),
    'entityManager.entities': someEntities,
    'entity.parent': someEntity,
    'entity.children': someEntities,
    'Scene.world': someWorld,
    'Scene.actors': someEntities,
    'Scene.entities': someEntities,
    'Scene.engine': instance('Engine'),
    'Scene.input': libraryPart('input'),
    'Engine.input': libraryPart('input'),
    'Engine.currentScene': instance('Scene'),
  },
  types: { ...forEntityClasses(anEntity), World: worldType, Query: aQuery, TagQuery: aQuery },
  operations: {
    ...classBased.operations,
    'entity.removeComponent': ({ args }) => ({
      kind: 'remove',
      entity: 'self',
      component: 0,
      isDeferred: !isGiven(args[1], ts.SyntaxKind.TrueKeyword),
    }),
    'entity.clearComponents': { kind: 'remove', entity: 'self', isOfWholeView: true, isDeferred: true },
    'world.remove': removal,
    'entityManager.removeEntity': removal,
    'query.matches': { kind: 'has', entity: 0, isOfWholeView: true },
  },
  retained: excaliburListeners,
  roleOf(_, lineage) {
    const isBuiltIn = lineage.base?.kind === 'library' && lineage.base.name.endsWith('Component');
    return isBuiltIn ? 'component' : roleByBase(lineage, BASES);
  },
  viewsOf: viewOfTypes,
  recognise: entitiesOfTypes,
  // The library sets `owner`, and clears it when the component is removed.
  storageOf: ({ dialect }, { name }) =>
    name === 'owner' ? { value: anEntity(dialect), holdsId: true } : undefined,
  loopHazard: ({ form, phase }, style) =>
    form === 'array' && phase === 'current' ? liveArrayHazard(style) : 'none',
  dataHandling: excaliburDataHandling,
  phrasebook: excaliburPhrasebook,
  misuses: excaliburMisuses,
  scaffolds: excaliburScaffolds,
};
