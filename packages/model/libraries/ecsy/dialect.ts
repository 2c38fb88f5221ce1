import ts from 'typescript';
import { declareComponent } from '../../ecs/components.ts';
import { asQuery, modifier } from '../../ecs/terms.ts';
import { stringOf, valueOfMember } from '../../values/ask.ts';
import { lineageOf } from '../../values/lineage.ts';
import type { Signature } from '../../vocabulary/facts.ts';
import { classNodeOf } from '../../vocabulary/value-kinds.ts';
import type { Dialect, LibraryCall } from '../../vocabulary/values.ts';
import {
  anEntity,
  firstArgument,
  importOf,
  isUsedAs,
  liveArrayHazard,
  madeWith,
  namedQuery,
  namedViews,
  newEntity,
  queriesOfEngine,
  roleByBase,
  someWorld,
  worldType,
} from '../idioms.ts';
import { ecsyDataHandling } from './data-handling.ts';
import { ecsyMisuses } from './misuses.ts';
import { ecsyPhrasebook } from './phrasebook.ts';
import { ecsyRegistration } from './registration.ts';
import { ecsyScaffolds } from './scaffolds.ts';
import { ecsyTurns } from './turns.ts';

const BASES = {
  Component: 'component',
  TagComponent: 'component',
  SystemStateComponent: 'component',
  System: 'engine',
} as const;
const TAKES_COMPONENT = /\b(?:(?:add|get|getMutable|has|register)Component|components)\b/;

const get: Signature = { kind: 'get', entity: 'self', component: 0, whenMissing: 'undefined' };
const getRemoved: Signature = { ...get, whenMissing: 'harmless', readsRemoved: true };
const has: Signature = { kind: 'has', entity: 'self', component: 0 };

/** The second argument of `getComponent` and `hasComponent`. */
function includesRemoved({ args: [, flag] }: LibraryCall): boolean {
  return flag !== undefined && flag.kind !== ts.SyntaxKind.FalseKeyword;
}

/** Such a component stays on a removed entity until a system takes it off. */
function isSystemState(call: LibraryCall): boolean {
  const type = classNodeOf(firstArgument(call));
  const base = type && lineageOf(call.workspace, type).base;
  return base?.kind === 'library' && base.name === 'SystemStateComponent';
}

export const ecsy: Dialect = {
  name: 'ecsy',
  modules: ['ecsy'],
  global: 'ECSY',
  evidence: importOf('ecsy'),
  facts: {
    entities: 'objects',
    hasUnmarkedComponents: true,
    deadEntitiesAreUnsafe: true,
    failsAfterDestroy: ['get', 'destroy'],
    aliveProperties: { alive: {} },
    removedListsLoseData: true,
    hasComponentInstances: true,
    componentHooks: ['schema', 'reset', 'copy', 'clone', 'dispose', 'getName'],
    hasPlainEngines: false,
    frameMethods: ['execute'],
    lifecycle: ['init', 'play', 'stop', 'queries', 'getName', 'toJSON'],
  },
  calls: {
    Not: modifier('excluded'),
    // Gone since 0.3.
    createComponentClass: ({ workspace, node, dialect, args }) =>
      declareComponent(node, dialect, { schema: args[0], label: stringOf(workspace, args[1]) }),
    'new World': someWorld,
    'world.createEntity': madeWith(),
    'entity.clone': newEntity,
    'world.registerComponent': someWorld,
    'world.registerSystem': someWorld,
    'world.unregisterSystem': someWorld,
  },
  properties: {
    'System.queries': queriesOfEngine,
    'System.world': someWorld,
    'query.results': asQuery({ form: 'array' }),
    'query.added': asQuery({ form: 'copy', phase: 'added' }),
    'query.changed': asQuery({ form: 'copy', phase: 'changed' }),
    'query.removed': asQuery({ form: 'copy', phase: 'removed' }),
  },
  types: { World: worldType, Entity: anEntity, _Entity: anEntity },
  operations: {
    'entity.getComponent': (call) =>
      includesRemoved(call) ? getRemoved : { ...get, readsRemoved: isSystemState(call) },
    'entity.getMutableComponent': (call) => ({ ...get, isMutable: true, readsRemoved: isSystemState(call) }),
    'entity.getRemovedComponent': getRemoved,
    'entity.hasComponent': (call) => ({ ...has, readsRemoved: includesRemoved(call) }),
    'entity.hasRemovedComponent': { ...has, readsRemoved: true },
    'entity.hasAllComponents': has,
    'entity.addComponent': { kind: 'add', entity: 'self', component: 0, values: 1 },
    'entity.removeComponent': { kind: 'remove', entity: 'self', component: 0 },
    'entity.removeAllComponents': { kind: 'remove', entity: 'self', isOfWholeView: true },
    'entity.remove': { kind: 'destroy', entity: 'self' },
  },
  member: namedQuery,
  roleOf({ workspace, node }, lineage) {
    if (lineage.base) return roleByBase(lineage, BASES);
    // Before 0.3 a component needed no base class.
    return isUsedAs(
      workspace,
      node,
      TAKES_COMPONENT,
      ({ name = '', position }) => position === 0 && TAKES_COMPONENT.test(name),
    )
      ? 'component'
      : undefined;
  },
  viewsOf: (use) =>
    namedViews(use, valueOfMember(use.workspace, { kind: 'class', node: use.node }, 'queries', use.node), {
      components: 'required',
    }),
  loopHazard: ({ form }, style) => (form === 'array' ? liveArrayHazard(style) : 'none'),
  dataHandling: ecsyDataHandling,
  declarations: { registration: ecsyRegistration },
  phrasebook: ecsyPhrasebook,
  misuses: ecsyMisuses,
  scaffolds: ecsyScaffolds,
  turns: ecsyTurns,
};
