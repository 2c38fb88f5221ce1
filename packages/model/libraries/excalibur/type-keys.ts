import ts from 'typescript';
import { entryOf } from '../../dialects/handed.ts';
import { foreignComponent } from '../../ecs/components.ts';
import { roleOfClass } from '../../ecs/roles.ts';
import { declareView, joinTerms, queryOf, readTerms, UNKNOWN_TERMS } from '../../ecs/terms.ts';
import { staticViewsOf } from '../../ecs/views.ts';
import { memoized } from '../../files/memo.ts';
import { projectRootOf } from '../../files/project.ts';
import type { Workspace } from '../../files/workspace.ts';
import { isForeign } from '../../names/imports.ts';
import { treesMatching } from '../../project/mentions.ts';
import { expressionsOf, memberNamed } from '../../syntax/members.ts';
import { declaredName, lastName, pathOf, unwrap } from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { stringOf, valueOf } from '../../values/ask.ts';
import { originOfName } from '../../values/origins.ts';
import type { Component, Terms, Use, Value, View } from '../../vocabulary/values.ts';
import { EXCALIBUR_TYPE_KEYS } from './built-ins.ts';

// Before 0.29 a component had a string as its `type`, and a system listed the `types` of the entities that it was handed.

/** The text of a string, of a constant, or of a member of a string enum. */
function keyOf(workspace: Workspace, node: ts.Node | undefined): string | undefined {
  const inner = node && unwrap(node);
  const isQualified = inner && ts.isPropertyAccessExpression(inner) && ts.isIdentifier(inner.expression);
  const owner = isQualified ? originOfName(workspace, inner.expression) : undefined;
  if (!owner || isForeign(owner) || !ts.isEnumDeclaration(owner)) return stringOf(workspace, node);
  const member = owner.members.find((one) => declaredName(one) === lastName(inner!));
  return stringOf(workspace, member?.initializer);
}

const MAY_DECLARE_KEY = /\bextends\b[^]*\btype\b/;

const componentsByKey = memoized((workspace, root: string): ReadonlyMap<string, Component> => {
  const found = new Map<string, Component>();
  for (const node of treesMatching(workspace, root, MAY_DECLARE_KEY).flatMap((tree) =>
    within(tree, 'classes'),
  )) {
    const type = memberNamed(node, 'type');
    const key = type && keyOf(workspace, expressionsOf(type)[0]);
    const value = key === undefined ? undefined : valueOf(workspace, node);
    if (value?.kind === 'component') found.set(key!, value.component);
  }
  return found;
}, new Map<string, Component>());

function termsOfKey(use: Use, node: ts.Node): Terms {
  const { workspace, dialect } = use;
  const key = keyOf(workspace, node);
  if (key === undefined) return readTerms(use, [node]);
  const builtIn = entryOf(EXCALIBUR_TYPE_KEYS, key);
  const component = builtIn
    ? foreignComponent(builtIn, dialect, node)
    : componentsByKey(workspace, projectRootOf(workspace, pathOf(node))).get(key);
  return component ? { terms: [{ component, presence: 'required', node }], isComplete: true } : UNKNOWN_TERMS;
}

/** Reads a list in which strings can stand for components. */
export function readTypeKeys(use: Use, list: Value | undefined): Terms {
  const items = list?.kind === 'collection' ? list.items : undefined;
  return items ? joinTerms(items.map((item) => termsOfKey(use, item))) : UNKNOWN_TERMS;
}

export function viewOfTypes(use: Use<ts.ClassLikeDeclaration>): View[] {
  const types = memberNamed(use.node, 'types');
  const [list, ...reassigned] = types ? expressionsOf(types) : [];
  if (!list || reassigned.length > 0 || !memberNamed(use.node, 'update')) return [];
  const terms = readTypeKeys(use, valueOf(use.workspace, list));
  return terms.terms.length > 0 ? [declareView(list, use.dialect, terms)] : [];
}

/** The first parameter of such a system's `update`. */
export function entitiesOfTypes({ workspace, dialect, node }: Use): Value | undefined {
  const method = ts.isParameter(node) ? node.parent : undefined;
  if (method?.parameters[0] !== node || declaredName(method) !== 'update') return undefined;
  const owner = method.parent;
  const role = ts.isClassLike(owner) ? roleOfClass(workspace, owner) : undefined;
  const isOfLibrary = role?.dialect === dialect;
  const [view] = isOfLibrary ? staticViewsOf(workspace, owner as ts.ClassLikeDeclaration) : [];
  return view && queryOf(view, 'array');
}
