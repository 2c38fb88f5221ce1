import ts from 'typescript';
import {
  aliasedBy,
  argumentFor,
  argumentsOf,
  callOf,
  declarationOf,
  ID_MEMBER,
  isCall,
  isFunction,
  lastName,
  memoizedByNode,
  receiverOf,
  unwrap,
  valueOf,
  type EntityValue,
  type Workspace,
} from '../../packages/model/index.ts';
import { mentionsOfFunction } from './mentions.ts';
import { unusedFunctionAround } from './unused-functions.ts';

/** An entity that an expression stands for, as it is known where it comes from. */
export interface Source {
  readonly node: ts.Node;
  readonly entity: EntityValue;
  /** The expression is its id, or a string that is made of that. */
  readonly isId: boolean;
}

const MAX_ALIASES = 6;
const MAX_SOURCES = 50;

const passedFor: (workspace: Workspace, parameter: ts.ParameterDeclaration) => readonly Source[] =
  memoizedByNode((workspace, parameter: ts.ParameterDeclaration): readonly Source[] => {
    const mentions = isFunction(parameter.parent)
      ? mentionsOfFunction(workspace, parameter.parent)
      : undefined;
    const passed = (mentions ?? []).flatMap(({ node, isSure }) => {
      const call = isSure ? callOf(node) : undefined;
      return (call && argumentFor(parameter, call)) ?? [];
    });
    const declared = valueOf(workspace, parameter);
    // What is declared as an entity is one, also where a caller's argument cannot be read.
    const unread = (node: ts.Node): Source[] =>
      declared?.kind === 'entity' ? [{ node, entity: declared, isId: declared.isId ?? false }] : [];
    const sources = passed.flatMap((one) => {
      const known = entitiesBehind(workspace, one);
      const found = known.length > 0 ? known : unread(one);
      return found.length > 0 && !unusedFunctionAround(workspace, one) ? found : [];
    });
    return sources.length > MAX_SOURCES ? unread(parameter) : sources;
  }, []);

/** The entity in `entity.id`, `entity.id()` and `world.id(entity)`. */
function ownerOfId(workspace: Workspace, node: ts.Node): ts.Node | undefined {
  if (ts.isBindingElement(node))
    return ID_MEMBER.test(lastName(node.propertyName ?? node.name) ?? '') ? node.parent.parent : undefined;
  const access = isCall(node) ? unwrap(node.expression) : node;
  if (!ts.isPropertyAccessExpression(access) || !ID_MEMBER.test(access.name.text)) return undefined;
  const isOfWorld = isCall(node) && valueOf(workspace, access.expression)?.kind === 'world';
  return isOfWorld ? argumentsOf(node)[0] : access.expression;
}

/** The parts of which a string is made. */
function partsOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return [node.left, node.right].some(ts.isStringLiteralLike) ? [node.left, node.right] : [];
  if (!isCall(node)) return [];
  const name = lastName(node.expression);
  return name === 'String' ? argumentsOf(node) : name === 'toString' ? [receiverOf(node) ?? []].flat() : [];
}

/** The entities that a key is, or is made from. Through a parameter, those that the callers pass. */
export function entitiesBehind(workspace: Workspace, expression: ts.Node, depth = 0): readonly Source[] {
  if (depth > MAX_ALIASES) return [];
  const node = unwrap(expression);
  const next = (inner: ts.Node): readonly Source[] => entitiesBehind(workspace, inner, depth + 1);
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : node;
  const owner = declaration && ownerOfId(workspace, declaration);
  if (owner) return next(owner).map((source) => ({ ...source, isId: true }));
  const inner = [
    ...partsOf(node),
    ...(declaration && aliasedBy(declaration) ? [aliasedBy(declaration)!] : []),
  ].flatMap(next);
  if (inner.length > 0) return inner;
  const value = valueOf(workspace, node);
  const passed = declaration && ts.isParameter(declaration) ? passedFor(workspace, declaration) : [];
  if (passed.length > 0) return passed;
  if (value?.kind === 'row')
    return [{ node, entity: { kind: 'entity', dialect: value.dialect, from: value.from }, isId: false }];
  return value?.kind === 'entity' && !value.mayBeTemplate
    ? [{ node, entity: value, isId: value.isId ?? false }]
    : [];
}
