import ts from 'typescript';
import {
  aliasedBy,
  ANY_MEMBER,
  argumentsOf,
  catalogOfFile,
  dialectsAround,
  enclosingFunction,
  expressionsOf,
  goesOnWhen,
  isCall,
  isConstant,
  isForeign,
  isGlobalCall,
  mayBeLibraryCall,
  memberNamed,
  membersIn,
  operationAt,
  originOfName,
  textOf,
  unwrap,
  valueOf,
  within,
  type Call,
  type Component,
  type Default,
  type MemberPath,
  type Workspace,
} from '../../packages/model/index.ts';

/** An object that all entities with a component get, where each should have its own. */
export interface SharedObject {
  readonly component: Component;
  readonly path: MemberPath;
  /** What gives it to them. */
  readonly at: ts.Expression;
  /** The constant that holds it, if it is not made in that place. */
  readonly constant?: ts.Node;
  readonly origin?: Default;
}

type Found = Pick<SharedObject, 'path' | 'at' | 'constant'>;

const MAX_DEPTH = 4;

function makesObject(workspace: Workspace, node: ts.Node): boolean {
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isNewExpression(node))
    return true;
  const kind =
    isCall(node) && !isGlobalCall(workspace, node, 'Object.freeze')
      ? valueOf(workspace, node)?.kind
      : undefined;
  return kind === 'object' || kind === 'collection' || kind === 'instance';
}

/** The constant of a module that an expression names, or is a member of, with the expression that makes the value. */
function constantBehind(
  workspace: Workspace,
  node: ts.Node,
): { constant: ts.Node; made: ts.Expression } | undefined {
  if (ts.isPropertyAccessExpression(node)) {
    const owner = constantBehind(workspace, unwrap(node.expression));
    const member =
      owner && ts.isObjectLiteralExpression(owner.made) ? memberNamed(owner.made, node.name.text) : undefined;
    const [value] = member ? expressionsOf(member) : [];
    return owner && value && { constant: owner.constant, made: unwrap(value) };
  }
  const constant = ts.isIdentifier(node) ? originOfName(workspace, node) : undefined;
  if (!constant || isForeign(constant) || enclosingFunction(constant) || !isConstant(constant))
    return undefined;
  const made = aliasedBy(constant);
  return made && { constant, made };
}

/** What an expression that runs for each entity takes from constants: whole, as members, or through a shallow copy. */
function takenBy(workspace: Workspace, expression: ts.Expression, path: MemberPath): Found[] {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node) && goesOnWhen(node) === false) return takenBy(workspace, node.right, path);
  if (!ts.isObjectLiteralExpression(node)) {
    const behind = constantBehind(workspace, node);
    return behind && makesObject(workspace, behind.made)
      ? [{ path, at: node, constant: behind.constant }]
      : [];
  }
  if (path.length >= MAX_DEPTH) return [];
  const byKey = new Map<string, Found[]>();
  for (const property of node.properties) {
    if (!ts.isSpreadAssignment(property)) {
      const key = textOf(property.name) ?? ANY_MEMBER;
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property) && property.name;
      byKey.set(key, value ? takenBy(workspace, value, [...path, key]) : []);
      continue;
    }
    const { constant, made } = constantBehind(workspace, unwrap(property.expression)) ?? {};
    for (const member of made && ts.isObjectLiteralExpression(made) ? membersIn(made) : []) {
      const isObject = expressionsOf(member).some((value) => makesObject(workspace, unwrap(value)));
      byKey.set(
        member.name,
        isObject ? [{ path: [...path, member.name], at: property.expression, constant }] : [],
      );
    }
  }
  return [...byKey.values()].flat();
}

function sharedBy(workspace: Workspace, { path, value, isPerEntity }: Default): Found[] {
  const node = unwrap(value);
  if (!isPerEntity && makesObject(workspace, node)) return [{ path, at: value }];
  return takenBy(workspace, value, path);
}

/** The objects in the defaults of the components that a file declares. */
export function sharedDefaultsIn(workspace: Workspace, tree: ts.SourceFile): SharedObject[] {
  return catalogOfFile(workspace, tree.fileName).components.flatMap((component) =>
    (component.kind === 'component'
      ? (component.dialect.dataHandling?.defaultsOf?.(workspace, component) ?? [])
      : []
    ).flatMap((origin) => sharedBy(workspace, origin).map((found) => ({ ...found, component, origin }))),
  );
}

/** The objects that a file takes from constants for entities that are plain objects. */
export function sharedPartsIn(
  workspace: Workspace,
  tree: ts.SourceFile,
): (SharedObject & { readonly call: Call })[] {
  if (!dialectsAround(workspace, tree).some(({ dataHandling }) => dataHandling?.adoptsObjects)) return [];
  return within(tree, 'calls').flatMap((call) => {
    const made =
      mayBeLibraryCall(workspace, call) && !operationAt(workspace, call)
        ? valueOf(workspace, call)
        : undefined;
    const literal = argumentsOf(call).map(unwrap).find(ts.isObjectLiteralExpression);
    if (made?.kind !== 'entity' || !made.dialect.dataHandling?.adoptsObjects || !literal) return [];
    return takenBy(workspace, literal, []).flatMap(({ path: [name, ...path], ...found }) => {
      const component = made.parts?.terms.find((term) => term.component.name === name)?.component;
      return component ? [{ ...found, path, component, call }] : [];
    });
  });
}
