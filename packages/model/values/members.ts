import ts from 'typescript';
import { libraryMember, worldByName } from '../dialects/library.ts';
import { engineNamedLike } from '../ecs/engines.ts';
import { fieldsOf } from '../ecs/fields.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { exportsOf } from '../names/exports.ts';
import { originOfExport, type Origin } from '../names/imports.ts';
import { hasMeaning, type Meaning } from '../names/scopes.ts';
import { assignedToClass, memberNamed, membersIn, type Member, type MemberOwner } from '../syntax/members.ts';
import { isAssignment, isFunction, isMemberAccess, lastName, textOf } from '../syntax/nodes.ts';
import { lineageOf } from './classes.ts';
import { elementOf } from './collections.ts';
import { stringOf, valueOf, valueOfAny, valueOfOrigin } from './evaluate.ts';
import { anyOf, refined } from './merge.ts';
import { classNodeOf, type DataValue, type Value } from './value.ts';

const spreadObjectsOf: (workspace: Workspace, node: ts.ObjectLiteralExpression) => readonly MemberOwner[] =
  memoizedByNode(
    (workspace, node: ts.ObjectLiteralExpression): readonly MemberOwner[] => [
      node,
      ...node.properties
        .filter(ts.isSpreadAssignment)
        .flatMap((spread) => ownersOf(workspace, valueOf(workspace, spread.expression))),
    ],
    [],
  );

/** The classes, objects and types that declare a value's members, nearest first. */
export function ownersOf(workspace: Workspace, value: Value | undefined): readonly MemberOwner[] {
  switch (value?.kind) {
    case 'object':
      return spreadObjectsOf(workspace, value.node);
    case 'shape':
      return value.nodes;
    case 'world':
    case 'entity':
      return ownersOf(workspace, value.type);
    case 'data':
      return value.path.length === 0
        ? ownersOf(workspace, { kind: 'component', component: value.component })
        : [];
    default: {
      const node = classNodeOf(value?.kind === 'instance' ? value.of : value);
      return node ? lineageOf(workspace, node).classes : [];
    }
  }
}

export function membersOf(workspace: Workspace, value: Value | undefined): Member[] {
  return ownersOf(workspace, value).flatMap((owner) => membersIn(owner));
}

function findMember(workspace: Workspace, owner: Value | undefined, name: string): Member | undefined {
  const onClass = classNodeOf(owner) !== undefined;
  for (const node of ownersOf(workspace, owner)) {
    const member = memberNamed(node, name, onClass);
    if (member) return member;
  }
  return undefined;
}

/** The declaration of `owner.name`. */
export function memberOrigin(
  workspace: Workspace,
  owner: Value | undefined,
  name: string,
  meaning: Meaning = 'value',
): Origin | undefined {
  if (owner?.kind === 'module') {
    if (ts.isSourceFile(owner.node)) return originOfExport(workspace, owner.node, name, meaning);
    return exportsOf(owner.node)
      .named.get(name)
      ?.find((target) => hasMeaning(target, meaning));
  }
  return findMember(workspace, owner, name)?.declaration;
}

const valueOfAssignedMember = memoizedByNode((workspace, nameNode: ts.Node): Value | undefined => {
  const owner = ts.findAncestor(
    nameNode.parent,
    (node): node is MemberOwner =>
      (ts.isClassLike(node) || ts.isObjectLiteralExpression(node)) &&
      membersIn(node).some((one) => one.nameNode === nameNode),
  );
  const { declaration, assigned } = membersIn(owner!).find((one) => one.nameNode === nameNode)!;
  const later = valueOfAny(workspace, assigned);
  if (isAssignment(declaration)) return later;
  const declared = valueOf(workspace, declaration);
  const hasInitialValue = declared?.kind === 'query' && declared.view;
  return hasInitialValue ? anyOf([declared, later]) : refined(declared, later);
}, undefined);

/** What a member holds, by its type, its initialiser and all that its owner assigns to it. */
export function valueOfOwnMember(workspace: Workspace, member: Member): Value | undefined {
  if (member.assigned.length > 0 && !isFunction(member.declaration))
    return valueOfAssignedMember(workspace, member.nameNode);
  return valueOf(workspace, member.declaration);
}

function insideData(workspace: Workspace, data: DataValue, name: string): Value {
  const field =
    data.path.length === 0 ? fieldsOf(workspace, data.component).find((one) => one.name === name) : undefined;
  const held = field?.value;
  const isEntity = (value: Value | undefined): boolean => value?.kind === 'entity';
  if (held && (isEntity(held) || isEntity(elementOf(held)) || held.kind === 'function')) return held;
  return { kind: 'data', component: data.component, path: [...data.path, name] };
}

/** The value of `owner.name`. `node` is the access, by dot or by destructuring. */
export function valueOfMember(
  workspace: Workspace,
  owner: Value | undefined,
  name: string,
  node: ts.Node,
): Value | undefined {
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
      if (/^_*(?:e?id|index|uuid)$/.test(name)) return { ...owner, isId: true };
  }
  const member = findMember(workspace, owner, name);
  const type = classNodeOf(owner);
  const late = !member && type && assignedToClass(type, name);
  const value = member ? valueOfOwnMember(workspace, member) : late ? valueOf(workspace, late) : undefined;
  if (value?.kind === 'world') return value;
  const byName =
    worldByName(workspace, node, value) ?? (value ? undefined : engineNamedLike(workspace, name, node));
  if (byName ?? value) return byName ?? value;
  if (owner?.kind !== 'foreign') return undefined;
  const isWholeModule =
    owner.name === '' ||
    owner.name === 'default' ||
    (owner.specifier === '' && /^(?:window|globalThis|self)$/.test(owner.name));
  return { ...owner, name: isWholeModule ? name : `${owner.name}.${name}` };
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
  if (owner?.kind === 'row' && index !== undefined)
    return libraryMember(workspace, owner, String(index), node);
  const items =
    owner?.kind === 'collection' && !owner.items?.some(ts.isSpreadElement) ? owner.items : undefined;
  const item = index === undefined ? undefined : items?.[index];
  return item ? valueOf(workspace, item) : elementOf(owner);
}

/** The expression or declaration from which an access takes a member. */
export function holderOf(access: ts.Node): ts.Node {
  if (ts.isBindingElement(access)) return access.parent.parent;
  return isMemberAccess(access) ? access.expression : access;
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
