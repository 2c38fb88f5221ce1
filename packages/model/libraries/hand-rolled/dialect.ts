import ts from 'typescript';
import { declareComponent, nameOf } from '../../ecs/components.ts';
import { isInKindFolder } from '../../ecs/namespaces.ts';
import { declareView, queryOf, readTerms } from '../../ecs/terms.ts';
import { staticViewsOf } from '../../ecs/views.ts';
import { wrappersNamed } from '../../ecs/wrappers.ts';
import { isForeign } from '../../names/imports.ts';
import { expressionsOf, membersIn } from '../../syntax/members.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, declaredName, isFunction, lastName, pathOf, unwrap } from '../../syntax/nodes.ts';
import { namesWithin, within } from '../../syntax/outline.ts';
import { extendedBy, heritageOf } from '../../values/lineage.ts';
import { originOfTypeName } from '../../values/members.ts';
import type { ClassRole, Signature } from '../../vocabulary/facts.ts';
import { COMPONENT_BASE, ENTITY_BASE, HAND_ROLLED_BASE } from '../../vocabulary/names.ts';
import { classNodeOf } from '../../vocabulary/value-kinds.ts';
import type { Dialect, Lineage, Use, Value, View } from '../../vocabulary/values.ts';
import { classBased, classQuery } from '../class-based.ts';
import { dataOf, isUsedAs, liveArrayHazard } from '../idioms.ts';
import { adapted } from './adaptation.ts';
import { handRolledDataHandling } from './data-handling.ts';
import {
  componentOfEntity,
  componentsOfEntity,
  entityByType,
  propertyOfEntity,
} from './entity-properties.ts';
import {
  componentKeyed,
  isKeyedClass,
  isScheduled,
  keyedComponentsIn,
  keyedValue,
} from './keyed-components.ts';
import { handRolledMisuses } from './misuses.ts';
import { handRolledPhrasebook } from './phrasebook.ts';

// An ECS that a project wrote for itself. With no package to go by, names and folders are the evidence.

const TAKES_COMPONENT = /\b(?:add|get|has|remove)Components?\b/;
const FRAME_METHODS = [
  'update',
  'tick',
  'execute',
  'run',
  'process',
  'fixedUpdate',
  'lateUpdate',
  'preupdate',
  'postupdate',
  'preUpdate',
  'postUpdate',
  'onUpdate',
  'render',
  'draw',
];

function isEngineWithoutBase({ world }: Dialect, node: ts.ClassLikeDeclaration): boolean {
  if (!/System$/.test(nameOf(node))) return false;
  if (isInKindFolder(pathOf(node).replace(/[^/]*$/, 'file.ts'), 'engines')) return true;
  const isQuery = (call: Call): boolean =>
    world !== undefined &&
    wrappersNamed(world, lastName(call.expression)).some(({ wrapper }) => wrapper.does === 'query');
  const touchesEntities =
    ['entities', 'getComponent', 'hasComponent', 'getEntitiesWith'].some(
      (name) => namesWithin(node, name).length > 0,
    ) || within(node, 'calls').some(isQuery);
  return touchesEntities && membersIn(node).some(({ name }) => FRAME_METHODS.includes(name));
}

function isDescribedAsWorld({ world }: Dialect, name: string): boolean {
  return Object.entries(world?.wrappers ?? {}).some(
    ([key, { entity, component }]) => key.startsWith(`${name}.`) && entity !== 'this' && component !== 'this',
  );
}

