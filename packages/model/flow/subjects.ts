import ts from 'typescript';
import { operationAt } from '../ecs/operations.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf, reassignmentsOf } from '../names/scopes.ts';
import { idOf, isMemberAccess, lastName, textOf, unwrap } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';

const MAX_ALIASES = 12;

/** What a variable is a plain copy of, if it is never given another value. */
export function aliasedBy(declaration: ts.Node): ts.Expression | undefined {
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const written = [
    ...(declaration.initializer ? [declaration.initializer] : []),
    ...(ts.isIdentifier(declaration.name) ? reassignmentsOf(declaration) : []),
  ];
  return written.length === 1 ? unwrap(written[0]!) : undefined;
}

function isIdOf(workspace: Workspace, name: string | undefined, owner: ts.Node): boolean {
  if (!/^_*(?:e?id|index)$/.test(name ?? '')) return false;
  const kind = valueOf(workspace, owner)?.kind;
  return kind === 'entity' || kind === 'row';
}

/**
 * The declaration or expression that an entity expression comes down to, through aliases, its id
 * and chained calls. `row`, `row.id` and `const { id } = row` all give `row`'s declaration.
 */
export function subjectOf(workspace: Workspace, start: ts.Node): ts.Node {
  let node: ts.Node = unwrap(start);
  for (let step = 0; step < MAX_ALIASES; step++) {
    const next = nextSubject(workspace, node);
    if (!next) break;
    node = unwrap(next);
  }
  return node;
}

function nextSubject(workspace: Workspace, node: ts.Node): ts.Node | undefined {
  if (ts.isIdentifier(node)) return declarationOf(node);
  if (ts.isBindingElement(node))
    return isIdOf(workspace, textOf(node.propertyName ?? node.name), node.parent.parent)
      ? node.parent.parent
      : undefined;
  if (ts.isPropertyAccessExpression(node))
    return isIdOf(workspace, node.name.text, node.expression) ? node.expression : undefined;
  if (ts.isCallExpression(node)) {
    const operation = operationAt(workspace, node);
    return operation?.kind === 'add' || operation?.kind === 'remove' ? operation.entity : undefined;
  }
  const alias = aliasedBy(node);
  if (!alias) return undefined;
  // Two calls can give two entities, so a variable that holds a call's result is its own subject.
  return ts.isIdentifier(alias) || isMemberAccess(alias) ? alias : undefined;
}

/** Equal for expressions that stand for the same entity or value. */
export function subjectKey(workspace: Workspace, start: ts.Node, depth = 0): string {
  const node = subjectOf(workspace, start);
  if (depth > MAX_ALIASES) return idOf(node);
  if (isMemberAccess(node)) {
    const key = ts.isElementAccessExpression(node)
      ? (lastName(node) ?? subjectKey(workspace, node.argumentExpression, depth + 1))
      : node.name.text;
    return `${subjectKey(workspace, node.expression, depth + 1)}[${key}]`;
  }
  return ts.isExpression(node) ? node.getText() : idOf(node);
}
