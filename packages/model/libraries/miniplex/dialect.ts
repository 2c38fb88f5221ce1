import ts from 'typescript';
import { foreignComponent } from '../../ecs/components.ts';
import {
  asQuery,
  declareView,
  joinTerms,
  NO_TERMS,
  queryOf,
  readTermLists,
  readTerms,
  UNKNOWN_TERMS,
  withPresence,
} from '../../ecs/terms.ts';
import { memoizedByNode } from '../../files/memo.ts';
import type { Workspace } from '../../files/workspace.ts';
import { contains, enclosingFunction, isFunction, lastName, unwrap } from '../../syntax/nodes.ts';
import { valueOf, valueOfType } from '../../values/ask.ts';
import { holderOf, membersOf } from '../../values/members.ts';
import { hasUsage } from '../../values/usages.ts';
import type { Facts, Presence } from '../../vocabulary/facts.ts';
import type {
  Component,
  Dialect,
  LibraryCall,
  QueryValue,
  Terms,
  Use,
  Value,
} from '../../vocabulary/values.ts';
import { aQuery, firstArgument, importOf, liveArrayHazard, worldOf } from '../idioms.ts';
import { miniplex1Phrasebook, miniplexPhrasebook } from './phrasebook.ts';
import { miniplexScaffolds } from './scaffolds.ts';

// An entity is a plain object, and its components are the properties of the type given to `World`.

function typeOfEntities(value: Value | undefined): Value | undefined {
  return value?.kind === 'entity' || value?.kind === 'world'
    ? typeOfEntities(value.type)
    : value?.kind === 'query'
      ? value.entityType
      : value;
}

function componentsOf(workspace: Workspace, owner: Value, dialect: Dialect): Component[] {
  const type = typeOfEntities(owner);
  return (type?.kind === 'shape' ? membersOf(workspace, type) : []).map(({ name, declaration }) => ({
    // By name, so that a string key means the same component where the type is not known.
    ...foreignComponent(name, dialect, declaration),
    isForeign: false,
    schema: declaration,
    isUniversal: !(declaration as ts.PropertySignature).questionToken,
  }));
}

function entityOf(dialect: Dialect, type: Value | undefined, from?: QueryValue): Value {
  return { kind: 'entity', dialect, type: typeOfEntities(type), from };
}

function narrowed(call: LibraryCall, added: Terms): QueryValue {
  const { workspace, dialect, self, node } = call;
  const known = self ? componentsOf(workspace, self, dialect) : [];
  const terms = added.terms.map((term) => ({
    ...term,
    component: known.find(({ id }) => id === term.component.id) ?? term.component,
  }));
  const before = self?.kind === 'query' ? (self.view ?? { terms: [], isComplete: false }) : NO_TERMS;
  const view = declareView(node, dialect, joinTerms([before, { ...added, terms }]));
  return {
    ...queryOf(view, 'query'),
    entityType: typeOfEntities(self),
    isFiltered: self?.kind === 'query' && self.isFiltered,
  };
}

function keys(presence: Presence): (call: LibraryCall) => Value {
  return (call) => narrowed(call, withPresence(readTerms(call, call.args), presence));
}

const where = (call: LibraryCall): Value => ({ ...narrowed(call, NO_TERMS), isFiltered: true });

/** The cache goes by the predicate's identity, so a function made anew each time is a new query. */
function hasFreshPredicate({ workspace, node, args }: LibraryCall): boolean {
  const predicate = args[0] && valueOf(workspace, args[0]);
  const caller = enclosingFunction(node);
  return (
    predicate?.kind === 'function' &&
    (isFunction(unwrap(args[0]!)) || (!!caller && contains(caller, predicate.node)))
  );
}

function memberOfEntity({ workspace, dialect, self, node }: Use, name: string): Value | undefined {
  if (self?.kind !== 'entity') return undefined;
  const component =
    componentsOf(workspace, self, dialect).find((one) => one.name === name) ??
    (self.type ? undefined : foreignComponent(name, dialect, node));
  const held = component?.schema && valueOf(workspace, component.schema);
  if (held?.kind === 'entity' || (held?.kind === 'collection' && held.element?.kind === 'entity'))
    return held;
  return component && { kind: 'data', component, path: [], access: { node, entity: holderOf(node) } };
}

const MENTIONS_WORLD = /\b(?:World|createECS)\b|&|\bextends\b/;

/** Whether a type is given to `World`, whole or as a part of the entity type. */
const isEntityType: (workspace: Workspace, node: ts.Node) => boolean = memoizedByNode(
  (workspace, node: ts.Node): boolean =>
    hasUsage(
      workspace,
      node,
      (usage) => {
        const reference = usage.parent;
        const holder = ts.findAncestor(
          reference.parent,
          (outer) => !ts.isIntersectionTypeNode(outer) && !isPartial(outer),
        );
        if (!holder) return false;
        if (ts.isTypeAliasDeclaration(holder)) return isEntityType(workspace, holder);
        if (ts.isHeritageClause(holder))
          return (
            ts.isInterfaceDeclaration(holder.parent) &&
            holder.parent.members.length === 0 &&
            isEntityType(workspace, holder.parent)
          );
        const generic = ts.isTypeReferenceNode(holder)
          ? holder.typeName
          : ts.isNewExpression(holder) ||
              ts.isCallExpression(holder) ||
              ts.isExpressionWithTypeArguments(holder)
            ? holder.expression
            : undefined;
        const name = generic && (ts.isQualifiedName(generic) ? generic.right.text : lastName(generic));
        return (name === 'World' || name === 'createECS') && valueOf(workspace, generic!)?.kind === 'library';
      },
      MENTIONS_WORLD,
    ),
  false,
);