function roleOf(use: Use<ts.ClassLikeDeclaration>, { classes, base }: Lineage): ClassRole | undefined {
  const { workspace, dialect, node } = use;
  const top = classes.at(-1) ?? node;
  // A base class from a package, such as React's `Component`, belongs to that package's own scheme.
  const isOutside = base !== undefined || extendedBy(top) !== undefined;
  const names = classes.flatMap((one) => [
    nameOf(one),
    ...heritageOf(one, ts.SyntaxKind.ImplementsKeyword).map((type) => lastName(type.expression) ?? ''),
  ]);
  if (names.some((name) => ENTITY_BASE.test(name))) return 'entity';
  if (isOutside) return undefined;
  if (
    names.some((name) => HAND_ROLLED_BASE.test(name)) ||
    classes.some((one) => isEngineWithoutBase(dialect, one))
  )
    return 'engine';
  if (names.some((name) => isDescribedAsWorld(dialect, name))) return 'world';
  if (isScheduled(use)) return 'engine';
  if (isKeyedClass(use)) return 'component';
  const isWidget = membersIn(top).some(
    ({ name }) => name === 'setState' || name === 'template' || name === 'props',
  );
  if (names.some((name) => COMPONENT_BASE.test(name))) return isWidget ? undefined : 'component';
  if (/^(?:Ecs|ECS)?World$|^EntityManager$|^ECS$/.test(nameOf(top))) return 'world';
  const couldBe = nameOf(node).endsWith('Component') || isInKindFolder(pathOf(node), 'components');
  return couldBe && isUsedAs(workspace, node, TAKES_COMPONENT, ({ name = '' }) => TAKES_COMPONENT.test(name))
    ? 'component'
    : undefined;
}

/** `requiredComponents = [A, B]`, `super([A, B])` or `this.requireComponent(A)`: the view whose entities the engine is handed. */
function viewsOf(use: Use<ts.ClassLikeDeclaration>): View[] {
  const fields = membersIn(use.node).filter(({ name }) =>
    /^_?(?:required\w*|componentsRequired|componentTypes|componentRequirements)$/.test(name),
  );
  const superCalls = within(use.node, 'calls').filter(
    (call) => call.expression.kind === ts.SyntaxKind.SuperKeyword,
  );
  const [first, ...others] = within(use.node, 'calls').filter(
    (call) => lastName(call.expression) === 'requireComponent',
  );
  if (first)
    return [declareView(first, use.dialect, readTerms(use, [first, ...others].flatMap(argumentsOf)))];
  return [...fields.flatMap(expressionsOf), ...superCalls.flatMap(argumentsOf)].flatMap((expression) => {
    const inner = unwrap(expression);
    const list = ts.isNewExpression(inner) ? inner.arguments?.[0] : inner;
    const terms = list && ts.isArrayLiteralExpression(list) ? readTerms(use, list.elements) : undefined;
    return list &&
      terms?.terms.length &&
      (terms.isComplete || terms.terms.some(({ component }) => !component.isForeign))
      ? [declareView(list, use.dialect, terms)]
      : [];
  });
}

/** `this.getEntities()`: the entities that a base class keeps for the one view of its subclass. */
function ownEntities({ workspace, self }: Use): Value | undefined {
  const engine = self?.kind === 'instance' ? classNodeOf(self.of) : undefined;
  const [view, ...others] = engine ? staticViewsOf(workspace, engine) : [];
  return view && others.length === 0 ? queryOf(view, 'query') : undefined;
}

/** The `entities` that an engine's update method is handed. */
function handedEntities({ workspace, dialect, node, self }: Use): Value | undefined {
  if (
    !ts.isParameter(node) ||
    declaredName(node) !== 'entities' ||
    !isFunction(node.parent) ||
    !ts.isClassLike(node.parent.parent)
  )
    return undefined;
  if (!FRAME_METHODS.includes(declaredName(node.parent) ?? '')) return undefined;
  const [view, ...others] = staticViewsOf(workspace, node.parent.parent);
  if (view && others.length === 0) return queryOf(view, 'query');
  const isKnown = self?.kind === 'query' || (self?.kind === 'collection' && self.element?.kind === 'entity');
  return isKnown ? undefined : { kind: 'collection', element: { kind: 'entity', dialect } };
}

