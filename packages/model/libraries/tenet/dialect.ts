import ts from 'typescript';
import { declareComponent, foreignComponent, nameOf } from '../../ecs/components.ts';
import { initialised } from '../../ecs/fields.ts';
import {
  declareView,
  joinTerms,
  NO_TERMS,
  queryOf,
  readTermLists,
  readTerms,
  UNKNOWN_TERMS,
} from '../../ecs/terms.ts';
import { originOf } from '../../names/imports.ts';
import { lookUp } from '../../names/scopes.ts';
import { idOf, nameNodeOf, textOf } from '../../syntax/nodes.ts';
import { stringOf, valueOf, valueOfType } from '../../values/ask.ts';
import { holderOf } from '../../values/members.ts';
import { valueOfOrigin } from '../../values/origins.ts';
import type { Phase } from '../../vocabulary/facts.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type {
  Component,
  Dialect,
  LibraryCall,
  QueryValue,
  Storage,
  Term,
  Terms,
  Use,
  Value,
} from '../../vocabulary/values.ts';
import {
  anEntity,
  aQuery,
  dataOf,
  firstArgument,
  newEntity,
  newWorld,
  roleByBase,
  someEntities,
  worldType,
} from '../idioms.ts';
import { tenetPhrasebook } from './phrasebook.ts';
import { tenetScaffolds } from './scaffolds.ts';

function definition(kind: Component['kind']): (call: LibraryCall) => Value {
  return ({ workspace, node, dialect, args }) =>
    declareComponent(node, dialect, { kind, label: stringOf(workspace, args[0]), schema: args[1] });
}

function changeTerms(change: Partial<Term>): (call: LibraryCall) => Value {
  return (call) => {
    const { terms, isComplete } = readTerms(call, call.args);
    return { kind: 'terms', terms: terms.map((term) => ({ ...term, ...change })), isComplete };
  };
}

function keyedTerms(call: LibraryCall, shape: Value | undefined, depth = 0): Terms {
  if (shape?.kind !== 'object' || depth > 4) return UNKNOWN_TERMS;
  return joinTerms(
    shape.node.properties.map((property) => {
      if (ts.isSpreadAssignment(property))
        return keyedTerms(call, valueOf(call.workspace, property.expression), depth + 1);
      const { terms, isComplete } = readTerms(call, [
        ts.isPropertyAssignment(property) ? property.initializer : property.name,
      ]);
      return {
        terms: terms.map((term): Term => ({ access: 'read', ...term, key: textOf(property.name) })),
        isComplete,
      };
    }),
  );
}

function entityView(call: LibraryCall): Value {
  const [shape, filters] = call.args.map((argument) => valueOf(call.workspace, argument));
  const lists = call.args[1]
    ? readTermLists(call, filters, { with: 'required', without: 'excluded', anyOf: 'anyOf' })
    : NO_TERMS;
  return queryOf(
    declareView(call.node, call.dialect, joinTerms([keyedTerms(call, shape), lists])),
    'definition',
  );
}

function descriptor(call: LibraryCall): Value {
  const { terms, isComplete } = readTerms(call, call.args.slice(1, 2));
  const carried = terms
    .filter((term) => term.presence === 'required')
    .map(({ component }) => [component.id, component] as const);
  const { node } = call;
  return {
    kind: 'descriptor',
    descriptor: {
      id: idOf(node),
      name: textOf(nameNodeOf(node)) ?? stringOf(call.workspace, call.args[0]) ?? nameOf(node),
      node,
      components: [...new Map(carried).values()],
      isComplete,
    },
  };
}

function querying(phase: Phase): (call: LibraryCall) => Value {
  return ({ workspace, dialect, args }) => {
    const view = args[0] && valueOf(workspace, args[0]);
    return {
      kind: 'query',
      dialect,
      view: view?.kind === 'query' ? view.view : undefined,
      phase,
      form: 'query',
    };
  };
}

function rowOf(dialect: Dialect, from: Value | undefined, lifetime: 'step' | 'frame'): Value {
  return { kind: 'row', dialect, from: from?.kind === 'query' ? from : undefined, lifetime };
}

