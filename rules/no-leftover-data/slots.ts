import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  callOf,
  callTaking,
  constantOf,
  declarationOf,
  fieldNamed,
  isCall,
  isRedefined,
  isStepped,
  lastName,
  operationAt,
  subjectKey,
  unpackingInto,
  unwrap,
  valueOf,
  within,
  wrapped,
  writesThrough,
  type Component,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';

const Kind = ts.SyntaxKind;

/** One field of a component, for all entities. */
export interface Column {
  readonly id: string;
  readonly node: ts.Node;
  readonly component: Component;
  /** With dots between its parts. Empty for the whole component. */
  readonly path: string;
}

export function columnOf(component: Component, path = ''): Column {
  return { id: `${component.id} ${path}`, node: component.node, component, path };
}

export function nameOfColumn({ component, path }: Column): string {
  return path === '' ? component.name : `${component.name}.${path}`;
}

/** Whether what is done to `outer` is done to `inner`. */
export function covers(outer: Column, inner: Column): boolean {
  const isInside = outer.path === '' || `${inner.path}.`.startsWith(`${outer.path}.`);
  return isInside && outer.component.id === inner.component.id;
}

/** `Position.x[entity]`, and what the code does with it. */
export interface Slot {
  readonly column: Column;
  readonly operation: Operation;
  /** An `update` builds on the old value. An `opaque` write changes a part, or is made out of sight. */
  readonly use: 'read' | 'set' | 'update' | 'opaque';
  /** The access, or the write when that is done. */
  readonly node: ts.Node;
  /** What a `set` stores, where it stands there. */
  readonly value?: ts.Expression;
}

/** Whether a value says that nothing is there: `0`, `false`, `-1`. A `delete` has none. */
export function isBlank(value: ts.Expression | undefined): boolean {
  const inner = value && unwrap(value);
  if (inner && ts.isBinaryExpression(inner) && inner.operatorToken.kind === Kind.EqualsToken)
    return isBlank(inner.right);
  const constant = inner && constantOf(inner);
  return !inner || (constant !== undefined && (!constant.value || constant.value === -1));
}

/** Whether an expression reads the slot, itself or through a variable. */
export function readsSlot(workspace: Workspace, expression: ts.Node, slot: ts.Node): boolean {
  const key = subjectKey(workspace, slot);
  const copied = within(expression, 'identifiers').flatMap((name) => {
    const variable = ts.isIdentifier(name) ? declarationOf(name) : undefined;
    return (
      (variable && ts.isVariableDeclaration(variable) && !isRedefined(variable) && variable.initializer) || []
    );
  });
  return [expression, ...copied]
    .flatMap((one) => within(one, 'accesses'))
    .some((one) => ts.isElementAccessExpression(one) && subjectKey(workspace, one) === key);
}

function holdsList(workspace: Workspace, { component, path }: Column): boolean {
  const declaration = fieldNamed(workspace, component, path)?.declaration;
  const schema =
    declaration && ts.isPropertyAssignment(declaration) ? unwrap(declaration.initializer) : undefined;
  return schema !== undefined && ts.isArrayLiteralExpression(schema) && schema.elements.length > 0;
}

function useOf(
  workspace: Workspace,
  operation: Operation,
  column: Column,
): Pick<Slot, 'use' | 'node' | 'value'> {
  const { node } = operation;
  const { parent } = wrapped(node);
  const assignment = assignmentTo(node);
  if (assignment) {
    const { operatorToken, right } = assignment;
    // Code that clears a bit has thought of what was there.
    if (operatorToken.kind === Kind.AmpersandEqualsToken) return { use: 'opaque', node: assignment };
    const isPlain = operatorToken.kind === Kind.EqualsToken && !readsSlot(workspace, right, node);
    return { use: isPlain ? 'set' : 'update', node: assignment, value: right };
  }
  if (isStepped(node)) return { use: 'update', node: parent };
  if (ts.isDeleteExpression(parent)) return { use: 'set', node: parent };
  const method = accessOn(node);
  const call = method && callOf(method);
  if (call && holdsList(workspace, column) && /^(?:set|fill)$/.test(lastName(method) ?? ''))
    return { use: 'set', node: call, value: call.arguments?.[0] };
  const isChanged =
    unpackingInto(node) ??
    ((callTaking(node) && holdsList(workspace, column)) || writesThrough(workspace, operation).length > 0);
  return { use: isChanged ? 'opaque' : 'read', node };
}

export function slotOf(workspace: Workspace, operation: Operation | undefined): Slot | undefined {
  if (operation?.kind !== 'get' || isCall(operation.node) || !operation.dialect.facts.leftovers)
    return undefined;
  const data = valueOf(workspace, operation.node);
  if (data?.kind !== 'data') return undefined;
  const column = columnOf(data.component, data.path.join('.'));
  return { column, operation, ...useOf(workspace, operation, column) };
}

export function slotAt(workspace: Workspace, node: ts.Node): Slot | undefined {
  return ts.isElementAccessExpression(node) ? slotOf(workspace, operationAt(workspace, node)) : undefined;
}
