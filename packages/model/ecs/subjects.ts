import ts from 'typescript';
import { cachedInTree } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf, isReference, reassignmentsOf, scopeOf } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  callTaking,
  contains,
  idOf,
  isFunction,
  isMemberAccess,
  lastName,
  pathOf,
  receiverOf,
  textOf,
  unwrap,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { argumentFor } from '../values/callers.ts';
import { holderOf } from '../values/members.ts';
import { ID_MEMBER } from '../vocabulary/names.ts';
import { operationAt } from './operations.ts';

const MAX_ALIASES = 12;

/** What a variable is a plain copy of, if it is never given another value. */
export const aliasedBy = cachedInTree((declaration: ts.Node): ts.Expression | undefined => {
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const later = ts.isIdentifier(declaration.name) ? reassignmentsOf(declaration) : [];
  const [only, ...others] = declaration.initializer ? [declaration.initializer, ...later] : later;
  return only && others.length === 0 ? unwrap(only) : undefined;
});

function isIdOf(workspace: Workspace, name: string | undefined, owner: ts.Node): boolean {
  if (!ID_MEMBER.test(name ?? '')) return false;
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

/** A callback that takes a tuple of components and then their entity has two names for one subject. */
function entityBeside(workspace: Workspace, parameter: ts.ParameterDeclaration): ts.Node | undefined {
  const [first, second] = parameter.parent.parameters;
  if (parameter !== first || !second || !callTaking(parameter.parent)) return undefined;
  return valueOf(workspace, first)?.kind === 'row' && valueOf(workspace, second)?.kind === 'entity'
    ? second
    : undefined;
}

/** The row from which an access takes the entity, or the list of its data. */
function rowBehind(
  workspace: Workspace,
  access: ts.BindingElement | ts.AccessExpression,
): ts.Node | undefined {
  const holder = holderOf(access);
  const row = valueOf(workspace, holder);
  return row?.kind === 'entity' && row.layout && valueOf(workspace, access)?.kind === 'entity'
    ? holder
    : undefined;
}

function entityLookedUpBy(workspace: Workspace, call: ts.Node): ts.Node | undefined {
  const handle = ts.isCallExpression(call) ? valueOf(workspace, call) : undefined;
  return handle?.kind === 'entity' && handle.sameAs && contains(call, handle.sameAs)
    ? handle.sameAs
    : undefined;
}

/** `entity.components`, which stands for the entity. */
function isBagOfHolder(workspace: Workspace, access: ts.Node): boolean {
  const holder = holderOf(access);
  const bag =
    holder !== access && valueOf(workspace, holder)?.kind === 'entity'
      ? valueOf(workspace, access)
      : undefined;
  return bag?.kind === 'entity' && bag.sameAs === holder;
}

function nextSubject(workspace: Workspace, node: ts.Node): ts.Node | undefined {
  if (ts.isIdentifier(node)) return declarationOf(node);
  const row = (ts.isBindingElement(node) || isMemberAccess(node)) && rowBehind(workspace, node);
  if (row) return row;
  if (isBagOfHolder(workspace, node)) return holderOf(node);
  if (ts.isBindingElement(node))
    return isIdOf(workspace, textOf(node.propertyName ?? node.name), node.parent.parent)
      ? node.parent.parent
      : undefined;
  if (ts.isPropertyAccessExpression(node))
    return isIdOf(workspace, node.name.text, node.expression) ? node.expression : undefined;
  if (ts.isParameter(node)) return entityBeside(workspace, node);
  if (ts.isCallExpression(node)) {
    const operation = operationAt(workspace, node);
    const isChange = operation?.kind === 'add' || operation?.kind === 'remove';
    // A component's own method gives its data.
    const isChained = isChange && operation.components[0]?.node !== receiverOf(node);
    return isChained ? operation.entity : entityLookedUpBy(workspace, node);
  }
  const alias = aliasedBy(node);
  if (!alias) return undefined;
  // Two calls can give two entities, so a variable that holds a call's result is its own subject.
  const isSame = ts.isIdentifier(alias) || isMemberAccess(alias) || entityLookedUpBy(workspace, alias);
  return isSame && !outlives(node, alias) ? alias : undefined;
}

/** `previous = entity`, in a loop, keeps one entity while the name goes on to the next. */
function outlives(variable: ts.Node, source: ts.Node): boolean {
  if ((variable as ts.VariableDeclaration).initializer) return false;
  return within(source, 'identifiers')
    .filter(isReference)
    .some((name) => {
      const declaration = declarationOf(name);
      return declaration !== undefined && !contains(lifeOf(declaration), variable);
    });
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
  if (!ts.isExpression(node) || isFunction(node)) return idOf(node);
  const parts: string[] = [];
  node.forEachChild(
    (child) =>
      void parts.push(ts.isExpression(child) ? subjectKey(workspace, child, depth + 1) : String(child.kind)),
  );
  const operator = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : '';
  return `${node.kind}(${textOf(node) ?? operator}${parts.join()})`;
}

/** The key that a caller has for a subject which the callee knows as a parameter, or as a member of one. */
export function subjectAtCall(
  workspace: Workspace,
  key: string,
  callee: FunctionNode,
  call: Call,
): string | undefined {
  const parameter = callee.parameters.find((one) => key === idOf(one) || key.startsWith(`${idOf(one)}[`));
  const argument = parameter && argumentFor(parameter, call);
  return argument && subjectKey(workspace, argument) + key.slice(idOf(parameter).length);
}

/** Whether a key stands for a variable of the function's body, which means nothing to its callers. */
export function isLocalSubject(key: string, { body }: FunctionNode): boolean {
  const file = `${pathOf(body!)}:`;
  const position = key.startsWith(file) ? Number.parseInt(key.slice(file.length), 10) : -1;
  return body!.pos <= position && position < body!.end;
}

/** The code within which a subject exists. */
export function lifeOf(subject: ts.Node): ts.Node {
  return scopeOf(subject) ?? subject.getSourceFile();
}
