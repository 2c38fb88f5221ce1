import ts from 'typescript';
import { memoizedByNode } from '../../files/memo.ts';
import type { Workspace } from '../../files/workspace.ts';
import { foundEqual } from '../../flow/comparisons.ts';
import { declarationOf, referencesTo } from '../../names/scopes.ts';
import type { FunctionNode } from '../../syntax/node-types.ts';
import {
  accessOn,
  argumentsOf,
  callOf,
  declaredName,
  isFunction,
  isNullish,
  isOrdering,
  lastName,
  receiverOf,
  returnedBy,
  unwrap,
} from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { isGrowingMethod } from '../../values/collections.ts';
import type { RowLayout } from '../../vocabulary/facts.ts';
import { ENTITY_WORD } from '../../vocabulary/names.ts';
import { calleesNamedBy, declarationOfType, sourcesOfLocal } from './sources.ts';
import { bareType, elementTypeOf, isEntityType, meaningOf, typeName } from './type-forms.ts';

const Kind = ts.SyntaxKind;

/** What a function gives back. A list has `rows` where its elements hold more than an entity. */
export type Result =
  | { readonly kind: 'nothing' | 'answer' | 'value' | 'entity' }
  | { readonly kind: 'list'; readonly of?: 'entities' | 'data'; readonly rows?: RowLayout };

const NOTHING: Result = { kind: 'nothing' };
const VALUE: Result = { kind: 'value' };
const ENTITIES: Result = { kind: 'list', of: 'entities' };
const MAX_HOPS = 4;

function rowsOfTuple(isEntityFirst: boolean): Result {
  return { ...ENTITIES, rows: isEntityFirst ? { entity: '0', data: 1 } : { data: 0 } } as Result;
}

function rowsOfRecord(members: readonly ts.Node[]): Result {
  const names = members.flatMap((member) => declaredName(member) ?? []);
  const entity = names.find((name) => ENTITY_WORD.test(name));
  const data = names.find((name) => name === 'components');
  return entity ? { kind: 'list', of: 'entities', rows: { entity, data } } : { kind: 'list' };
}

function listOfType(workspace: Workspace, element: ts.TypeNode): Result {
  const meaning = meaningOf(workspace, element)!;
  if (isEntityType(element) || meaning.kind === Kind.NumberKeyword) return ENTITIES;
  if (ts.isTupleTypeNode(meaning))
    return rowsOfTuple(
      isEntityType(meaning.elements[0]) || bareType(meaning.elements[0])?.kind === Kind.NumberKeyword,
    );
  const declaration = declarationOfType(workspace, element);
  if (declaration && ts.isTypeParameterDeclaration(declaration)) return { kind: 'list', of: 'data' };
  const shape = declaration && ts.isInterfaceDeclaration(declaration) ? declaration : meaning;
  return ts.isTypeLiteralNode(shape) || ts.isInterfaceDeclaration(shape)
    ? rowsOfRecord(shape.members)
    : { kind: 'list' };
}

function resultOfType(workspace: Workspace, type: ts.TypeNode): Result {
  if (type.kind === Kind.VoidKeyword || type.kind === Kind.ThisType) return NOTHING;
  if (type.kind === Kind.BooleanKeyword || ts.isTypePredicateNode(type)) return { kind: 'answer' };
  const element = elementTypeOf(type);
  if (element) return listOfType(workspace, element);
  return isEntityType(type) ? { kind: 'entity' } : VALUE;
}

function listOfElement(given: ts.Node | undefined): Result {
  const element = given && unwrap(given);
  if (element && ts.isArrayLiteralExpression(element))
    return rowsOfTuple(ENTITY_WORD.test(lastName(element.elements[0] ?? element) ?? ''));
  if (element && ts.isObjectLiteralExpression(element)) return rowsOfRecord(element.properties);
  return element && ENTITY_WORD.test(lastName(element) ?? '') ? ENTITIES : { kind: 'list' };
}

