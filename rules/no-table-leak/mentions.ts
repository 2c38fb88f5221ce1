import ts from 'typescript';
import {
  assignmentTo,
  declarationFor,
  fieldNamed,
  fieldsOf,
  findMember,
  holderOf,
  isAssignment,
  isGrowingMethod,
  isMemberAccess,
  isNullish,
  isTestFile,
  lineageOf,
  memoizedByNode,
  nameNodeOf,
  namesWithin,
  pathOf,
  textOf,
  unwrap,
  usagesOf,
  valueOf,
  WordIndex,
  hasModifier,
  declaredName,
  type FunctionNode,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';

// To prove that nothing clears a table, all that may be a mention of it must be found, whatever the types tell.

export interface Mention {
  /** An expression, or the part of a pattern that takes the member out. */
  readonly node: ts.Node;
  /** Otherwise it only has the same name, on an object of which too little is known. */
  readonly isSure: boolean;
}

/** Keys beside the declarations: an access to who knows what, and a place that gives such a member a value. */
const UNKNOWN = 'unknown';
const GIVEN = 'given';

const OTHERS_KINDS = new Set<Value['kind'] | undefined>(['primitive', 'library', 'query', 'column', 'row']);

/** The object of the project's that a component is, or holds in a field. */
function objectBehind(workspace: Workspace, value: Value | undefined): Value | undefined {
  if (value?.kind !== 'data' || value.path.length > 1) return value;
  const [name] = value.path;
  const field =
    name === undefined
      ? fieldsOf(workspace, value.component).find(({ isWhole }) => isWhole)
      : fieldNamed(workspace, value.component, name);
  return field?.value ?? value;
}

/** The member that a name on this object is, `UNKNOWN`, or nothing if it is none of the project's. */
function leadOf(workspace: Workspace, holder: ts.Node, name: string): unknown {
  const owner = objectBehind(workspace, valueOf(workspace, holder));
  const member = findMember(workspace, owner, name)?.declaration;
  if (member) {
    const isPromised = ts.isTypeElement(member) && !ts.isAccessor(member);
    return isPromised || hasModifier(member, ts.SyntaxKind.AbstractKeyword) ? UNKNOWN : member;
  }
  if (owner?.kind === 'module') return undefined;
  const isStandard =
    (owner?.kind === 'collection' && /^(?:add|set|get|has|delete|clear|push|forEach)$/.test(name)) ||
    OTHERS_KINDS.has(owner?.kind);
  const isOthers = owner?.kind === 'instance' && owner.of.kind === 'foreign' && owner.of.specifier === '';
  return isStandard || isOthers ? undefined : UNKNOWN;
}

function givesValue(name: ts.Node): boolean {
  const { parent } = name;
  if ((parent as ts.NamedDeclaration).name !== name) return false;
  if (ts.isPropertyDeclaration(parent))
    return parent.initializer !== undefined && !isNullish(parent.initializer);
  if (ts.isPropertyAccessExpression(parent)) return assignmentTo(parent) !== undefined;
  return ts.isObjectLiteralElement(parent) && (!ts.isMethodDeclaration(parent) || parent.body !== undefined);
}

const members = new WordIndex<unknown, ts.Node>(function* (workspace, tree, word) {
  if (isTestFile(workspace, tree.fileName)) return;
  for (const name of namesWithin(tree, word)) {
    const { parent } = name;
    if (givesValue(name)) yield [GIVEN, name];
    const isTaken =
      ts.isBindingElement(parent) &&
      ts.isObjectBindingPattern(parent.parent) &&
      (parent.propertyName ?? parent.name) === name;
    if (isTaken || (ts.isPropertyAccessExpression(parent) && parent.name === name))
      yield [leadOf(workspace, holderOf(parent), word), parent];
  }
});

/** The declarations by which code can reach a member: its own, and those that it overrides. */
function declarationsOf(workspace: Workspace, place: ts.Node, name: string): ts.Node[] {
  if (isAssignment(place)) {
    const target = unwrap(place.left);
    const known = isMemberAccess(target) ? leadOf(workspace, target.expression, name) : undefined;
    return typeof known === 'object' ? [known as ts.Node] : [];
  }
  const owner = ts.isParameter(place) ? place.parent.parent : place.parent;
  const bases = ts.isClassLike(owner) ? lineageOf(workspace, owner).classes.slice(1) : [];
  return [place, ...bases.flatMap((base) => base.members.filter((member) => declaredName(member) === name))];
}

function isPrivate(declaration: ts.Node): boolean {
  return (
    hasModifier(declaration, ts.SyntaxKind.PrivateKeyword) ||
    (declaredName(declaration)?.startsWith('#') ?? false)
  );
}

/** The mentions of the member that `place` declares, or assigns to. */
export const mentionsOfMember = memoizedByNode((workspace, place: ts.Node): readonly Mention[] => {
  const name = textOf(nameNodeOf(place));
  if (name === undefined) return [];
  const declarations = declarationsOf(workspace, place, name);
  const isOwnOnly = declarations.some(isPrivate);
  const find = (keys: readonly unknown[]): ts.Node[] => {
    if (keys.length === 0) return [];
    return [
      ...(isOwnOnly
        ? members.inFile(workspace, place.getSourceFile(), name, keys)
        : members.around(workspace, place, name, keys)),
    ];
  };
  const unknown = find([UNKNOWN]);
  // With no namesake in the project, there is nothing else that they could mean.
  const isUnique = unknown.length > 0 && !isGrowingMethod(name) && find([GIVEN]).length === 1;
  return [
    ...find(declarations).map((node) => ({ node, isSure: true })),
    ...unknown.map((node) => ({ node, isSure: isUnique })),
  ];
}, []);

export function mentionsOfVariable(workspace: Workspace, variable: ts.Node): Mention[] {
  return usagesOf(workspace, variable)
    .filter((node) => !isTestFile(workspace, pathOf(node)) && !ts.isTypeQueryNode(node.parent))
    .map((node) => ({ node, isSure: true }));
}

export function isMemberDeclaration(node: ts.Node): boolean {
  if (isAssignment(node)) return ts.isPropertyAccessExpression(unwrap(node.left));
  return ts.isClassElement(node) || ts.isObjectLiteralElement(node);
}

/** The mentions of a function, also under the name that an object gives it: `return { remove }`. Absent if it has no name. */
export function mentionsOfFunction(workspace: Workspace, fn: FunctionNode): readonly Mention[] | undefined {
  const declaration = declarationFor(fn);
  if (textOf(nameNodeOf(declaration)) === undefined || (declaration === fn && ts.isExpression(fn)))
    return undefined;
  if (isAssignment(declaration) && !isMemberDeclaration(declaration)) return undefined;
  const direct = isMemberDeclaration(declaration)
    ? mentionsOfMember(workspace, declaration)
    : mentionsOfVariable(workspace, declaration);
  return direct.flatMap(({ node, isSure }): readonly Mention[] => {
    if (ts.isShorthandPropertyAssignment(node.parent) && ts.isReturnStatement(node.parent.parent.parent))
      return mentionsOfMember(workspace, node.parent);
    if (ts.isBindingElement(node))
      return mentionsOfVariable(workspace, node).map((one) => ({ ...one, isSure }));
    return isAssignment(declaration) && node === unwrap(declaration.left) ? [] : [{ node, isSure }];
  });
}
