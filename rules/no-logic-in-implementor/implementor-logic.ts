import ts from 'typescript';
import {
  callOf,
  catalogOfFile,
  declarationFor,
  declaredName,
  dialectsOfProject,
  engineAround,
  engineOfValue,
  heritageOf,
  isAssignment,
  isFunction,
  isOrdering,
  isStepped,
  isTestFile,
  isThisAccess,
  memoized,
  nameNodeOf,
  nameOf,
  namesWithin,
  operationsIn,
  ownersOf,
  pathOf,
  projectRootOf,
  receiverOf,
  sourcesIn,
  subjectKey,
  textIndexOf,
  unwrap,
  usagesOf,
  valueOf,
  valueOfType,
  within,
  type Component,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

type Owner = ts.ClassLikeDeclaration | ts.ObjectLiteralExpression;

/** The first thing in a member of an implementor that is more than forwarding. */
export interface ImplementorLogic {
  readonly kind: 'decision' | 'accumulation' | 'entities' | 'source';
  readonly implementor: string;
  readonly member: string;
  readonly node: ts.Node;
}

const implementedComponentsOf = memoized(
  (workspace, root: string): readonly Component[] =>
    dialectsOfProject(workspace, root)
      .flatMap(({ implementorEvidence }) =>
        implementorEvidence ? [...textIndexOf(workspace, root).matching(implementorEvidence)] : [],
      )
      .filter((path) => !isTestFile(workspace, path))
      .flatMap((path) => catalogOfFile(workspace, path).components)
      .filter(({ isImplemented }) => isImplemented),
  [],
);

/** The classes and objects that are passed to an implemented component, and the interfaces that those name. */
const implementorsOf = memoized((workspace, root: string): ReadonlyMap<ts.Node, Component> => {
  const pairs = implementedComponentsOf(workspace, root).flatMap((component) => {
    const { schema, node } = component;
    const passed = usagesOf(workspace, declarationFor(node))
      .filter((usage) => !isTestFile(workspace, pathOf(usage)))
      .flatMap((usage) => callOf(usage)?.arguments?.[0] ?? [])
      .map((argument) => valueOf(workspace, argument));
    const declared = schema && ts.isTypeNode(schema) ? valueOfType(workspace, schema) : undefined;
    return [declared, ...passed]
      .flatMap((value) => ownersOf(workspace, value))
      .map((owner) => [owner, component] as const);
  });
  return new Map(pairs);
}, new Map());

function componentBackedBy(workspace: Workspace, owner: Owner): Component | undefined {
  const known = implementorsOf(workspace, projectRootOf(workspace, pathOf(owner)));
  const promised = ts.isClassLike(owner) ? heritageOf(owner, ts.SyntaxKind.ImplementsKeyword) : [];
  const interfaces = promised.flatMap((type) =>
    ownersOf(workspace, valueOfType(workspace, type)).slice(0, 1),
  );
  return [owner, ...interfaces].map((node) => known.get(node)).find((component) => component !== undefined);
}

/** A branch on how large something is. Tests for presence, for a flag or for a change only route data. */
function decisionIn(node: ts.Node, isCondition = false): ts.Node | undefined {
  if (isCondition && isOrdering(node)) {
    const isBoundsCheck = ['length', 'size', 'indexOf'].some((name) => namesWithin(node, name).length > 0);
    if (!isBoundsCheck) return node;
  }
  const condition = ts.isIfStatement(node)
    ? node.expression
    : ts.isConditionalExpression(node)
      ? node.condition
      : undefined;
  return node.forEachChild((child) => decisionIn(child, isCondition || child === condition));
}

function isArithmetic({ operatorToken }: ts.BinaryExpression): boolean {
  return /^[-+*/%]/.test(ts.tokenToString(operatorToken.kind)!);
}

/** A field whose new value is worked out from its old one. */
function accumulationIn(workspace: Workspace, fn: FunctionNode): ts.Node | undefined {
  return within(fn, 'accesses').flatMap((access) => {
    const { parent } = access;
    if (ts.isBindingElement(access) || !within(access, 'accesses').some(isThisAccess)) return [];
    if (isStepped(access)) return [parent];
    if (!isAssignment(parent) || parent.left !== access) return [];
    const isCompound = isArithmetic(parent);
    const isOperand = (old: ts.Node): boolean =>
      subjectKey(workspace, old) === subjectKey(workspace, access) &&
      ts.isBinaryExpression(old.parent) &&
      isArithmetic(old.parent);
    return isCompound || within(parent.right, 'accesses').some(isOperand) ? [parent] : [];
  })[0];
}

function reachIn(workspace: Workspace, fn: FunctionNode): ts.Node | undefined {
  const direct = within(fn, 'calls').find((call) => {
    const receiver = receiverOf(call);
    const value = receiver && valueOf(workspace, receiver);
    return (
      value?.kind === 'query' ||
      (value?.kind === 'library' && value.name === 'entities') ||
      (value?.kind === 'instance' && engineOfValue(workspace, value))
    );
  });
  return direct ?? operationsIn(workspace, fn)[0]?.node;
}

function functionOf(member: ts.Node): FunctionNode | undefined {
  const initializer = (member as ts.PropertyDeclaration).initializer;
  const code = initializer ? unwrap(initializer) : member;
  return isFunction(code) ? code : undefined;
}

export function implementorLogicIn(workspace: Workspace, tree: ts.SourceFile): ImplementorLogic[] {
  if (implementedComponentsOf(workspace, projectRootOf(workspace, tree.fileName)).length === 0) return [];
  return within(tree, 'functions').flatMap((fn): ImplementorLogic[] => {
    const member = ts.isExpression(fn) ? fn.parent : fn;
    const owner = member.parent as ts.Node | undefined;
    if (
      !owner ||
      (!ts.isClassLike(owner) && !ts.isObjectLiteralExpression(owner)) ||
      functionOf(member) !== fn
    )
      return [];
    if (engineAround(workspace, owner)?.node === owner) return [];
    // A constructor builds the host object, which can take sums and choices.
    const isBuilding = (node: ts.Node | undefined): boolean =>
      ts.isConstructorDeclaration(fn) && !!node && ts.findAncestor(node, isFunction) === fn;
    const candidates = [
      ['entities', reachIn(workspace, fn)],
      ['accumulation', accumulationIn(workspace, fn)],
      ['decision', decisionIn(fn)],
      ['source', sourcesIn(workspace, fn).find(({ name }) => name !== 'requestAnimationFrame')?.node],
    ] as const;
    const [kind, node] =
      candidates.find(([kind, node]) => node && (kind === 'entities' || !isBuilding(node))) ?? [];
    // Only now is the project asked, as most functions have no logic or belong to engines.
    const component = node && componentBackedBy(workspace, owner);
    if (!kind || !node || !component) return [];
    const implementor = ts.isClassLike(owner) || nameNodeOf(owner) ? nameOf(owner) : component.name;
    return [{ kind, node, implementor, member: declaredName(member) ?? 'constructor' }];
  });
}