function resultOfCall(workspace: Workspace, call: ts.CallExpression, hops: number): Result {
  const [callee] = calleesNamedBy(workspace, call);
  if (callee) return resultOf(workspace, callee);
  const [first] = argumentsOf(call);
  const name = lastName(call.expression) ?? '';
  if (/^(?:has|includes|every|some|delete|Boolean|hasOwn(?:Property)?)$/.test(name))
    return { kind: 'answer' };
  if (name === 'map') return listOfElement(first && isFunction(first) ? returnedBy(first)[0] : undefined);
  if (name === 'keys') return ENTITIES;
  if (name === 'entries') return rowsOfTuple(true);
  if (name === 'filter')
    return listOfElement(first && isFunction(first) ? first.parameters[0]?.name : undefined);
  const source = name === 'from' ? first : name === 'slice' ? receiverOf(call) : undefined;
  const inner = source && resultOfExpression(workspace, source, hops + 1);
  if (inner) return inner.kind === 'list' ? inner : { kind: 'list' };
  return name === 'values' ? { kind: 'list' } : VALUE;
}

function resultOfVariable(workspace: Workspace, variable: ts.Node, hops: number): Result {
  const filling = referencesTo(variable)
    .flatMap((use) => accessOn(use) ?? [])
    .find((access) => isGrowingMethod(lastName(access)) && callOf(access)?.arguments?.length === 1);
  if (filling) return listOfElement(argumentsOf(callOf(filling)!)[0]);
  const [source] = ts.isVariableDeclaration(variable) ? sourcesOfLocal(variable) : [];
  return source ? resultOfExpression(workspace, source, hops + 1) : VALUE;
}

function resultOfExpression(workspace: Workspace, expression: ts.Node, hops: number): Result {
  const node = unwrap(expression);
  if (hops > MAX_HOPS) return VALUE;
  if (node.kind === Kind.ThisKeyword || isNullish(node)) return NOTHING;
  if (ts.isCallExpression(node)) return resultOfCall(workspace, node, hops);
  if (ts.isConditionalExpression(node)) return resultOfAny(workspace, [node.whenTrue, node.whenFalse], hops);
  if (ts.isArrayLiteralExpression(node)) {
    const spread = node.elements.find(ts.isSpreadElement);
    const inner = spread && resultOfExpression(workspace, spread.expression, hops + 1);
    return inner?.kind === 'list' ? inner : { kind: 'list' };
  }
  if (ts.isBinaryExpression(node)) {
    const isTest =
      foundEqual(node, true) !== undefined || isOrdering(node) || node.operatorToken.kind === Kind.InKeyword;
    return isTest ? { kind: 'answer' } : resultOfAny(workspace, [node.right, node.left], hops);
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken) return { kind: 'answer' };
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) return { kind: 'answer' };
  const variable = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  return variable ? resultOfVariable(workspace, variable, hops) : VALUE;
}

function resultOfAny(workspace: Workspace, expressions: readonly ts.Node[], hops: number): Result {
  const results = expressions.map((one) => resultOfExpression(workspace, one, hops + 1));
  const rank = (result: Result): number =>
    result.kind === 'list'
      ? result.of
        ? 5
        : 4
      : ['nothing', 'value', 'entity', 'answer'].indexOf(result.kind);
  return results.reduce((best, one) => (rank(one) > rank(best) ? one : best), NOTHING);
}

/** By the declared type, and where that says too little by the body. */
export const resultOf: (workspace: Workspace, fn: FunctionNode) => Result = memoizedByNode(
  (workspace, fn: FunctionNode): Result => {
    const isOwnType =
      ts.isClassLike(fn.parent) &&
      typeName(fn.type) !== undefined &&
      typeName(fn.type) === fn.parent.name?.text;
    const declared = isOwnType ? NOTHING : fn.type && resultOfType(workspace, fn.type);
    if (declared && (declared.kind !== 'list' || declared.of)) return declared;
    const yielded = within(fn, 'suspensions').find(ts.isYieldExpression);
    const found = fn.asteriskToken
      ? listOfElement(yielded?.expression)
      : resultOfAny(workspace, returnedBy(fn), 0);
    return declared && found.kind !== 'list' ? declared : found;
  },
  VALUE,
);
