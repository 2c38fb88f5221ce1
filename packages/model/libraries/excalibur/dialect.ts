import type { Dialect } from '../../vocabulary/values.ts';
import { classBased } from '../class-based.ts';
import { anEntity, aQuery, importOf, roleByBase, worldType } from '../idioms.ts';
import { excaliburPhrasebook } from './phrasebook.ts';
import { excaliburScaffolds } from './scaffolds.ts';

export const excalibur: Dialect = {
  ...classBased,
  name: 'Excalibur',
  modules: ['excalibur'],
  evidence: importOf('excalibur'),
  facts: {
    entities: 'objects',
    deadEntitiesAreUnsafe: false,
    failsAfterDestroy: [],
    aliveProperties: { active: {}, isActive: {}, isKilled: { isNegated: true } },
    hasComponentInstances: true,
    componentHooks: [
      'onAdd',
      'onRemove',
      'clone',
      'serialize',
      'deserialize',
      'toJSON',
      'dependencies',
      'owner',
    ],
    hasPlainEngines: false,
    // The `on…` names are those of version 1.
    frameMethods: ['preupdate', 'update', 'postupdate', 'onPreUpdate', 'onUpdate', 'onPostUpdate'],
    lifecycle: ['initialize', 'onInitialize', 'dispose', 'systemType', 'priority'],
  },
  types: {
    World: worldType,
    Query: aQuery,
    Entity: anEntity,
    Actor: anEntity,
  },
  roleOf(_, lineage) {
    const isBuiltIn = lineage.base?.kind === 'library' && lineage.base.name.endsWith('Component');
    return isBuiltIn
      ? 'component'
      : roleByBase(lineage, { System: 'engine', Entity: 'entity', Actor: 'entity' });
  },
  phrasebook: excaliburPhrasebook,
  scaffolds: excaliburScaffolds,
};
