import ts from 'typescript';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { isForeign } from '../names/imports.ts';
import { returnValueOf, stringOf, valueOf, valueOfMember, valueOfType } from '../values/ask.ts';
import { elementOf } from '../values/collections.ts';
import { heritageOf } from '../values/lineage.ts';
import { originOfTypeName } from '../values/members.ts';
import { generalised } from '../values/merge.ts';
import { valueOfOrigin } from '../values/origins.ts';
import { isEcsValue, PRIMITIVE } from '../vocabulary/value-kinds.ts';
import type { ShapeNode, Value } from '../vocabulary/values.ts';
import { instanceOf } from './classes.ts';
import { collectionOfType } from './collections.ts';
import { entityByTypeName, libraryType, recognisedValue } from './library-values.ts';

const Kind = ts.SyntaxKind;

/** Of a union's members, the one that matters most to a rule. */
function mostTelling(options: readonly (Value | undefined)[]): Value | undefined {
  return (
    options.find(isEcsValue) ??
    options.find((option) => option?.kind === 'function') ??
    options.find((option) => option && option.kind !== 'primitive') ??
    (options.length === 1 ? options[0] : options.includes(undefined) ? undefined : PRIMITIVE)
  );
}

/** What may be either of two components is neither for certain. */
function union(options: readonly (Value | undefined)[]): Value | undefined {
  const components = options.flatMap((option) => (option?.kind === 'component' ? option.component.id : []));
  return new Set(components).size > 1 ? undefined : mostTelling(options);
}

function intersection(parts: readonly (Value | undefined)[]): Value | undefined {
  const nodes = parts.flatMap((part): readonly ShapeNode[] => {
    const shape = part?.kind === 'entity' || part?.kind === 'world' ? part.type : part;
    return shape?.kind === 'shape' ? shape.nodes : [];
  });
  const shape: Value | undefined = nodes.length > 0 ? { kind: 'shape', nodes } : undefined;
  const main = parts.find(isEcsValue) ?? parts.find((part) => part?.kind === 'primitive');
  if (main?.kind === 'world' || main?.kind === 'entity') return { ...main, type: shape ?? main.type };
  return main ?? shape ?? mostTelling(parts);
}

function valueOfShape(workspace: Workspace, node: ShapeNode): Value {
  const [only, ...others] = node.members;
  if (only && others.length === 0 && ts.isIndexSignatureDeclaration(only)) {
    const keyType = only.parameters[0]?.type;
    return {
      kind: 'collection',
      key: (keyType && valueOfType(workspace, keyType)) ?? PRIMITIVE,
      element: only.type && valueOfType(workspace, only.type),
    };
  }
  const callable = node.members.find(ts.isCallSignatureDeclaration);
  return callable ? { kind: 'function', node: callable } : { kind: 'shape', nodes: [node] };
}

export const valueOfTypeDeclaration = memoizedByNode(
  (workspace, node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration): Value | undefined => {
    const value = ts.isTypeAliasDeclaration(node)
      ? valueOfType(workspace, node.type)
      : node.heritageClauses
        ? intersection([
            valueOfShape(workspace, node),
            ...heritageOf(node, Kind.ExtendsKeyword).map((base) => valueOfType(workspace, base)),
          ])
        : valueOfShape(workspace, node);
    return recognisedValue(workspace, node, value) ?? entityByTypeName(workspace, node, value) ?? value;
  },
  undefined,
);

const TRANSPARENT_TYPES = new Set(['Readonly', 'Required', 'NonNullable', 'WeakRef']);
const PARTIAL_TYPES = new Set(['Partial', 'Pick', 'Omit']);

