import ts from 'typescript';
import { declareComponent } from '../../ecs/components.ts';
import { asQuery, declareView, modifier, queryOf, readTermLists } from '../../ecs/terms.ts';
import { argumentsOf, callTaking, lastName, receiverOf } from '../../syntax/nodes.ts';
import { stringOf, valueOf, valueOfMember } from '../../values/ask.ts';
import { lineageOf } from '../../values/lineage.ts';
import type { Signature } from '../../vocabulary/facts.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { Dialect, LibraryCall, Value } from '../../vocabulary/values.ts';
import { frameAround } from '../frame-around.ts';
import {
  anEntity,
  aQuery,
  firstArgument,
  importOf,
  madeWith,
  namedQuery,
  namedViews,
  queriesOfEngine,
  roleByBase,
  someEntity,
  someWorld,
  worldType,
} from '../idioms.ts';
import { libraryPart } from '../library-parts.ts';
import { isFreshFunction, staysSubscribed } from '../listeners.ts';
import { elicsDataHandling } from './data-handling.ts';
import { expectsNoValue, storageOfElicsField } from './field-storage.ts';
import { elicsMisuses } from './misuses.ts';
import { elicsPhrasebook } from './phrasebook.ts';
import { elicsRegistration } from './registration.ts';
import { elicsScaffolds } from './scaffolds.ts';
import { elicsTurns } from './turns.ts';

const LISTS = { required: 'required', excluded: 'excluded', where: 'required' } as const;

function registeredQuery(call: LibraryCall): Value {
  return queryOf(
    declareView(call.node, call.dialect, readTermLists(call, firstArgument(call), LISTS)),
    'query',
  );
}

/** `cleanupFuncs` run only when the system is destroyed. */
function isNeverEnded(call: LibraryCall): boolean {
  const taker = callTaking(call.node);
  const list = taker && receiverOf(taker);
  return (
    (list !== undefined && lastName(list) === 'cleanupFuncs') || staysSubscribed(call, receiverOf(call.node))
  );
}

const signal = libraryPart('signal');

/** A `where` predicate matches only entities that have its component. */
const predicate = (call: LibraryCall): Value =>
  modifier('required')({ ...call, args: call.args.slice(0, 1) });
const predicates = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'isin', 'nin'].map(
  (name) => [name, predicate] as const,
);

const systemBase = ({ dialect, node }: LibraryCall): Value => ({
  kind: 'library',
  dialect,
  name: 'System',
  node,
});

const getValue: Signature = { kind: 'get', entity: 'self', component: 0, field: 1, whenMissing: 'fault' };
const destroy: Signature = { kind: 'destroy', entity: 'self' };

