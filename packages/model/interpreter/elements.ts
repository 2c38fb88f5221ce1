import ts from 'typescript';
import { entryOf } from '../dialects/handed.ts';
import type { Workspace } from '../files/workspace.ts';
import { declaredName, wrapped } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import type { Value } from '../vocabulary/values.ts';

/** The JSX element of which an expression is the child, between its tags or as its `children`. */
export function elementWithChild(node: ts.Node): ts.JsxOpeningLikeElement | undefined {
  const braces = wrapped(node).parent;
  if (!ts.isJsxExpression(braces)) return undefined;
  const holder = braces.parent;
  if (ts.isJsxElement(holder)) return holder.openingElement;
  return ts.isJsxAttribute(holder) && declaredName(holder) === 'children' ? holder.parent.parent : undefined;
}

export function attributeOf(element: ts.JsxOpeningLikeElement, name: string): ts.Expression | undefined {
  const given = element.attributes.properties
    .filter(ts.isJsxAttribute)
    .find((one) => declaredName(one) === name)?.initializer;
  return given && ts.isJsxExpression(given) ? given.expression : given;
}

/** What a library's element passes to a function that is its child. */
export function passedToChild(workspace: Workspace, node: ts.JsxOpeningLikeElement): Value | undefined {
  const tag = valueOf(workspace, node.tagName);
  if (tag?.kind !== 'library') return undefined;
  const { dialect, name, self } = tag;
  const attribute = (key: string): ts.Expression | undefined => attributeOf(node, key);
  return entryOf(dialect.elements, name)?.({ workspace, dialect, node, self, attribute });
}
