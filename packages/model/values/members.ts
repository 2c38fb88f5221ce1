import ts from 'typescript';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { exportsOf } from '../names/exports.ts';
import { originOf, originOfExport, type Origin } from '../names/imports.ts';
import { hasMeaning, type Meaning } from '../names/scopes.ts';
import { memberNamed, membersIn, type Member, type MemberOwner } from '../syntax/members.ts';
import { isAssignment, isFunction, isMemberAccess, textOf } from '../syntax/nodes.ts';
import { classNodeOf } from '../vocabulary/value-kinds.ts';
import type { Value } from '../vocabulary/values.ts';
import { valueOf, valueOfAny } from './ask.ts';
import { lineageOf } from './lineage.ts';
import { anyOf, refined } from './merge.ts';
import { originOfName } from './origins.ts';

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

/** Up to this many parts of a type are asked in turn. More are indexed, so that a look-up is no search. */
const MAX_SEARCHED_PARTS = 8;

const indexesOfParts = new WeakMap<readonly MemberOwner[], ReadonlyMap<string, Member>>();

function indexOfParts(parts: readonly MemberOwner[]): ReadonlyMap<string, Member> {
  let index = indexesOfParts.get(parts);
  if (!index) {
    const members = parts.toReversed().flatMap((part) => membersIn(part).filter(({ isStatic }) => !isStatic));
    indexesOfParts.set(parts, (index = new Map(members.map((member) => [member.name, member]))));
  }
  return index;
}

export function findMember(workspace: Workspace, owner: Value | undefined, name: string): Member | undefined {
  const onClass = classNodeOf(owner) !== undefined;
  const owners = ownersOf(workspace, owner);
  if (!onClass && owners.length > MAX_SEARCHED_PARTS) return indexOfParts(owners).get(name);
  for (const node of owners) {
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

function memberWithName(nameNode: ts.Node): Member | undefined {
  for (let owner = nameNode.parent; owner; owner = owner.parent) {
    if (!ts.isClassLike(owner) && !ts.isObjectLiteralExpression(owner)) continue;
    for (const onClass of [false, true]) {
      const member = memberNamed(owner, textOf(nameNode)!, onClass);
      if (member?.nameNode === nameNode) return member;
    }
  }
  return undefined;
}

const valueOfAssignedMember = memoizedByNode((workspace, nameNode: ts.Node): Value | undefined => {
  const { declaration, assigned } = memberWithName(nameNode)!;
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

/** The expression or declaration from which an access takes a member. */
export function holderOf(access: ts.Node): ts.Node {
  if (ts.isBindingElement(access)) return access.parent.parent;
  return isMemberAccess(access) ? access.expression : access;
}

/** Where the name in a type reference or a heritage clause is declared. */
export function originOfTypeName(workspace: Workspace, name: ts.Node): Origin | undefined {
  if (ts.isIdentifier(name) && ts.isImportTypeNode(name.parent))
    return originOf(workspace, name.parent, 'type');
  if (ts.isIdentifier(name)) return originOfName(workspace, name, 'type');
  const [left, right] = ts.isQualifiedName(name)
    ? [name.left, name.right]
    : ts.isPropertyAccessExpression(name)
      ? [name.expression, name.name]
      : [];
  if (!left || !right) return undefined;
  const owner = valueOf(workspace, left);
  if (owner?.kind === 'library') return { specifier: owner.dialect.modules[0] ?? '', name: right.text };
  return owner?.kind === 'foreign'
    ? { specifier: owner.specifier, name: right.text }
    : memberOrigin(workspace, owner, right.text, 'type');
}