export const elics: Dialect = {
  name: 'elics',
  modules: ['elics', '@iwsdk/core'],
  global: 'EliCS',
  evidence: importOf('elics', '@iwsdk/core'),
  facts: {
    entities: 'objects',
    deadEntitiesAreUnsafe: true,
    failsAfterDestroy: ['add', 'remove'],
    aliveProperties: { active: {} },
    indexesByEntity: true,
    builtInDependencies: { PanelDocument: ['PanelUI'] },
    componentHooks: ['reset', 'schema'],
    hasPlainEngines: false,
    frameMethods: ['update'],
    lifecycle: ['init', 'destroy', 'play', 'stop', 'queries'],
  },
  calls: {
    ...Object.fromEntries(predicates),
    createComponent({ workspace, node, dialect, args }) {
      const schema = args.slice(0, 2).find((one) => valueOf(workspace, one)?.kind === 'object');
      const isTag = schema && ts.isObjectLiteralExpression(schema) && schema.properties.length === 0;
      return declareComponent(node, dialect, {
        label: stringOf(workspace, args[0]),
        schema: isTag ? undefined : schema,
      });
    },
    createSystem: systemBase,
    // Frameworks on top of the library bring their own.
    '*.createSystem': (call) => (ts.isHeritageClause(call.node.parent.parent) ? systemBase(call) : undefined),
    'System.getEntities': firstArgument,
    'new World': someWorld,
    'World.create': someWorld,
    'System.createEntity': madeWith(),
    'world.createEntity': madeWith(),
    'world.createTransformEntity': madeWith(),
    'world.registerComponent': someWorld,
    'world.registerSystem': someWorld,
    'world.registerQuery': someWorld,
    'queryManager.registerQuery': registeredQuery,
    'entityManager.requestEntityInstance': madeWith(),
    'entityManager.getEntityByIndex': someEntity,
    'entityManager.getEntityByPackedRef': someEntity,
  },
  properties: {
    'System.queries': queriesOfEngine,
    'System.world': someWorld,
    'System.queryManager': libraryPart('queryManager'),
    'world.queryManager': libraryPart('queryManager'),
    'world.entityManager': libraryPart('entityManager'),
    'System.config': libraryPart('config'),
    'System.visibilityState': signal,
    'world.visibilityState': signal,
    'world.activeLevel': signal,
    // What a signal holds is the project's own.
    'signal.value': () => PRIMITIVE,
    'query.entities': asQuery({ form: 'array' }),
    'component.data': ({ self }) =>
      self?.kind === 'component' ? { kind: 'column', component: self.component, path: [] } : undefined,
  },
  types: { World: worldType, Entity: anEntity, Query: aQuery },
  callbacks: {
    'query.subscribe': ({ workspace, dialect, self, args }) => {
      const phase = stringOf(workspace, args[0]) === 'qualify' ? 'added' : 'removed';
      return { kind: 'entity', dialect, from: self?.kind === 'query' ? { ...self, phase } : undefined };
    },
  },
  operations: {
    'entity.getValue': (call) =>
      expectsNoValue(call) ? { ...getValue, whenMissing: 'undefined' } : getValue,
    'entity.getVectorView': getValue,
    'entity.setValue': { ...getValue, kind: 'set', values: 2 },
    'entity.getComponent': { kind: 'get', entity: 'self', component: 0, whenMissing: 'undefined' },
    'entity.hasComponent': { kind: 'has', entity: 'self', component: 0 },
    'entity.addComponent': { kind: 'add', entity: 'self', component: 0, values: 1 },
    'entity.removeComponent': { kind: 'remove', entity: 'self', component: 0 },
    'entity.destroy': destroy,
    'entity.dispose': destroy,
    'query.has': { kind: 'alive', entity: 0 },
    'query.matches': { kind: 'has', entity: 0, isOfWholeView: true },
  },
  retained: {
    // A query keeps its listeners in a set, so the same one does not pile up.
    'query.subscribe': (call) => isNeverEnded(call) && isFreshFunction(call.workspace, call.args[1]),
    // The guides subscribe to a signal for each panel that qualifies.
    'signal.subscribe': (call) => isNeverEnded(call) && frameAround(call) !== undefined,
  },
  member: (use, name) =>
    use.self?.kind === 'library' && use.self.name === 'config' ? signal(use) : namedQuery(use, name),
  // Before version 2, components were classes and engines listed their queries in a static field.
  roleOf: (_, lineage) => roleByBase(lineage, { System: 'engine', Component: 'component' }),
  viewsOf(use) {
    const { base } = lineageOf(use.workspace, use.node);
    const [queries] = base?.kind === 'library' && base.node ? argumentsOf(base.node) : [];
    const listed = queries
      ? valueOf(use.workspace, queries)
      : valueOfMember(use.workspace, { kind: 'class', node: use.node }, 'queries', use.node);
    return namedViews(use, listed, LISTS);
  },
  storageOf: storageOfElicsField,
  dataHandling: elicsDataHandling,
  declarations: { registration: elicsRegistration },
  phrasebook: elicsPhrasebook,
  misuses: elicsMisuses,
  scaffolds: elicsScaffolds,
  turns: elicsTurns,
};
