import ts from 'typescript';
import { foreignComponent } from '../../ecs/components.ts';
import { isTestFile, projectRootOf } from '../../files/project.ts';
import { steady } from '../../files/steady.ts';
import { textIndexOf } from '../../files/text-index.ts';
import type { Workspace } from '../../files/workspace.ts';
import { valueOfTypeDeclaration } from '../../interpreter/types.ts';
import { membersIn, type Member } from '../../syntax/members.ts';
import { declaredName, pathOf } from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { treeOf } from '../../syntax/parse.ts';
import { valueOf } from '../../values/ask.ts';
import { findMember, holderOf, membersOf } from '../../values/members.ts';
import type { Component, Dialect, Use, Value } from '../../vocabulary/values.ts';

// Worlds whose entities are plain objects, with an optional property for each component.

const ENTITY_TYPE = /^(?:I|Game|Ecs|ECS)?Entity$/;
const DECLARES_ENTITY_TYPE = /\b(?:interface|type)\s+(?:I|Game|Ecs|ECS)?Entity\b/;
const MIN_COMPONENTS = 2;

function isOptional({ declaration }: Member): boolean {
  return ts.isPropertySignature(declaration) && declaration.questionToken !== undefined;
}

type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

function typesInFiles(workspace: Workspace, paths: Iterable<string>): TypeDeclaration[] {
  const trees = [...paths]
    .sort()
    .flatMap((path) => (!isTestFile(workspace, path) && treeOf(workspace, path)) || []);
  return trees.flatMap((tree) => within(tree, 'types'));
}

function hasComponents(node: TypeDeclaration): boolean {
  const parts = ts.isInterfaceDeclaration(node)
    ? [node]
    : ts.isIntersectionTypeNode(node.type)
      ? node.type.types
      : [node.type];
  const shapes = [...parts].filter((part) => ts.isInterfaceDeclaration(part) || ts.isTypeLiteralNode(part));
  return shapes.flatMap((shape) => membersIn(shape)).filter(isOptional).length >= MIN_COMPONENTS;
}

/** The name of the project's entity type, if that has components for properties. */
export function entityTypeIn(workspace: Workspace, root: string): string | undefined {
  const types = typesInFiles(workspace, textIndexOf(workspace, root).matching(DECLARES_ENTITY_TYPE));
  return types.find((node) => ENTITY_TYPE.test(node.name.text) && hasComponents(node))?.name.text;
}

export function entityTypeAt({ workspace, dialect, node }: Use): Value | undefined {
  const name = dialect.world?.entities?.type;
  if (name === undefined) return undefined;
  const path = homeOfType(workspace, `${projectRootOf(workspace, pathOf(node))}\0${name}`);
  const type = typesInFiles(workspace, path ? [path] : []).find((one) => one.name.text === name);
  const entity = type && valueOfTypeDeclaration(workspace, type);
  return entity?.kind === 'entity' ? entity.type : undefined;
}

const homeOfType = steady((workspace, key): string | undefined => {
  const [root = '', name = ''] = key.split('\0');
  const type = typesInFiles(workspace, textIndexOf(workspace, root).mentioning(name)).find(
    (one) => one.name.text === name,
  );
  return type && pathOf(type);
}, undefined);

export function entityByType({ dialect, node, self }: Use): Value | undefined {
  const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  return isType && self?.kind === 'shape' && declaredName(node) === dialect.world?.entities?.type
    ? { kind: 'entity', dialect, type: self }
    : undefined;
}

function componentOfProperty({ name, declaration }: Member, dialect: Dialect): Component {
  return { ...foreignComponent(name, dialect, declaration), isForeign: false, schema: declaration };
}

const shapeOf = (owner: Value): Value | undefined =>
  owner.kind === 'entity' && owner.dialect.world?.entities?.type && owner.type?.kind === 'shape'
    ? owner.type
    : undefined;

export function componentsOfEntity(workspace: Workspace, owner: Value): Component[] {
  if (owner.kind !== 'entity') return [];
  return membersOf(workspace, shapeOf(owner))
    .filter(isOptional)
    .map((one) => componentOfProperty(one, owner.dialect));
}

export function componentOfEntity(workspace: Workspace, owner: Value, name: string): Component | undefined {
  const member = findMember(workspace, shapeOf(owner), name);
  return member && isOptional(member) && owner.kind === 'entity'
    ? componentOfProperty(member, owner.dialect)
    : undefined;
}

export function propertyOfEntity({ workspace, self, node }: Use, name: string): Value | undefined {
  const component = self && componentOfEntity(workspace, self, name);
  const held = component && valueOf(workspace, component.node);
  if (held?.kind === 'entity' || (held?.kind === 'collection' && held.element?.kind === 'entity'))
    return held;
  return component && { kind: 'data', component, path: [], access: { node, entity: holderOf(node) } };
}