/** `interface Position extends Component`, where the project declares `Component` too. */
function componentType({ workspace, dialect, node, self }: Use): Value | undefined {
  if (!ts.isInterfaceDeclaration(node) || self?.kind !== 'shape') return undefined;
  const isComponent = heritageOf(node, ts.SyntaxKind.ExtendsKeyword).some(({ expression }) => {
    const base = originOfTypeName(workspace, expression);
    return base !== undefined && !isForeign(base) && COMPONENT_BASE.test(declaredName(base) ?? '');
  });
  return isComponent ? dataOf(declareComponent(node, dialect, { schema: node })) : undefined;
}

const QUERY_METHODS = [
  'createQuery',
  'queryEntities',
  'getEntitiesWith',
  'entitiesWith',
  'getEntitiesWithComponents',
  'getEntitiesWithComponent',
  'getEntitiesByComponents',
  'getEntitiesByComponent',
  'findEntities',
];

function onEntityAndWorld(name: string, signature: Omit<Signature, 'entity'>): Record<string, Signature> {
  return {
    [`entity.${name}`]: { ...signature, entity: 'self', component: 0 },
    [`world.${name}`]: { ...signature, entity: 0, component: 1 },
  };
}

export const handRolled: Dialect = {
  ...classBased,
  name: 'hand-rolled',
  modules: [],
  evidence:
    /\b(?:get|add|has)Component\s*[<(]|\b(?:class|interface|type)\s+(?:Base|I)?Entity\b[^]*\b[cC]omponents?\b/,
  facts: {
    entities: 'objects',
    hasUnmarkedComponents: true,
    deadEntitiesAreUnsafe: false,
    failsAfterDestroy: [],
    aliveProperties: { alive: {}, isAlive: {}, active: {}, isActive: {} },
    hasComponentInstances: true,
    hasComponentFamilies: true,
    hasStringKeys: true,
    componentHooks: [
      'onAdd',
      'onRemove',
      'clone',
      'serialize',
      'deserialize',
      'toJSON',
      'dependencies',
      'getComponentId',
      'getType',
    ],
    hasPlainEngines: true,
    frameMethods: FRAME_METHODS,
    lifecycle: [
      'init',
      'initialize',
      'setup',
      'start',
      'stop',
      'destroy',
      'dispose',
      'cleanup',
      'remove',
      'priority',
      'enabled',
      'name',
    ],
  },
  calls: {
    ...classBased.calls,
    '*.getSystemEntities': ownEntities,
    '*.getEntities': (call) => (call.args.length === 0 ? ownEntities(call) : classQuery(call)),
    ...Object.fromEntries(QUERY_METHODS.map((name) => [`*.${name}`, classQuery])),
  },
  operations: {
    ...classBased.operations,
    ...onEntityAndWorld('getComponent', { kind: 'get', whenMissing: 'undefined' }),
    ...onEntityAndWorld('hasComponent', { kind: 'has' }),
    ...onEntityAndWorld('hasComponents', { kind: 'has', isVariadic: true }),
    ...onEntityAndWorld('addComponent', { kind: 'add' }),
    ...onEntityAndWorld('removeComponent', { kind: 'remove' }),
    'entity.destroy': { kind: 'destroy', entity: 'self' },
    'world.removeEntity': { kind: 'destroy', entity: 0 },
    'world.destroyEntity': { kind: 'destroy', entity: 0 },
  },
  adaptedTo: (workspace, root, isDerived) => adapted(handRolled, workspace, root, isDerived),
  recognise: (use) => handedEntities(use) ?? entityByType(use) ?? keyedValue(use) ?? componentType(use),
  member: propertyOfEntity,
  componentKeyed,
  componentsIn: keyedComponentsIn,
  componentsOf: componentsOfEntity,
  componentNamed: componentOfEntity,
  isScheduled,
  loopHazard: ({ isLive, form }, style) => (isLive && form !== 'copy' ? liveArrayHazard(style) : 'none'),
  roleOf,
  viewsOf,
  dataHandling: handRolledDataHandling,
  phrasebook: handRolledPhrasebook,
  misuses: handRolledMisuses,
};
