import ts from 'typescript';
import { componentOfProperty } from '../../ecs/components.ts';
import { groupedBy } from '../../files/lists.ts';
import { cachedOnNode, memoizedByNode } from '../../files/memo.ts';
import { isTestFile, projectRootOf } from '../../files/project.ts';
import { steady } from '../../files/steady.ts';
import { textIndexOf } from '../../files/text-index.ts';
import type { Workspace } from '../../files/workspace.ts';
import { instanceOf } from '../../interpreter/classes.ts';
import { valueOfTypeDeclaration } from '../../interpreter/types.ts';
import { membersIn, type Member } from '../../syntax/members.ts';
import { declaredName, pathOf, textOf } from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { treeOf } from '../../syntax/parse.ts';
import { valueOf, valueOfType } from '../../values/ask.ts';
import { heritageOf } from '../../values/lineage.ts';
import { findMember, holderOf, membersOf } from '../../values/members.ts';
import type { Component, Dialect, Use, Value } from '../../vocabulary/values.ts';
import { declarationOfType } from './sources.ts';
import { typeName } from './type-forms.ts';

// Worlds whose entities are plain objects, with an optional property for each component.

const ENTITY_TYPE = /^(?:I|Game|Ecs|ECS)?Entity$/;
const DECLARES_ENTITY_TYPE = /\b(?:interface|type)\s+(?:I|Game|Ecs|ECS)?Entity\b/;
const MIN_COMPONENTS = 2;

type TypeDeclaration = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

function typesInFiles(workspace: Workspace, paths: Iterable<string>): TypeDeclaration[] {
  const trees = [...paths]
    .sort()
    .flatMap((path) => (!isTestFile(workspace, path) && treeOf(workspace, path)) || []);
  return trees.flatMap((tree) => [...within(tree, 'types'), ...within(tree, 'classes')]);
}

function isOptional({ declaration }: Member): boolean {
  const isProperty = ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration);
  return isProperty && declaration.questionToken !== undefined;
}

/** What a type is put together from: itself and its bases, or the sides of an intersection. */
function partsOf(type: ts.Node): readonly ts.Node[] {
  if (ts.isTypeAliasDeclaration(type))
    return ts.isIntersectionTypeNode(type.type) ? type.type.types : [type.type];
  return ts.isInterfaceDeclaration(type) ? [type, ...heritageOf(type, ts.SyntaxKind.ExtendsKeyword)] : [type];
}

function membersOfParts(parts: readonly ts.Node[]): Member[] {
  return parts.flatMap((part) =>
    ts.isInterfaceDeclaration(part) || ts.isTypeLiteralNode(part) || ts.isClassLike(part)
      ? membersIn(part)
      : [],
  );
}

/** The members that a type takes from the `T` of `Partial<T>`. */
function partialMembersOf(workspace: Workspace, type: ts.Node): Member[] {
  return partsOf(type).flatMap((part) => {
    const name = ts.isExpressionWithTypeArguments(part)
      ? textOf(part.expression)
      : typeName(part as ts.TypeNode);
    const whole =
      name === 'Partial' &&
      declarationOfType(workspace, (part as ts.NodeWithTypeArguments).typeArguments?.[0]);
    return whole ? membersOfParts(partsOf(whole)) : [];
  });
}

/** The member in which an entity may keep them all. */
const BAG_MEMBER = 'components';

/** The type whose members are the components: that of the entity's bag if it has one, or else its own. */
function bagTypeOf(workspace: Workspace, entity: ts.Node): ts.Node {
  const bag = membersOfParts(partsOf(entity)).find(({ name }) => name === BAG_MEMBER)?.declaration;
  const type = bag && ts.isPropertySignature(bag) ? bag.type : undefined;
  if (!type || (!ts.isTypeLiteralNode(type) && !ts.isTypeReferenceNode(type))) return entity;
  const named = declarationOfType(workspace, type) ?? type;
  return hasOptionalMembers(workspace, named) ? named : entity;
}

export function hasComponents(workspace: Workspace, entity: ts.Node): boolean {
  return hasOptionalMembers(workspace, bagTypeOf(workspace, entity));
}

function hasOptionalMembers(workspace: Workspace, type: ts.Node): boolean {
  const optional = membersOfParts(partsOf(type)).filter(isOptional);
  return optional.length + partialMembersOf(workspace, type).length >= MIN_COMPONENTS;
}

/**
 * The name of the project's entity type, if that has components for properties. Any class has optional fields, so
 * a class counts, as a type of another name does, only if it is among those by whose keys a query chooses.
 */
export function entityTypeIn(
  workspace: Workspace,
  root: string,
  joined: readonly ts.Node[],
): string | undefined {
  const named = typesInFiles(workspace, textIndexOf(workspace, root).matching(DECLARES_ENTITY_TYPE)).filter(
    (type) => !ts.isClassLike(type) && ENTITY_TYPE.test(type.name.text),
  );
  const type = [...named, ...joined].find((one) => hasComponents(workspace, one));
  return type && declaredName(type);
}

