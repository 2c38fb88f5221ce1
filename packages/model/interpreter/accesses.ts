import ts from 'typescript';
import { engineNamedLike } from '../ecs/engines.ts';
import { fieldNamed } from '../ecs/fields.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { assignedToClass } from '../syntax/members.ts';
import { lastName, textOf } from '../syntax/nodes.ts';
import { stringOf, valueOf, valueOfMember } from '../values/ask.ts';
import { elementOf } from '../values/collections.ts';
import { findMember, memberOrigin, valueOfOwnMember } from '../values/members.ts';
import { valueOfOrigin } from '../values/origins.ts';
import { ID_MEMBER } from '../vocabulary/names.ts';
import { classNodeOf } from '../vocabulary/value-kinds.ts';
import type { DataValue, Value } from '../vocabulary/values.ts';
import { libraryMember, worldByName } from './library-values.ts';
import { partOfRow } from './rows.ts';

function insideData(workspace: Workspace, data: DataValue, name: string): Value {
  const field = data.path.length === 0 ? fieldNamed(workspace, data.component, name) : undefined;
  const held = field?.value;
  const isEntity = (value: Value | undefined): boolean => value?.kind === 'entity';
  if (held && (isEntity(held) || isEntity(elementOf(held)) || held.kind === 'function')) return held;
  return { kind: 'data', component: data.component, path: [...data.path, name] };
}

/** What is assigned may read the member itself, as in `Car.count = Car.count || 0`. */
const valueOfLateMember = memoizedByNode(valueOf, undefined);

export function evaluateMember(
  workspace: Workspace,
  owner: Value | undefined,
  name: string,
  node: ts.Node,
): Value | undefined {
  if (owner?.kind === 'entity' && owner.layout) return partOfRow(owner, name, node);
  const fromLibrary = owner && libraryMember(workspace, owner, name, node);
  if (fromLibrary) return fromLibrary;
  switch (owner?.kind) {
    case 'module':
      return valueOfOrigin(workspace, memberOrigin(workspace, owner, name), node);
    case 'data':
      return insideData(workspace, owner, name);
    case 'column':
      return { ...owner, path: [...owner.path, name] };
    case 'entity':
      if (ID_MEMBER.test(name)) return { ...owner, isId: true };
  }
  const member = findMember(workspace, owner, name);
  const type = classNodeOf(owner);
  const late = !member && type && assignedToClass(type, name);
  const value = member
    ? valueOfOwnMember(workspace, member)
    : late
      ? valueOfLateMember(workspace, late)
      : undefined;
  if (value?.kind === 'world') return value;
  const byName =
    worldByName(workspace, node, value) ?? (value ? undefined : engineNamedLike(workspace, name, node));
  if (byName ?? value) return byName ?? value;
  if (owner?.kind !== 'foreign') return undefined;
  const isWholeModule =
    owner.name === '' ||
    owner.name === 'default' ||
    (owner.specifier === '' && /^(?:window|globalThis|self)$/.test(owner.name));
  return valueOfOrigin(
    workspace,
    { specifier: owner.specifier, name: isWholeModule ? name : `${owner.name}.${name}` },
    node,
  );
}

/** The value of `owner[index]`, or of that place in an array pattern. */
export function valueOfIndex(
  workspace: Workspace,
  owner: Value | undefined,
  index: number | undefined,
  node: ts.Node,
): Value | undefined {
  if (owner?.kind === 'data')
    return { kind: 'data', component: owner.component, path: [...owner.path, '[]'] };
  if (owner?.kind === 'entity' && owner.layout) return partOfRow(owner, String(index), node);
  if (owner?.kind === 'row' && index !== undefined)
    return libraryMember(workspace, owner, String(index), node);
  const items =
    owner?.kind === 'collection' && !owner.items?.some(ts.isSpreadElement) ? owner.items : undefined;
  const item = index === undefined ? undefined : items?.[index];
  return item ? valueOf(workspace, item) : elementOf(owner);
}

export function valueOfAccess(workspace: Workspace, node: ts.AccessExpression): Value | undefined {
  const owner = valueOf(workspace, node.expression);
  if (ts.isPropertyAccessExpression(node)) return valueOfMember(workspace, owner, node.name.text, node);
  const key = node.argumentExpression;
  const name =
    lastName(node) ??
    (owner?.kind === 'object' || owner?.kind === 'entity' ? stringOf(workspace, key) : undefined);
  if (name !== undefined) return valueOfMember(workspace, owner, name, node);
  if (
    owner?.kind === 'column' ||
    (owner?.kind === 'component' && owner.component.dialect.facts.indexesByEntity)
  ) {
    return {
      kind: 'data',
      component: owner.component,
      path: 'path' in owner ? owner.path : [],
      access: { node, entity: key },
    };
  }
  return valueOfIndex(workspace, owner, ts.isNumericLiteral(key) ? Number(textOf(key)) : undefined, node);
}
