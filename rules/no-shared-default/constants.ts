import ts from 'typescript';
import {
  aliasedBy,
  ANY_MEMBER,
  argumentFor,
  argumentsOf,
  calleeOf,
  callOf,
  contains,
  declarationOf,
  enclosingFunction,
  expressionsOf,
  goesOnWhen,
  isCall,
  isConstant,
  isForeign,
  isFunction,
  isGlobalCall,
  isMemberAccess,
  isRedefined,
  lastName,
  memberNamed,
  membersIn,
  namesWithin,
  originOfName,
  referencesToFunction,
  returnedBy,
  textOf,
  unwrap,
  valueOf,
  type Call,
  type MemberPath,
  type Workspace,
} from '../../packages/model/index.ts';

/** An object that an expression takes from a module's constant, and where in its result it puts it. */
export interface Taken {
  readonly path: MemberPath;
  readonly at: ts.Expression;
  readonly constant: ts.Node;
  /** It is one member of a template that is copied. */
  readonly isPart?: boolean;
}

/** Members and helpers inside one another. */
const MAX_DEPTH = 6;

export function makesObject(workspace: Workspace, node: ts.Node): boolean {
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isNewExpression(node))
    return true;
  const kind =
    isCall(node) && !isGlobalCall(workspace, node, 'Object.freeze')
      ? valueOf(workspace, node)?.kind
      : undefined;
  return kind === 'object' || kind === 'collection' || kind === 'instance';
}

/** A loop over the table itself takes each row once. */
function isInLoopOver(place: ts.Node, table = ''): boolean {
  const goesOverIt = (outer: ts.Node): boolean =>
    (ts.isForInStatement(outer) || ts.isForOfStatement(outer) || ts.isCallExpression(outer)) &&
    !contains(outer.expression, place) &&
    namesWithin(outer.expression, table).length > 0;
  return ts.findAncestor(place, goesOverIt) !== undefined;
}

/** The constant of a module that an expression names, or is a member of, with the expressions that may make the value. */
function constantBehind(
  workspace: Workspace,
  node: ts.Node,
): { constant: ts.Node; made: ts.Node[] } | undefined {
  if (isMemberAccess(node)) {
    const owner = constantBehind(workspace, unwrap(node.expression));
    const name = lastName(node);
    if (name === undefined && isInLoopOver(node, lastName(node.expression))) return undefined;
    const members = owner?.made
      .filter(ts.isObjectLiteralExpression)
      .flatMap((table) => (name === undefined ? membersIn(table) : (memberNamed(table, name) ?? [])));
    return owner && members && { ...owner, made: members.flatMap(expressionsOf).map(unwrap) };
  }
  const constant = ts.isIdentifier(node) ? originOfName(workspace, node) : undefined;
  const made = constant && !isForeign(constant) && isConstant(constant) ? aliasedBy(constant) : undefined;
  if (!constant || isForeign(constant) || !made) return undefined;
  if (!enclosingFunction(constant)) return { constant, made: [made] };
  // A local name for a row of a table. It stands after what it is made of, so this ends.
  return isMemberAccess(made) && made.end < node.pos ? constantBehind(workspace, made) : undefined;
}

/** What a shallow copy of a constant still shares with it, by key. */
function partsOf(workspace: Workspace, at: ts.Expression, path: MemberPath): [string, Taken[]][] {
  const { constant, made = [] } = constantBehind(workspace, unwrap(at)) ?? {};
  const members = made.filter(ts.isObjectLiteralExpression).flatMap((literal) => membersIn(literal));
  return members.map((member) => {
    const isObject = expressionsOf(member).some((value) => makesObject(workspace, unwrap(value)));
    return [
      member.name,
      constant && isObject ? [{ path: [...path, member.name], at, constant, isPart: true }] : [],
    ];
  });
}

/** The same for any object whose members are copied. Of two with one key, the later wins. */
function membersTakenBy(
  workspace: Workspace,
  source: ts.Expression,
  path: MemberPath,
  depth: number,
): [string, Taken[]][] {
  const node = unwrap(source);
  if (!ts.isObjectLiteralExpression(node)) return partsOf(workspace, source, path);
  return node.properties.flatMap((property): [string, Taken[]][] => {
    if (ts.isSpreadAssignment(property)) return membersTakenBy(workspace, property.expression, path, depth);
    const key = textOf(property.name) ?? ANY_MEMBER;
    const value = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property) && property.name;
    return [[key, value ? takenBy(workspace, value, [...path, key], depth + 1) : []]];
  });
}

export function takenByCopyOf(
  workspace: Workspace,
  sources: readonly ts.Expression[],
  path: MemberPath,
  depth = 0,
): Taken[] {
  return [...new Map(sources.flatMap((one) => membersTakenBy(workspace, one, path, depth))).values()].flat();
}

/** The default of a parameter that some call leaves out. */
function defaultInUse(workspace: Workspace, node: ts.Node): ts.Expression | undefined {
  const parameter = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  if (!parameter || !ts.isParameter(parameter) || !parameter.initializer || isRedefined(parameter))
    return undefined;
  const { parent, initializer } = parameter;
  if (!isFunction(parent) || !constantBehind(workspace, unwrap(initializer))) return undefined;
  const calls = referencesToFunction(workspace, parent, 'project').flatMap((one) => callOf(one) ?? []);
  const omits = (call: Call): boolean =>
    !argumentFor(parameter, call) && !argumentsOf(call).some(ts.isSpreadElement);
  return calls.some(omits) ? initializer : undefined;
}

/** What an expression that runs for each entity takes from constants: whole, as members, or through a shallow copy. */
export function takenBy(
  workspace: Workspace,
  expression: ts.Expression,
  path: MemberPath,
  depth = 0,
): Taken[] {
  const node = unwrap(expression);
  const through = (inner: ts.Expression): Taken[] => takenBy(workspace, inner, path, depth + 1);
  if (depth > MAX_DEPTH) return [];
  if (ts.isBinaryExpression(node)) return goesOnWhen(node) === false ? through(node.right) : [];
  if (ts.isObjectLiteralExpression(node)) return takenByCopyOf(workspace, [node], path, depth);
  if (ts.isCallExpression(node)) {
    const [target] = node.arguments;
    if (target && ts.isObjectLiteralExpression(target) && isGlobalCall(workspace, node, 'Object.assign'))
      return takenByCopyOf(workspace, node.arguments, path, depth);
    const factory = calleeOf(workspace, node);
    const [result, ...others] = factory ? returnedBy(factory) : [];
    const isPlain = result && others.length === 0 && ts.isObjectLiteralExpression(unwrap(result));
    // A parameter's default may be there for another call.
    return isPlain ? through(result).filter(({ at }) => contains(result, at)) : [];
  }
  const fallback = defaultInUse(workspace, node);
  if (fallback) return through(fallback);
  const { constant, made = [] } = constantBehind(workspace, node) ?? {};
  return constant && made.some((one) => makesObject(workspace, one)) ? [{ path, at: node, constant }] : [];
}