export const typesByName = cachedOnNode((tree: ts.SourceFile) =>
  groupedBy([...within(tree, 'classes'), ...within(tree, 'types')], declaredName),
);

function declarationOfEntityType(
  workspace: Workspace,
  dialect: Dialect,
  near: ts.Node,
): TypeDeclaration | undefined {
  const name = dialect.world?.entities?.type;
  const path = name && homeOfType(workspace, `${projectRootOf(workspace, pathOf(near))}\0${name}`);
  const tree = path ? treeOf(workspace, path) : undefined;
  return tree && typesByName(tree).get(name)?.[0];
}

export function entityTypeAt({ workspace, dialect, node }: Use): Value | undefined {
  const type = declarationOfEntityType(workspace, dialect, node);
  const entity =
    type &&
    (ts.isClassLike(type)
      ? instanceOf(workspace, valueOf(workspace, type))
      : valueOfTypeDeclaration(workspace, type));
  return entity?.kind === 'entity' ? entity.type : undefined;
}

const homeOfType = steady((workspace, key): string | undefined => {
  const [root = '', name = ''] = key.split('\0');
  const type = typesInFiles(workspace, textIndexOf(workspace, root).mentioning(name)).find(
    (one) => declaredName(one) === name,
  );
  return type && pathOf(type);
}, undefined);

export function entityByType({ dialect, node, self }: Use): Value | undefined {
  const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  return isType && self?.kind === 'shape' && declaredName(node) === dialect.world?.entities?.type
    ? { kind: 'entity', dialect, type: self }
    : undefined;
}

function bagShapeOf(workspace: Workspace, type: Value | undefined): Value | undefined {
  const bag = findMember(workspace, type, BAG_MEMBER)?.declaration;
  if (!bag || !ts.isPropertySignature(bag) || !bag.type) return undefined;
  const entity = ts.findAncestor(
    bag,
    (one) => ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one),
  );
  return entity && bagTypeOf(workspace, entity) !== entity ? valueOfType(workspace, bag.type) : undefined;
}

function shapeOf(workspace: Workspace, owner: Value): Value | undefined {
  const type = owner.kind === 'entity' && owner.dialect.world?.entities?.type ? owner.type : undefined;
  return type?.kind === 'shape' || type?.kind === 'instance'
    ? (bagShapeOf(workspace, type) ?? type)
    : undefined;
}

const partialDeclarationsOf = memoizedByNode(
  (workspace, type: ts.Node) =>
    new Set(partialMembersOf(workspace, bagTypeOf(workspace, type)).map(({ declaration }) => declaration)),
  new Set<ts.Node>(),
);

function isComponent(workspace: Workspace, dialect: Dialect, member: Member): boolean {
  if (isOptional(member)) return true;
  const type = declarationOfEntityType(workspace, dialect, member.declaration);
  return type !== undefined && partialDeclarationsOf(workspace, type).has(member.declaration);
}

export function componentsOfEntity(workspace: Workspace, owner: Value): Component[] {
  if (owner.kind !== 'entity') return [];
  return membersOf(workspace, shapeOf(workspace, owner))
    .filter((one) => isComponent(workspace, owner.dialect, one))
    .map((one) => componentOfProperty(one, owner.dialect));
}

/** The catalogue asks each type for its components, and no class. */
export function componentsOfEntityClassIn(use: Use<ts.SourceFile>): Component[] {
  const type = declarationOfEntityType(use.workspace, use.dialect, use.node);
  if (!type || !ts.isClassLike(type) || type.getSourceFile() !== use.node) return [];
  return componentsOfEntity(use.workspace, { kind: 'entity', dialect: use.dialect, type: entityTypeAt(use) });
}

export function componentOfEntity(workspace: Workspace, owner: Value, name: string): Component | undefined {
  if (owner.kind !== 'entity') return undefined;
  const member = findMember(workspace, shapeOf(workspace, owner), name);
  return member && isComponent(workspace, owner.dialect, member)
    ? componentOfProperty(member, owner.dialect)
    : undefined;
}

export function propertyOfEntity({ workspace, self, node }: Use, name: string): Value | undefined {
  const isOfProperties = self?.kind === 'entity' && self.dialect.facts.hasComponentProperties;
  const bag = isOfProperties && name === BAG_MEMBER && bagShapeOf(workspace, self.type);
  if (bag) return { ...self, type: bag, sameAs: holderOf(node) };
  const component = self && componentOfEntity(workspace, self, name);
  const held = component && valueOf(workspace, component.node);
  if (held?.kind === 'entity' || (held?.kind === 'collection' && held.element?.kind === 'entity'))
    return held;
  const holder = holderOf(node);
  const isInBag = ts.isPropertyAccessExpression(holder) && holder.name.text === BAG_MEMBER;
  return (
    component && {
      kind: 'data',
      component,
      path: [],
      access: { node, entity: isInBag ? holder.expression : holder },
    }
  );
}
