import ts from 'typescript';
import {
  assignmentTo,
  cachedOnNode,
  callTaking,
  compilerOptionsIn,
  declaredName,
  directoryOf,
  groupedBy,
  hasModifier,
  insertAt,
  isAssignment,
  isStatic,
  isStepped,
  isThisAccess,
  isTypeScript,
  lastName,
  memberAround,
  memoizedByNode,
  namesWithin,
  pathOf,
  receiverOf,
  replaceNode,
  spacingOf,
  wrapped,
  type Edit,
  type Member,
  type Workspace,
} from '../../packages/model/index.ts';
import { mayBeUsedOutside } from './outside-uses.ts';

/** `noUnusedLocals` rejects a private member that nothing reads. */
function wouldBeUnused(workspace: Workspace, owner: ts.ClassLikeDeclaration, { name }: Member): boolean {
  const isRead = ({ parent }: ts.Node): boolean =>
    ts.isBindingElement(parent) ||
    (ts.isPropertyAccessExpression(parent) && !assignmentTo(parent) && !isStepped(parent));
  const { noUnusedLocals } = compilerOptionsIn(workspace, directoryOf(pathOf(owner)));
  return noUnusedLocals === true && !namesWithin(owner, name).some(isRead);
}

const REFLECTION = new Set(['Object', 'Reflect', 'JSON']);

/** Whether a `this` reaches members without naming them: `this[key]`, `{ ...this }`, `Object.assign(this, …)`. */
function isReflectedOn(self: ts.Node): boolean {
  const { parent } = wrapped(self);
  if (ts.isElementAccessExpression(parent) || ts.isSpreadAssignment(parent) || ts.isForInStatement(parent))
    return true;
  const taker = callTaking(self);
  const receiver = taker && receiverOf(taker);
  return receiver !== undefined && REFLECTION.has(lastName(receiver) ?? '');
}

const reflectsOnItself = memoizedByNode((_, owner: ts.ClassLikeDeclaration): boolean => {
  const reflects = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ? isReflectedOn(node) : node.forEachChild(reflects) === true;
  return reflects(owner);
}, true);

function withKeyword(declaration: ts.Node): Edit {
  const modifiers = (ts.canHaveModifiers(declaration) && ts.getModifiers(declaration)) || [];
  const keyword = modifiers.find(({ kind }) => kind === ts.SyntaxKind.PublicKeyword);
  if (keyword) return replaceNode(keyword, 'private');
  // Decorators come before it.
  const first =
    modifiers[0] ??
    declaration.getChildren().find((child) => child.kind !== ts.SyntaxKind.SyntaxList && !ts.isJSDoc(child));
  return insertAt(declaration, (first ?? declaration).getStart(), 'private ');
}

/** JavaScript has only `#name`, which every use must spell, and which a method cannot be reassigned through. */
function withHash(workspace: Workspace, owner: ts.ClassLikeDeclaration, member: Member): Edit[] | undefined {
  const { name, declaration, assigned } = member;
  const mentions = namesWithin(owner, name).filter(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) || parent.parent === owner || ts.isBindingElement(parent),
  );
  const own = mentions.filter((one) => (one.parent as ts.NamedDeclaration).name === one);
  const isPlain = ({ parent }: ts.Node): boolean => {
    const user = parent.parent === owner ? parent : isThisAccess(parent) && memberAround(parent);
    const isOwn = user && user.parent === owner && isStatic(user) === member.isStatic;
    return isOwn === true && !ts.isDeleteExpression(parent.parent);
  };
  const isRebound = ts.isMethodDeclaration(declaration) && assigned.length > 0;
  const isDecorated = ts.canHaveDecorators(declaration) && ts.getDecorators(declaration) !== undefined;
  if (isRebound || isDecorated || reflectsOnItself(workspace, owner)) return undefined;
  if (!mentions.every(isPlain) || namesWithin(owner, `#${name}`).length > 0) return undefined;
  const first = owner.members[0]!;
  const field = `${member.isStatic ? 'static ' : ''}#${name};${spacingOf(first)}`;
  return [
    ...(isAssignment(declaration) ? [insertAt(owner, first.getStart(), field)] : []),
    ...own.map((one) => replaceNode(one, `#${name}`)),
  ];
}

const membersByNameIn = cachedOnNode((owner: ts.ClassLikeDeclaration) =>
  groupedBy(owner.members, declaredName),
);

/** The edits that make a class's member private, unless other code may use it. */
export function makePrivate(workspace: Workspace, member: Member): Edit[] | undefined {
  const { declaration, nameNode, name, isStatic } = member;
  const owner = ts.findAncestor(
    declaration.parent,
    (node) => ts.isClassLike(node) || ts.isObjectLiteralExpression(node),
  );
  if (!owner || !ts.isClassLike(owner) || !ts.isIdentifier(nameNode)) return undefined;
  if (hasModifier(declaration, ts.SyntaxKind.AbstractKeyword) || mayBeUsedOutside(workspace, owner, member))
    return undefined;
  if (wouldBeUnused(workspace, owner, member)) return undefined;
  if (!isTypeScript(pathOf(owner)) || isAssignment(declaration)) return withHash(workspace, owner, member);
  // Overloads, and a getter with its setter, must agree.
  const parts = (membersByNameIn(owner).get(name) ?? []).filter(
    (one) => hasModifier(one, ts.SyntaxKind.StaticKeyword) === isStatic,
  );
  return (parts.length > 0 ? parts : [declaration]).map(withKeyword);
}
