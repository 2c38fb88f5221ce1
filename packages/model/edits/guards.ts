import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { siblingsOf } from '../flow/guards.ts';
import { lookUp } from '../names/scopes.ts';
import { contains, isFunction, isNullish, returnedBy } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import type { Component, Dialect } from '../vocabulary/values.ts';
import { insertAt, spacingOf, type Edit } from './edit.ts';
import { mentionOfExport, type Mention } from './imports.ts';
import { mentionOfComponent } from './views.ts';

/** The statement that gives up on the current entity, if leaving early is possible without a value. */
function exitAt(place: ts.Node): string | undefined {
  const scope = ts.findAncestor(
    place.parent,
    (node) => isFunction(node) || ts.isIterationStatement(node, false),
  );
  if (!scope || !isFunction(scope)) return scope && 'continue';
  return returnedBy(scope).every(isNullish) ? 'return' : undefined;
}

/** Puts `if (!condition) continue;` before the statement that holds `place`. */
export function addGuard(place: ts.Node, condition: Mention | undefined): Edit[] | undefined {
  const statement = ts.findAncestor(place, (node) => ts.isStatement(node) || isFunction(node));
  const exit = statement && siblingsOf(statement).length > 0 && !isFunction(statement) && exitAt(statement);
  if (!exit || !condition) return undefined;
  const test = condition.text.startsWith('!') ? condition.text.slice(1) : `!${condition.text}`;
  return [
    ...condition.edits,
    insertAt(statement, statement.getStart(), `if (${test}) ${exit};${spacingOf(statement)}`),
  ];
}

/** Fills in one of a dialect's `tests`, or gives `undefined` if a part of it cannot be named at `place`. */
export function testAt(
  workspace: Workspace,
  place: ts.Node,
  dialect: Dialect,
  kind: 'has' | 'alive',
  entity: ts.Node,
  component?: Component,
): Mention | undefined {
  const template = dialect.phrasebook.tests?.[kind];
  const statement = ts.findAncestor(place, ts.isStatement);
  const declaration = ts.isIdentifier(entity) ? lookUp(entity, entity.text) : undefined;
  if (
    !template ||
    !ts.isExpression(entity) ||
    !statement ||
    (declaration && contains(statement, declaration))
  )
    return undefined;

  const row = valueOf(workspace, entity);
  const key =
    row?.kind === 'row'
      ? row.from?.view?.terms.find((term) => term.component.id === component?.id)?.key
      : component?.name;
  const plain = (text: string): Mention => ({ text, edits: [] });
  const mentionOfPart = (part: string): Mention | undefined => {
    if (part === 'entity') return plain(entity.getText());
    if (part === 'world') return lookUp(place, part) && plain(part);
    if (part === 'key') return key !== undefined && /^[\w$]+$/.test(key) ? plain(key) : undefined;
    if (part === 'component') return component && mentionOfComponent(workspace, place, component);
    return mentionOfExport(workspace, place, { specifier: dialect.modules[0]!, name: part });
  };
  const parts = template
    .split(/\{(\w+)\}/)
    .map((part, index) => (index % 2 === 0 ? plain(part) : mentionOfPart(part)));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return { text: parts.map((part) => part.text).join(''), edits: parts.flatMap((part) => part.edits) };
}