function isPartial(node: ts.Node): boolean {
  return ts.isTypeReferenceNode(node) && lastName(node.typeName) === 'Partial';
}

function recognise({ workspace, dialect, node, self }: Use): Value | undefined {
  const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  return isType && self?.kind === 'shape' && isEntityType(workspace, node)
    ? entityOf(dialect, self)
    : undefined;
}

function createWorld({ workspace, dialect, node }: LibraryCall): Value {
  const type = node.typeArguments?.[0];
  return worldOf(dialect, type && typeOfEntities(valueOfType(workspace, type)));
}

/** The React bindings are an object that holds the world. */
function bindings(call: LibraryCall): Value {
  const given = call.args[0] && valueOf(call.workspace, call.args[0]);
  return {
    kind: 'library',
    dialect: call.dialect,
    name: 'bindings',
    self: given?.kind === 'world' ? given : createWorld(call),
  };
}

/** A live array like any query's. What its entities have is not known, so its view is not complete. */
const allEntities = ({ dialect, self, node }: Use): Value => ({
  ...queryOf({ ...declareView(node, dialect, UNKNOWN_TERMS), name: undefined }, 'array'),
  entityType: typeOfEntities(self),
});
const created = ({ dialect, self }: LibraryCall): Value => ({
  kind: 'entity',
  dialect,
  type: typeOfEntities(self),
  isOwned: true,
});
const narrowedType = (dialect: Dialect, [type]: readonly (Value | undefined)[]): Value =>
  entityOf(dialect, type);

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

const shared = {
  modules: ['miniplex', 'miniplex-react', '@miniplex/core', '@miniplex/react'],
  properties: {
    'bindings.world': ({ self }) => (self?.kind === 'library' ? self.self : undefined),
    'world.entities': allEntities,
    'query.entities': asQuery({ form: 'array' }),
    'query.onEntityAdded': asQuery({ phase: 'added' }),
    'query.onEntityRemoved': asQuery({ phase: 'removed' }),
    'query.first': ({ dialect, self }) =>
      self?.kind === 'query' ? entityOf(dialect, self, self) : undefined,
  },
  types: {
    World: (dialect, [type]) => worldOf(dialect, typeOfEntities(type)),
    With: narrowedType,
    Strict: narrowedType,
    EntityWith: narrowedType,
    RegisteredEntity: narrowedType,
    Query: aQuery,
    Archetype: aQuery,
  },
  member: memberOfEntity,
  element: (query) => entityOf(query.dialect, query, query),
  recognise,
} satisfies Partial<Dialect>;

const sharedCalls = {
  'new World': createWorld,
  default: bindings,
  createECS: bindings,
  createReactAPI: bindings,
} satisfies Dialect['calls'];
const addComponent = { kind: 'add', entity: 0, component: 1, values: 2 } as const;

export const miniplex: Dialect = {
  ...shared,
  name: 'miniplex',
  evidence: importOf(...shared.modules),
  facts,
  calls: {
    ...sharedCalls,
    'world.with': keys('required'),
    'world.archetype': keys('required'),
    'query.with': keys('required'),
    'world.without': keys('excluded'),
    'query.without': keys('excluded'),
    'world.where': where,
    'query.where': where,
    'world.query': (call) =>
      narrowed(
        call,
        readTermLists(call, call.args[0] && valueOf(call.workspace, call.args[0]), {
          with: 'required',
          without: 'excluded',
        }),
      ),
    'query.connect': ({ self }) => self,
    useEntities: firstArgument,
    'world.add': created,
  },
  operations: {
    'world.addComponent': addComponent,
    'world.removeComponent': { kind: 'remove', entity: 0, component: 1 },
    'world.remove': { kind: 'destroy', entity: 0 },
    'world.has': { kind: 'alive', entity: 0 },
    'query.has': { kind: 'alive', entity: 0 },
  },
  retained: { 'world.where': hasFreshPredicate, 'query.where': hasFreshPredicate },
  componentsOf: (workspace, type) => componentsOf(workspace, type, miniplex),
  // A query's own iterator runs backward.
  loopHazard: ({ form, phase }, style) =>
    form === 'copy' || phase !== 'current' ? 'none' : liveArrayHazard(form === 'query' ? 'backward' : style),
  phrasebook: miniplexPhrasebook,
  scaffolds: miniplexScaffolds,
};

export const miniplex1: Dialect = {
  ...shared,
  name: 'miniplex 1',
  evidence: /\bworld\.archetype\(\s*['"`]|['"]miniplex['"][^]*\.archetype\(/i,
  fitsVersion: (range) => (/^[~^=]?\d/.test(range) ? /^\D?[01]\./.test(range) : undefined),
  facts: { ...facts, failsAfterDestroy: ['add', 'remove'] },
  calls: {
    ...sharedCalls,
    'world.archetype': keys('required'),
    'bindings.useArchetype': (call) =>
      keys('required')({ ...call, self: call.self?.kind === 'library' ? call.self.self : undefined }),
    'world.createEntity': created,
  },
  callbacks: {
    'query.add': ({ dialect, self }) => (self?.kind === 'query' ? entityOf(dialect, self, self) : undefined),
  },
  operations: {
    'world.addComponent': addComponent,
    'world.removeComponent': { kind: 'remove', entity: 0, component: 1, isVariadic: true },
    'world.destroyEntity': { kind: 'destroy', entity: 0 },
  },
  componentsOf: (workspace, type) => componentsOf(workspace, type, miniplex1),
  loopHazard: ({ form, phase }, style) =>
    form === 'copy' || phase !== 'current' ? 'none' : liveArrayHazard(style),
  phrasebook: miniplex1Phrasebook,
  scaffolds: miniplexScaffolds,
};
