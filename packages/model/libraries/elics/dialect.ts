import ts from 'typescript';
import { declareComponent } from '../../ecs/components.ts';
import { asQuery, modifier } from '../../ecs/terms.ts';
import { argumentsOf } from '../../syntax/nodes.ts';
import { stringOf, valueOf, valueOfMember } from '../../values/ask.ts';
import { lineageOf } from '../../values/lineage.ts';
import type { Signature } from '../../vocabulary/facts.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { Dialect, LibraryCall, Storage, Use, Value } from '../../vocabulary/values.ts';
import {
  anEntity,
  firstArgument,
  importOf,
  namedQuery,
  namedViews,
  newEntity,
  newWorld,
  queriesOfEngine,
  roleByBase,
  worldType,
} from '../idioms.ts';
import { elicsPhrasebook } from './phrasebook.ts';
import { elicsScaffolds } from './scaffolds.ts';

const INTEGER_BITS: Readonly<Record<string, number>> = {
  'Types.Int8': 7,
  'Types.Int16': 15,
  'Types.Float32': 24,
};

function storageOf({ workspace, dialect, self, node }: Use): Storage {
  const type = valueOfMember(workspace, self, 'type', node);
  const name = type?.kind === 'library' ? type.name : '';
  if (name === 'Types.Entity') return { value: anEntity(dialect), holdsId: true };
  if (name !== 'Types.Object') return { value: PRIMITIVE, bits: INTEGER_BITS[name] };
  const initial = valueOfMember(workspace, self, 'default', node);
  return { value: initial?.kind === 'primitive' || initial?.kind === 'foreign' ? undefined : initial };
}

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
  evidence: importOf('elics', '@iwsdk/core'),
  facts: {
    entities: 'objects',
    deadEntitiesAreUnsafe: true,
    failsAfterDestroy: ['add', 'remove'],
    aliveProperties: { active: {} },
    indexesByEntity: true,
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
    'new World': newWorld,
    'World.create': newWorld,
    'System.createEntity': newEntity,
    'world.createEntity': newEntity,
    'world.createTransformEntity': newEntity,
  },
  properties: {
    'System.queries': queriesOfEngine,
    'System.world': newWorld,
    'query.entities': asQuery({ form: 'array' }),
    'component.data': ({ self }) =>
      self?.kind === 'component' ? { kind: 'column', component: self.component, path: [] } : undefined,
  },
  types: { World: worldType, Entity: anEntity },
  callbacks: {
    'query.subscribe': ({ workspace, dialect, self, args }) => {
      const phase = stringOf(workspace, args[0]) === 'qualify' ? 'added' : 'removed';
      return { kind: 'entity', dialect, from: self?.kind === 'query' ? { ...self, phase } : undefined };
    },
  },
  operations: {
    'entity.getValue': getValue,
    'entity.getVectorView': getValue,
    'entity.setValue': { ...getValue, kind: 'set', values: 2 },
    'entity.getComponent': { kind: 'get', entity: 'self', component: 0, whenMissing: 'undefined' },
    'entity.hasComponent': { kind: 'has', entity: 'self', component: 0 },
    'entity.addComponent': { kind: 'add', entity: 'self', component: 0, values: 1 },
    'entity.removeComponent': { kind: 'remove', entity: 'self', component: 0 },
    'entity.destroy': destroy,
    'entity.dispose': destroy,
    'query.has': { kind: 'alive', entity: 0 },
  },
  member: namedQuery,
  // Before version 2, components were classes and engines listed their queries in a static field.
  roleOf: (_, lineage) => roleByBase(lineage, { System: 'engine', Component: 'component' }),
  viewsOf(use) {
    const { base } = lineageOf(use.workspace, use.node);
    const [queries] = base?.kind === 'library' && base.node ? argumentsOf(base.node) : [];
    const listed = queries
      ? valueOf(use.workspace, queries)
      : valueOfMember(use.workspace, { kind: 'class', node: use.node }, 'queries', use.node);
    return namedViews(use, listed, {
      required: 'required',
      excluded: 'excluded',
      where: 'required',
    });
  },
  storageOf,
  phrasebook: elicsPhrasebook,
  scaffolds: elicsScaffolds,
};
