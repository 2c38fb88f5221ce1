import ts from 'typescript';
import { declareComponent } from '../../ecs/components.ts';
import { asQuery, declareView, modifier, queryOf, readTerms } from '../../ecs/terms.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import { callTaking, declaredName, enclosingFunction, lastName, pathOf, unwrap } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import type { Facts, LoopHazard, LoopStyle, Phase, Signature } from '../../vocabulary/facts.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { Dialect, LibraryCall, QueryValue, Storage, Use, Value } from '../../vocabulary/values.ts';
import {
  anEntity,
  firstArgument,
  importOf,
  isUsedAs,
  newEntity,
  someEntities,
  worldOf,
  worldType,
  type Destination,
} from '../idioms.ts';
import { bitecsLegacyPhrasebook, bitecsPhrasebook } from './phrasebook.ts';
import { bitecsLegacyScaffolds, bitecsScaffolds } from './scaffolds.ts';

const facts: Facts = {
  entities: 'ids',
  deadEntitiesAreUnsafe: true,
  failsAfterDestroy: ['add', 'remove'],
  indexesByEntity: true,
  componentHooks: [],
  hasPlainEngines: true,
  frameMethods: [],
  lifecycle: [],
};

/** Removals wait for the next query, which a loop meets only if it runs one. */
function loopHazard(query: QueryValue, style: LoopStyle): LoopHazard {
  return query.phase === 'current' && query.form === 'array' && style !== 'backward'
    ? 'nested-query'
    : 'none';
}

const shared = {
  modules: ['bitecs'],
  types: {
    World: worldType,
    IWorld: worldType,
    EntityId: anEntity,
    QueryResult: (dialect) => ({ kind: 'collection', element: anEntity(dialect) }),
  },
  member: ({ self }, name) =>
    self?.kind === 'component' ? { kind: 'column', component: self.component, path: [name] } : undefined,
  loopHazard,
} satisfies Partial<Dialect>;

const sharedCalls = {
  createWorld: (call) =>
    worldOf(
      call.dialect,
      call.args.map((one) => valueOf(call.workspace, one)).find((one) => one?.kind === 'object'),
    ),
  addEntity: newEntity,
  getAllEntities: someEntities,
  Not: modifier('excluded'),
  Or: modifier('anyOf'),
} satisfies Dialect['calls'];

const sharedOperations = {
  removeEntity: { kind: 'destroy', entity: 1 },
  entityExists: { kind: 'alive', entity: 1 },
} satisfies Dialect['operations'];

function inPhase(phase: Phase): (call: LibraryCall) => Value | undefined {
  return (call) => asQuery({ phase })({ ...call, self: firstArgument(call) });
}