function valueOfGlobalType(
  workspace: Workspace,
  name: string,
  typeArguments: readonly ts.TypeNode[],
): Value | undefined {
  if (name === 'Function') return { kind: 'foreign', specifier: '', name };
  const first = (): Value | undefined => typeArguments[0] && valueOfType(workspace, typeArguments[0]);
  if (TRANSPARENT_TYPES.has(name)) return first();
  if (PARTIAL_TYPES.has(name)) {
    const whole = first();
    return whole?.kind === 'entity' ? { ...whole, mayBeTemplate: true } : whole;
  }
  if (name === 'InstanceType') return instanceOf(workspace, first());
  if (name === 'ReturnType') {
    const fn = first();
    return fn?.kind === 'function' ? returnValueOf(workspace, fn.node) : undefined;
  }
  return collectionOfType(workspace, name, typeArguments);
}

function valueOfNamedType(
  workspace: Workspace,
  name: ts.Node,
  typeArguments: readonly ts.TypeNode[] = [],
): Value | undefined {
  const origin = originOfTypeName(workspace, name);
  if (!origin) return undefined;
  if (!isForeign(origin)) {
    if (ts.isInterfaceDeclaration(origin) || ts.isTypeAliasDeclaration(origin))
      return valueOfTypeDeclaration(workspace, origin);
    if (ts.isTypeParameterDeclaration(origin)) return undefined;
    return ts.isEnumDeclaration(origin) ? PRIMITIVE : instanceOf(workspace, valueOf(workspace, origin));
  }
  const standard =
    origin.specifier === '' ? valueOfGlobalType(workspace, origin.name, typeArguments) : undefined;
  if (standard) return standard;
  const type = valueOfOrigin(workspace, origin, name);
  return (
    (type?.kind === 'library' ? libraryType(workspace, type, typeArguments) : undefined) ??
    instanceOf(workspace, type)
  );
}

function isEmptyType(node: ts.TypeNode): boolean {
  return (
    node.kind === Kind.UndefinedKeyword ||
    (ts.isLiteralTypeNode(node) && node.literal.kind === Kind.NullKeyword)
  );
}

export function evaluateType(workspace: Workspace, node: ts.TypeNode): Value | undefined {
  const all = (types: readonly ts.TypeNode[]): (Value | undefined)[] =>
    types.filter((type) => !isEmptyType(type)).map((type) => valueOfType(workspace, type));
  if (ts.isTypeReferenceNode(node)) return valueOfNamedType(workspace, node.typeName, node.typeArguments);
  if (ts.isExpressionWithTypeArguments(node))
    return valueOfNamedType(workspace, node.expression, node.typeArguments);
  if (ts.isImportTypeNode(node) && node.qualifier)
    return valueOfNamedType(workspace, node.qualifier, node.typeArguments);
  if (ts.isUnionTypeNode(node)) return union(all(node.types));
  if (ts.isIntersectionTypeNode(node)) return intersection(all(node.types));
  if (ts.isArrayTypeNode(node))
    return { kind: 'collection', element: valueOfType(workspace, node.elementType) };
  if (ts.isTupleTypeNode(node)) return { kind: 'collection', element: mostTelling(all(node.elements)) };
  if (ts.isTypeLiteralNode(node)) return valueOfShape(workspace, node);
  if (ts.isFunctionTypeNode(node)) return { kind: 'function', node };
  if (ts.isTypeQueryNode(node)) return valueOf(workspace, node.exprName);
  if (ts.isTypeOperatorNode(node))
    return node.operator === Kind.ReadonlyKeyword ? valueOfType(workspace, node.type) : PRIMITIVE;
  if (ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node))
    return valueOfType(workspace, node.type);
  if (ts.isIndexedAccessTypeNode(node)) {
    const owner = valueOfType(workspace, node.objectType);
    const key = ts.isLiteralTypeNode(node.indexType)
      ? stringOf(workspace, node.indexType.literal)
      : undefined;
    return generalised(key === undefined ? elementOf(owner) : valueOfMember(workspace, owner, key, node));
  }
  const isPrimitive = [
    Kind.NumberKeyword,
    Kind.StringKeyword,
    Kind.BooleanKeyword,
    Kind.LiteralType,
  ].includes(node.kind);
  return isPrimitive ? PRIMITIVE : undefined;
}
