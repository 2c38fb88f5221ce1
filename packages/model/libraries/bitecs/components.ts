import ts from 'typescript';
import { entryOf } from '../../dialects/handed.ts';
import { declareComponent } from '../../ecs/components.ts';
import { libraryCallAt, type ResolvedCall } from '../../ecs/library-calls.ts';
import { memoized } from '../../files/memo.ts';
import { projectRootOf } from '../../files/project.ts';
import { treesMatching } from '../../project/mentions.ts';
import { declaredName, isMemberAccess, pathOf, unwrap } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { Storage, Use, Value } from '../../vocabulary/values.ts';
import { isUsedAs, type Destination } from '../idioms.ts';
import { takesComponentFirst } from './entry-points.ts';
import { isListedOnWorld } from './worlds.ts';

// Any object can be a component, so only its use tells.

/** The calls that take components as arguments from some position on. */
const FIRST_COMPONENT: Readonly<Record<string, number>> = {
  addEntity: 1,
  registerComponent: 1,
  registerComponents: 1,
  addComponents: 2,
  removeComponents: 2,
  onAdd: 0,
  onRemove: 0,
  onSet: 0,
  onGet: 0,
};

/** Of those, the ones that also take a list in that place. */
const TAKES_LIST = new Set(['addComponents', 'registerComponents']);

const MENTIONS_COMPONENTS =
  /\b(?:(?:add|remove|has|get|set|register)Components?|addEntity|query|(?:define|register)Query|on(?:Add|Remove|Set|Get))\b/;

function takesComponentAt(call: ResolvedCall, { position, isInList }: Destination): boolean {
  switch (call.name) {
    case 'defineQuery':
      return position === 0 && isInList;
    case 'query':
    case 'registerQuery':
      return position === 1 && isInList;
    case 'getComponent':
    case 'setComponent':
      return position === 2;
    case 'addComponent':
    case 'removeComponent':
    case 'hasComponent':
      return takesComponentFirst(call) ? position === 1 : position >= 2;
    default:
      return position >= (entryOf(FIRST_COMPONENT, call.name) ?? Infinity);
  }
}

function isComponentPlace({ workspace, dialect, self }: Use, place: Destination): boolean {
  const call = place.call && libraryCallAt(workspace, place.call);
  if (call?.dialect !== dialect || !takesComponentAt(call, place)) return false;
  const couldBeList = !self || (self.kind === 'collection' && !self.key);
  return place.isInList || !couldBeList || !TAKES_LIST.has(call.name);
}

function isStore(value: Value): boolean {
  return (
    value.kind === 'object' ||
    value.kind === 'instance' ||
    (value.kind === 'collection' && !value.items?.length)
  );
}

/** What is not known could as well be a modifier or a list, and a search for each property would be dear. */
function isWorthSearching(node: ts.Node, self: Value | undefined): boolean {
  const isCapitalised = /^[A-Z]/.test(declaredName(node) ?? '');
  return isCapitalised || (self !== undefined && ts.isVariableDeclaration(node));
}

export function componentByUse(use: Use): Value | undefined {
  const { node, self, dialect, workspace } = use;
  const initializer =
    ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) ? node.initializer : undefined;
  if (!initializer || (self && !isStore(self))) return undefined;
  const isAlias = ts.isIdentifier(unwrap(initializer)) || isMemberAccess(unwrap(initializer));
  if (isAlias) return undefined;
  const isSought = isWorthSearching(node, self);
  const isComponent =
    ((isSought || ts.isPropertyAssignment(node)) && isListedOnWorld(workspace, node)) ||
    (isSought && isUsedAs(workspace, node, MENTIONS_COMPONENTS, (place) => isComponentPlace(use, place)));
  const isTag = self?.kind === 'object' && self.node.properties.length === 0;
  return isComponent
    ? declareComponent(node, dialect, { schema: isTag ? undefined : initializer })
    : undefined;
}

const INTEGER_BITS: Readonly<Record<string, number>> = {
  Float32Array: 24,
  Int8Array: 7,
  Uint8Array: 8,
  Int16Array: 15,
  Uint16Array: 16,
};

const MENTIONS_VERSIONING = /\bwithVersioning\b/;

export const hasVersionedIds = memoized(
  (workspace, root: string) =>
    treesMatching(workspace, root, MENTIONS_VERSIONING).some(
      (tree) => namesWithin(tree, 'withVersioning').length > 0,
    ),
  false,
);

export function typedArrayStorage({ workspace, node, self }: Use): Storage | undefined {
  if (self?.kind !== 'instance' || self.of.kind !== 'foreign' || !self.of.name.endsWith('Array'))
    return undefined;
  const isVersioned = hasVersionedIds(workspace, projectRootOf(workspace, pathOf(node)));
  return { value: PRIMITIVE, bits: isVersioned ? INTEGER_BITS[self.of.name] : undefined };
}