/** bitECS 0.3, and the `bitecs/legacy` entry of 0.4. */
export const bitecsLegacy: Dialect = {
  ...shared,
  name: 'bitECS 0.3',
  evidence:
    /\bdefine(?:Query|Component)\b[^;]{0,500}?['"]bitecs(?:\/legacy)?['"]|['"]bitecs['"][^]*\.define(?:Query|Component)\(/,
  // A later version can still mean this dialect, through `bitecs/legacy`.
  fitsVersion: (range) => /^\D*0\.[0-3]\./.test(range) || undefined,
  facts,
  calls: {
    ...sharedCalls,
    defineComponent: ({ node, dialect, args }) => declareComponent(node, dialect, { schema: args[0] }),
    defineQuery: (call) =>
      queryOf(declareView(call.node, call.dialect, readTerms(call, call.args)), 'definition'),
    enterQuery: inPhase('added'),
    exitQuery: inPhase('removed'),
    'query()': asQuery({ form: 'array' }),
    defineSystem: firstArgument,
    Changed: modifier('required'),
  },
  operations: {
    ...sharedOperations,
    addComponent: { kind: 'add', entity: 2, component: 1 },
    removeComponent: { kind: 'remove', entity: 2, component: 1 },
    hasComponent: { kind: 'has', entity: 2, component: 1 },
  },
  retained: { defineQuery: ({ node }) => !/\bremoveQuery\b|bitecs\/legacy/.test(node.getSourceFile().text) },
  commitsRemovals: ({ self }) => self?.kind === 'query' && self.phase === 'current',
  storageOf: ({ self, dialect }) =>
    self?.kind === 'library' && self.name === 'Types.eid'
      ? { value: anEntity(dialect), holdsId: true }
      : { value: self?.kind === 'function' ? self : PRIMITIVE },
  phrasebook: bitecsLegacyPhrasebook,
  scaffolds: bitecsLegacyScaffolds,
};

const TAKES_COMPONENTS =
  /^(?:(?:add|remove|has|get|set)Components?|addEntity|registerComponents?|onAdd|onRemove|onSet|onGet|query)$/;
const MENTIONS_COMPONENTS = /\b(?:(?:add|remove|has|get|set)Components?|query|onAdd|onRemove)\b/;

function isComponentPlace({ workspace, dialect }: Use, { call, position, isInList }: Destination): boolean {
  const callee = call && valueOf(workspace, call.expression);
  if (callee?.kind !== 'library' || callee.dialect !== dialect || !TAKES_COMPONENTS.test(callee.name))
    return false;
  if (callee.name === 'query') return position === 1 && isInList;
  if (callee.name.startsWith('on')) return true;
  if (/^(?:addEntity|register)/.test(callee.name)) return position >= 1;
  return callee.name === 'setComponent' ? position === 2 : position >= 2;
}

/** `createWorld({ components: { Position: … } })`, the form that the library's guide shows. */
function isListedOnWorld(property: ts.Node): boolean {
  const list = property.parent.parent;
  return (
    ts.isPropertyAssignment(list) &&
    declaredName(list) === 'components' &&
    lastName(callTaking(list.parent)?.expression ?? list) === 'createWorld'
  );
}

/** In 0.4 any object can be a component, so only its use tells. */
function recognise(use: Use): Value | undefined {
  const { node, self, dialect, workspace } = use;
  if ((!ts.isVariableDeclaration(node) && !ts.isPropertyAssignment(node)) || !node.initializer)
    return undefined;
  const isStore =
    !self ||
    self.kind === 'object' ||
    self.kind === 'instance' ||
    (self.kind === 'collection' && !self.items?.length);
  const isLiteral = ts.isObjectLiteralExpression(unwrap(node.initializer));
  const isCandidate =
    isStore &&
    (/^[A-Z]/.test(declaredName(node) ?? '') ||
      (isLiteral && ts.isVariableDeclaration(node) && !enclosingFunction(node)));
  if (
    !isCandidate ||
    ts.isIdentifier(unwrap(node.initializer)) ||
    ts.isPropertyAccessExpression(unwrap(node.initializer))
  )
    return undefined;
  const isComponent =
    isListedOnWorld(node) ||
    isUsedAs(workspace, node, MENTIONS_COMPONENTS, (place) => isComponentPlace(use, place));
  const isTag = self?.kind === 'object' && self.node.properties.length === 0;
  return isComponent
    ? declareComponent(node, dialect, { schema: isTag ? undefined : node.initializer })
    : undefined;
}

const INTEGER_BITS: Readonly<Record<string, number>> = {
  Float32Array: 24,
  Int8Array: 7,
  Uint8Array: 8,
  Int16Array: 15,
  Uint16Array: 16,
};
const VERSIONED_IDS = /\bwithVersioning\s*\(/;

function storageOf({ workspace, node, self }: Use): Storage | undefined {
  if (self?.kind !== 'instance' || self.of.kind !== 'foreign' || !self.of.name.endsWith('Array'))
    return undefined;
  const isVersioned =
    textIndexOf(workspace, projectRootOf(workspace, pathOf(node))).matching(VERSIONED_IDS).size > 0;
  return { value: PRIMITIVE, bits: isVersioned ? INTEGER_BITS[self.of.name] : undefined };
}

function observed(phase: Phase): (call: LibraryCall) => Value {
  return (call) => ({
    ...queryOf(declareView(call.node, call.dialect, readTerms(call, call.args)), 'definition'),
    phase,
  });
}

const changing = (kind: 'add' | 'remove'): Signature => ({ kind, entity: 1, component: 2, isVariadic: true });

export const bitecs: Dialect = {
  ...shared,
  name: 'bitECS',
  evidence: importOf('bitecs'),
  facts: { ...facts, idBits: 32, hasUnmarkedComponents: true },
  calls: {
    ...sharedCalls,
    query: (call) => {
      const isCopy = call.args.slice(2).some((option) => /asBuffer|buffered/.test(option.getText()));
      return queryOf(
        declareView(call.node, call.dialect, readTerms(call, call.args.slice(1, 2))),
        isCopy ? 'copy' : 'array',
      );
    },
    None: modifier('excluded'),
    Any: modifier('anyOf'),
    And: modifier('required'),
    All: modifier('required'),
    set: firstArgument,
    onAdd: observed('added'),
    onRemove: observed('removed'),
    createRelation: ({ node, dialect }) => declareComponent(node, dialect),
    getRelationTargets: someEntities,
  },
  callbacks: {
    observe: ({ workspace, dialect, args }, index) => {
      const from = args[1] && valueOf(workspace, args[1]);
      return index === 0
        ? { kind: 'entity', dialect, from: from?.kind === 'query' ? from : undefined }
        : undefined;
    },
  },
  operations: {
    ...sharedOperations,
    addComponent: changing('add'),
    addComponents: changing('add'),
    setComponent: { kind: 'add', entity: 1, component: 2, values: 3 },
    removeComponent: changing('remove'),
    removeComponents: changing('remove'),
    hasComponent: { kind: 'has', entity: 1, component: 2 },
    getComponent: { kind: 'get', entity: 1, component: 2, whenMissing: 'undefined' },
  },
  retained: { registerQuery: () => true, observe: ({ node }) => ts.isExpressionStatement(node.parent) },
  commitsRemovals: ({ name, args }) =>
    name === 'query' &&
    !args
      .slice(2)
      .some((option) => /isNested|noCommit|commit|^[a-z]\w*$(?<!asBuffer)/.test(option.getText())),
  recognise,
  storageOf,
  phrasebook: bitecsPhrasebook,
  scaffolds: bitecsScaffolds,
};