/** The component that code means by a key which its view lacks. */
function missingComponent({ workspace, dialect, node }: Use, key: string): Component {
  const name = key.charAt(0).toUpperCase() + key.slice(1);
  const value = valueOfOrigin(workspace, originOf(workspace, lookUp(node, name)), node);
  return value?.kind === 'component' ? value.component : foreignComponent(name, dialect, node);
}

function memberOfRow(use: Use, name: string): Value | undefined {
  const { self, dialect, node } = use;
  if (self?.kind !== 'row') return undefined;
  if (name === 'id') return { kind: 'entity', dialect, from: self.from };
  const { view, otherViews } = self.from ?? {};
  const isKnown = view?.isComplete && !otherViews && !(name in Object.prototype);
  const component =
    view?.terms.find(({ key }) => key === name)?.component ??
    (isKnown ? missingComponent(use, name) : undefined);
  return (
    component && {
      kind: 'data',
      component,
      path: [],
      access: { node, entity: holderOf(node) },
      lifetime: self.lifetime,
    }
  );
}

function objectField({ workspace, dialect, node, args }: LibraryCall): Value {
  const type = node.typeArguments?.[0];
  const self = type
    ? valueOfType(workspace, type)
    : initialised(workspace, args[0] && valueOf(workspace, args[0]));
  return { kind: 'library', dialect, name: 'field', self };
}

const INTEGER_BITS: Readonly<Record<string, number>> = {
  f32: 24,
  f64: 53,
  i8: 7,
  i16: 15,
  i32: 31,
  u8: 8,
  u16: 16,
  u32: 32,
};

function storageOf({ self, dialect }: Use): Storage | undefined {
  if (self?.kind !== 'library') return undefined;
  if (self.name === 'field') return { value: self.self, isThreadLocal: true };
  return self.name === 'entityId'
    ? { value: anEntity(dialect), holdsId: true }
    : { value: PRIMITIVE, bits: INTEGER_BITS[self.name], isThreadLocal: self.name === 'str' };
}

function idsOf(dialect: Dialect, from: Value | undefined): Value {
  return {
    kind: 'collection',
    element: { kind: 'entity', dialect, from: from?.kind === 'query' ? from : undefined },
  };
}

/** What `use` gives: a singleton's data, an index's look-up, or `Hierarchy` and `Tasks` under their own names. */
function used(call: LibraryCall): Value | undefined {
  const { dialect } = call;
  const mechanism = firstArgument(call);
  if (mechanism?.kind === 'query') return { kind: 'library', dialect, name: 'lookup', self: mechanism };
  if (mechanism?.kind === 'library') return mechanism;
  const component = readTerms(call, call.args).terms[0]?.component;
  return component?.kind === 'singleton'
    ? { kind: 'data', component, path: [] }
    : { kind: 'library', dialect, name: 'mechanism' };
}

function indexedBy({ self }: LibraryCall): Value | undefined {
  return self?.kind === 'library' ? self.self : undefined;
}

const entities = ({ dialect }: Use): Value => ({ kind: 'library', dialect, name: 'entities' });
/** `f32(100)` is `f32` with a default. */
const scalarTypes = [...Object.keys(INTEGER_BITS), 'str'].map(
  (name) => [name, ({ dialect }: Use): Value => ({ kind: 'library', dialect, name })] as const,
);
/** A `ParallelEngine` inherits its methods from `Engine`. */
const inherited = ['query', 'added', 'removed', 'changed', 'use', 'sender', 'on'].map(
  (method) =>
    [
      `ParallelEngine.${method}`,
      ({ dialect, self }: Use): Value => ({ kind: 'library', dialect, name: `Engine.${method}`, self }),
    ] as const,
);

