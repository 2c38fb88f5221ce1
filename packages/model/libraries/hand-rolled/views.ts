import ts from 'typescript';
import { dialectsOfProject } from '../../dialects/in-use.ts';
import { declareView, NO_TERMS, queryOf, readTerms, UNKNOWN_TERMS } from '../../ecs/terms.ts';
import { staticViewsOf } from '../../ecs/views.ts';
import { wrappersNamed } from '../../ecs/wrappers.ts';
import { memoized } from '../../files/memo.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import { referencesTo } from '../../names/scopes.ts';
import { expressionsOf, membersIn, type Member } from '../../syntax/members.ts';
import type { Call } from '../../syntax/node-types.ts';
import {
  accessOn,
  argumentsOf,
  callOf,
  declaredName,
  isFunction,
  lastName,
  pathOf,
  returnedBy,
  unwrap,
} from '../../syntax/nodes.ts';
import { namesWithin, within } from '../../syntax/outline.ts';
import { treeOf } from '../../syntax/parse.ts';
import { elementOf } from '../../values/collections.ts';
import { findMember, valueOfOwnMember } from '../../values/members.ts';
import { classNodeOf } from '../../vocabulary/value-kinds.ts';
import type { Use, Value, View } from '../../vocabulary/values.ts';
import { entityTypeAt } from './entity-properties.ts';
import { FRAME_METHODS } from './roles.ts';

const ASKS_FOR_COMPONENT = /^(?:get|has)Components?$/;

/** An engine that lists nothing, and asks each entity that it is handed, may be handed any. */
function viewOfHandedEntities({ dialect, node }: Use<ts.ClassLikeDeclaration>): View[] {
  const asks = (call: Call): boolean =>
    ASKS_FOR_COMPONENT.test(lastName(call.expression) ?? '') ||
    wrappersNamed(dialect.world ?? {}, lastName(call.expression)).some(
      ({ wrapper }) => wrapper.does === 'has',
    );
  const parameter = node.members
    .filter((member) => FRAME_METHODS.includes(declaredName(member) ?? ''))
    .flatMap((member) => (isFunction(member) ? [...member.parameters] : []))
    .find((one) => declaredName(one) === 'entities' && referencesTo(one).length > 0);
  return parameter && within(node, 'calls').some(asks)
    ? [declareView(parameter, dialect, UNKNOWN_TERMS)]
    : [];
}

const REQUIREMENTS =
  /^_?(?:(?:getR|r)equired\w*|requires|components(?:Required)?|component(?:Types|Requirements)|query|signature)$/;

function listsClasses(member: Member): boolean {
  const [list] = expressionsOf(member).map<ts.Node>(unwrap);
  const [first] = list && ts.isArrayLiteralExpression(list) ? list.elements : [];
  return first !== undefined && /^[A-Z]/.test(lastName(first) ?? '');
}

/** Whether the project has `system.name.every((kind) => entity.has(kind))`, which makes a field of any name a query. */
const isTestedInFull = memoized((workspace, key: string): boolean => {
  const [root = '', name = ''] = key.split('\0');
  const world = dialectsOfProject(workspace, root).find((dialect) => dialect.world)?.world ?? {};
  const isTest = (call: Call): boolean =>
    wrappersNamed(world, lastName(call.expression)).some(({ wrapper }) => wrapper.does === 'has') &&
    !ts.isPrefixUnaryExpression(call.parent);
  const isJoinOver = (mention: ts.Node): boolean => {
    const method = accessOn(mention.parent);
    const call = method && lastName(method) === 'every' ? callOf(method) : undefined;
    return call !== undefined && within(call, 'calls').some(isTest);
  };
  return [...textIndexOf(workspace, root).mentioning(name)].some((path) => {
    const tree = treeOf(workspace, path);
    return tree !== undefined && namesWithin(tree, name).some(isJoinOver);
  });
}, false);

/** `requiredComponents = [A, B]`, `super([A, B])` or `this.requireComponent(A)`: the view whose entities the engine is handed. */
export function viewsOf(use: Use<ts.ClassLikeDeclaration>): View[] {
  const root = projectRootOf(use.workspace, pathOf(use.node));
  const isRequirement = (member: Member): boolean =>
    REQUIREMENTS.test(member.name) ||
    (use.dialect.world !== undefined &&
      listsClasses(member) &&
      isTestedInFull(use.workspace, `${root}\0${member.name}`));
  const fields = membersIn(use.node).filter(isRequirement);
  const superCalls = within(use.node, 'calls').filter(
    (call) => call.expression.kind === ts.SyntaxKind.SuperKeyword,
  );
  const [first, ...others] = within(use.node, 'calls').filter(
    (call) => lastName(call.expression) === 'requireComponent',
  );
  if (first)
    return [declareView(first, use.dialect, readTerms(use, [first, ...others].flatMap(argumentsOf)))];
  const listed = [
    ...fields.flatMap((one) =>
      isFunction(one.declaration) ? returnedBy(one.declaration) : expressionsOf(one),
    ),
    ...superCalls.flatMap(argumentsOf),
  ].flatMap((expression) => {
    const inner = unwrap(expression);
    const list = ts.isNewExpression(inner) ? inner.arguments?.[0] : inner;
    const terms = list && ts.isArrayLiteralExpression(list) ? readTerms(use, list.elements) : undefined;
    return list &&
      terms?.terms.length &&
      (terms.isComplete || terms.terms.some(({ component }) => !component.isForeign))
      ? [declareView(list, use.dialect, terms)]
      : [];
  });
  return listed.length > 0 ? listed : viewOfHandedEntities(use);
}

/** `this.getEntities()`: the entities that a base class keeps for the one view of its subclass. */
export function ownEntities({ workspace, self }: Use): Value | undefined {
  const engine = self?.kind === 'instance' ? classNodeOf(self.of) : undefined;
  const [view, ...others] = engine ? staticViewsOf(workspace, engine) : [];
  return view && others.length === 0 ? queryOf(view, 'query') : undefined;
}

/** The `entities` that an engine's update method is handed. */
export function handedEntities({ workspace, dialect, node, self }: Use): Value | undefined {
  if (!ts.isParameter(node)) return undefined;
  const frame = node.parent;
  if (!isFunction(frame) || !ts.isClassLike(frame.parent)) return undefined;
  if (!FRAME_METHODS.includes(declaredName(frame) ?? '')) return undefined;
  const isKnown = self?.kind === 'query' || (self?.kind === 'collection' && self.element?.kind === 'entity');
  const isHanded = declaredName(node) === 'entities' || (isKnown && frame.parameters[0] === node);
  if (!isHanded) return undefined;
  const [view, ...others] = staticViewsOf(workspace, frame.parent);
  if (view && others.length === 0) return queryOf(view, 'query');
  return isKnown ? undefined : { kind: 'collection', element: { kind: 'entity', dialect } };
}

/** `world.entities`, where that is an array or a set. */
export function allEntities(use: Use, name: string): Value | undefined {
  const { dialect, node, self } = use;
  const wrapper =
    self?.kind === 'world' && !callOf(node)
      ? wrappersNamed(dialect.world ?? {}, name)[0]?.wrapper
      : undefined;
  if (name !== 'entities' || wrapper?.does !== 'query') return undefined;
  const query = queryOf({ ...declareView(node, dialect, NO_TERMS), name: undefined }, 'query');
  const member = findMember(use.workspace, self, name);
  const declared = member && elementOf(valueOfOwnMember(use.workspace, member));
  return {
    ...query,
    isLive: wrapper.results === 'live',
    entityType: declared?.kind === 'entity' ? declared.type : entityTypeAt(use),
  };
}
