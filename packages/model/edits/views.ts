import ts from 'typescript';
import { termFor, termObjectOf } from '../ecs/terms.ts';
import type { Workspace } from '../files/workspace.ts';
import { contains, isCall, lastName, wrapped } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import type { Component, View } from '../vocabulary/values.ts';
import { appendItem, quoted, replaceNode, type Edit } from './edit.ts';
import { mentionOf, type Mention } from './imports.ts';

/** The property under which a row gives a component: `health` for `Health`, `hudText` for `HUDText`. */
export function keyFor({ name }: Component): string {
  return name.replace(/^[A-Z](?:[A-Z]*(?![a-z]))?/, (start) => start.toLowerCase());
}

/** How code at `place` names a component: by its declaration, or by a string where that is the library's way. */
export function mentionOfComponent(
  workspace: Workspace,
  place: ts.Node,
  component: Component,
): Mention | undefined {
  const { node, dialect, isForeign, name } = component;
  const isKey =
    ts.isPropertySignature(node) || (isForeign && dialect.facts.hasStringKeys && !/^[A-Z]/.test(name));
  if (isKey || ts.isStringLiteralLike(node)) return { text: quoted(place, name), edits: [] };
  if (!isForeign) return mentionOf(workspace, place, node);
  const isInScope =
    node.getSourceFile() === place.getSourceFile() &&
    valueOf(workspace, node)?.kind !== 'data' &&
    ts.isExpression(node);
  return isInScope && !isCall(node) ? { text: node.getText(), edits: [] } : undefined;
}

/** The array or the call in the view's own text that lists its required terms. */
function requiredListOf(workspace: Workspace, view: View): [ts.NodeArray<ts.Node>, ts.Node] | undefined {
  for (const { presence, node } of view.terms.toReversed()) {
    if (presence !== 'required' || !contains(view.node, node)) continue;
    const { parent } = wrapped(node);
    if (ts.isArrayLiteralExpression(parent)) return [parent.elements, parent];
    if (ts.isCallExpression(parent) && valueOf(workspace, parent)?.kind !== 'terms')
      return [parent.arguments, parent];
  }
  return undefined;
}

/** The edits that make a view require a component, import included, or `undefined` if its form does not allow it. */
export function addTerm(
  workspace: Workspace,
  view: View,
  component: Component,
  key = keyFor(component),
): Edit[] | undefined {
  const modified = termFor(view, component.id, 'optional')?.node;
  if (modified) {
    const modifier = ts.findAncestor(
      modified,
      (node): node is ts.CallExpression =>
        ts.isCallExpression(node) && lastName(node.expression) === 'optional',
    );
    return modifier?.arguments[0] && [replaceNode(modifier, modifier.arguments[0].getText())];
  }
  const mention = mentionOfComponent(workspace, view.node, component);
  if (!mention || view.node.getSourceFile().fileName.includes('/node_modules/')) return undefined;
  if (view.dialect.facts.hasKeyedTerms) {
    const shape = termObjectOf(view);
    const isTaken = key === 'id' || view.terms.some((term) => term.key === key);
    return shape && !isTaken
      ? [...mention.edits, appendItem(shape.properties, shape, `${key}: ${mention.text}`)]
      : undefined;
  }
  const list = requiredListOf(workspace, view);
  return list && [...mention.edits, appendItem(...list, mention.text)];
}