export const tenet: Dialect = {
  name: 'Tenet',
  modules: ['tenet-ecs'],
  evidence: /(?:from|import|require)\s*\(?\s*['"]tenet-ecs['"]/,
  implementorEvidence: /\bimplemented\s*[<(]/,
  facts: {
    entities: 'ids',
    idBits: 53,
    deadEntitiesAreUnsafe: false,
    failsAfterDestroy: ['add'],
    hasComponentProperties: true,
    hasKeyedTerms: true,
    lendsRows: true,
    savesPlainData: true,
    componentHooks: [],
    hasPlainEngines: false,
    frameMethods: ['fixedUpdate', 'update', 'lateUpdate'],
    lifecycle: ['start', 'stop'],
  },
  parallelism: {
    base: 'ParallelEngine',
    queries: ['Engine.query'],
    serialCalls: /^(?:Engine\.(?:added|removed|changed|sender|on)|entities\.\w+)$/,
    lookUps: ['query.get', 'query.first', 'query.ids'],
  },
  calls: {
    ...Object.fromEntries(scalarTypes),
    component: definition('component'),
    event: definition('event'),
    step: definition('event'),
    singleton: definition('singleton'),
    group: definition('component'),
    index: firstArgument,
    uniqueIndex: firstArgument,
    implemented: ({ workspace, node, dialect, args }) =>
      declareComponent(node, dialect, {
        label: stringOf(workspace, args[0]),
        schema: node.typeArguments?.[0],
        isImplemented: true,
      }),
    'component()': ({ self }) => dataOf(self),
    object: objectField,
    array: firstArgument,
    write: changeTerms({ access: 'write' }),
    optional: changeTerms({ presence: 'optional' }),
    entityView,
    descriptor,
    'new World': newWorld,
    'world.query': querying('current'),
    'Engine.query': querying('current'),
    'Engine.added': querying('added'),
    'Engine.removed': querying('removed'),
    'Engine.changed': querying('changed'),
    'query.get': ({ dialect, self }) => rowOf(dialect, self, 'frame'),
    'query.first': ({ dialect, self }) => rowOf(dialect, self, 'frame'),
    'query.ids': ({ dialect, self }) => idsOf(dialect, self),
    'entities.build': newEntity,
    'Engine.use': used,
    'world.use': used,
    'lookup.get': (call) => rowOf(call.dialect, indexedBy(call), 'frame'),
    'lookup.rows': (call) => ({ kind: 'collection', element: rowOf(call.dialect, indexedBy(call), 'frame') }),
    'lookup.ids': (call) => idsOf(call.dialect, indexedBy(call)),
    'lookup.id': ({ dialect }) => anEntity(dialect),
    'Hierarchy.parentOf': ({ dialect }) => anEntity(dialect),
    'Hierarchy.childrenOf': someEntities,
    'Hierarchy.descendantsOf': someEntities,
    'Hierarchy.parentsFirst': someEntities,
  },
  properties: {
    ...Object.fromEntries(inherited),
    'ParallelEngine.entities': entities,
    'Engine.entities': entities,
    'world.entities': entities,
  },
  types: {
    World: worldType,
    EntityId: anEntity,
    Entities: (dialect) => ({ kind: 'library', dialect, name: 'entities' }),
    Row: (dialect, [view]) => rowOf(dialect, view, 'frame'),
    Query: (dialect, [view]) => (view?.kind === 'query' ? { ...view, form: 'query' } : aQuery(dialect)),
  },
  operations: {
    'entities.add': { kind: 'add', entity: 0, component: 1, isVariadic: true, isDeferred: true },
    'entities.remove': { kind: 'remove', entity: 0, component: 1, isVariadic: true, isDeferred: true },
    'entities.destroy': { kind: 'destroy', entity: 0, isDeferred: true },
    'entities.has': { kind: 'has', entity: 0, component: 1 },
    'entities.isAlive': { kind: 'alive', entity: 0 },
    'query.get': { kind: 'alive', entity: 0 },
  },
  callbacks: {
    'Engine.on': (call, index) => (index === 0 ? dataOf(firstArgument(call)) : undefined),
    index: (call) => rowOf(call.dialect, firstArgument(call), 'step'),
    uniqueIndex: (call) => rowOf(call.dialect, firstArgument(call), 'step'),
  },
  grants: { 'Engine.use': 'read', 'world.use': 'read', 'Engine.sender': 'send', 'Engine.on': 'handle' },
  member: memberOfRow,
  element: (query: QueryValue) => rowOf(query.dialect, query, 'step'),
  roleOf: (_, lineage) => roleByBase(lineage, { Engine: 'engine', ParallelEngine: 'engine' }),
  storageOf,
  phrasebook: tenetPhrasebook,
  scaffolds: tenetScaffolds,
};
