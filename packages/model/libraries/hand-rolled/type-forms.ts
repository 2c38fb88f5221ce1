import ts from 'typescript';
import type { Workspace } from '../../files/workspace.ts';
import { declarationOf } from '../../names/scopes.ts';
import { lastName } from '../../syntax/nodes.ts';
import { ENTITY_WORD } from '../../vocabulary/names.ts';
import { declarationOfType } from './sources.ts';

const Kind = ts.SyntaxKind;
const LIST_TYPE = /^(?:(?:Readonly)?(?:Array|Set)|Iterable|IterableIterator|Iterator|Generator)$/;
const MAX_ALIASES = 4;

/** A type without `undefined`, `null`, `readonly` and brackets. */
export function bareType(type: ts.TypeNode | undefined): ts.TypeNode | undefined {
  if (!type) return undefined;
  if (ts.isUnionTypeNode(type)) return bareType(type.types[0]);
  const isWrapper =
    ts.isParenthesizedTypeNode(type) ||
    ts.isNamedTupleMember(type) ||
    (ts.isTypeOperatorNode(type) && type.operator === Kind.ReadonlyKeyword);
  return isWrapper ? bareType(type.type) : type;
}

export function typeName(type: ts.TypeNode | undefined): string | undefined {
  const bare = bareType(type);
  if (!bare || !ts.isTypeReferenceNode(bare)) return undefined;
  return ts.isQualifiedName(bare.typeName) ? bare.typeName.right.text : lastName(bare.typeName);
}

/** What an alias or a type parameter stands for. */
export function meaningOf(
  workspace: Workspace,
  type: ts.TypeNode | undefined,
  hops = 0,
): ts.TypeNode | undefined {
  const bare = bareType(type);
  const declaration = hops < MAX_ALIASES ? declarationOfType(workspace, bare) : undefined;
  const next =
    declaration &&
    (ts.isTypeAliasDeclaration(declaration)
      ? declaration.type
      : ts.isTypeParameterDeclaration(declaration) && declaration.constraint);
  return next ? meaningOf(workspace, next, hops + 1) : bare;
}

export function elementTypeOf(type: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const bare = bareType(type);
  if (bare && ts.isArrayTypeNode(bare)) return bareType(bare.elementType);
  const isList = bare && ts.isTypeReferenceNode(bare) && LIST_TYPE.test(typeName(bare)!);
  return isList ? bareType(bare.typeArguments?.[0]) : undefined;
}

/** A number or a string, branded or not. */
export function isIdType(workspace: Workspace, type: ts.TypeNode | undefined): boolean {
  const meaning = meaningOf(workspace, type);
  const parts = meaning && ts.isIntersectionTypeNode(meaning) ? meaning.types : [meaning];
  return (
    /I[dD]$/.test(typeName(type) ?? '') ||
    parts.some((part) => part?.kind === Kind.NumberKeyword || part?.kind === Kind.StringKeyword)
  );
}

/** Named for entities, or the parameter by which a world is told their type. */
export function isEntityType(type: ts.TypeNode | undefined): boolean {
  const bare = bareType(type);
  const declaration =
    bare &&
    ts.isTypeReferenceNode(bare) &&
    ts.isIdentifier(bare.typeName) &&
    declarationOf(bare.typeName, 'type');
  const isOfWorld =
    declaration && ts.isTypeParameterDeclaration(declaration) && ts.isClassLike(declaration.parent);
  const name = typeName(bare) ?? '';
  return (
    (isOfWorld &&
      declaration.parent.typeParameters![0] === declaration &&
      /world|ecs/i.test(declaration.parent.name?.text ?? '')) ||
    (ENTITY_WORD.test(name) && /(?:entity|id|object|record|handle|ref)$/i.test(name))
  );
}

/** The `T` of a parameter that takes `keyof T`, or a list of such. */
export function keyedTypeOf(
  workspace: Workspace,
  { type }: ts.ParameterDeclaration,
): ts.TypeNode | undefined {
  const key = meaningOf(workspace, elementTypeOf(meaningOf(workspace, type)) ?? type);
  return key && ts.isTypeOperatorNode(key) && key.operator === Kind.KeyOfKeyword ? key.type : undefined;
}
