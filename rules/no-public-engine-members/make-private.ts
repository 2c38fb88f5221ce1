import ts from 'typescript';
import {
  accessesNamed,
  contains,
  declaredName,
  hasModifier,
  heritageOf,
  holderOf,
  insertAt,
  isAssignment,
  isThisAccess,
  memberAround,
  memberOrigin,
  membersOf,
  namesWithin,
  ownersOf,
  pathOf,
  replaceNode,
  some,
  spacingOf,
  valueOf,
  valueOfType,
  type Edit,
  type Member,
  type Workspace,
} from '../../packages/model/index.ts';

function mayBeUsedOutside(workspace: Workspace, owner: ts.ClassLikeDeclaration, { name }: Member): boolean {
  const isPromised = heritageOf(owner, ts.SyntaxKind.ImplementsKeyword).some((type) => {
    const members = membersOf(workspace, valueOfType(workspace, type));
    return members.length === 0 || members.some((member) => member.name === name);
  });
  return (
    isPromised ||
    some(accessesNamed(workspace, owner, name), (access) => {
      if (contains(owner, access)) return false;
      const holder = valueOf(workspace, holderOf(access));
      return (
        !holder ||
        ownersOf(workspace, holder).includes(owner) ||
        (holder.kind === 'shape' && !memberOrigin(workspace, holder, name))
      );
    })
  );
}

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
function withHash(owner: ts.ClassLikeDeclaration, member: Member): Edit[] | undefined {
  const { name, declaration, assigned } = member;
  const mentions = namesWithin(owner, name).filter(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) || parent.parent === owner || ts.isBindingElement(parent),
  );
  const own = mentions.filter((one) => (one.parent as ts.NamedDeclaration).name === one);
  const isPlain = ({ parent }: ts.Node): boolean =>
    parent.parent === owner || (isThisAccess(parent) && memberAround(parent)?.parent === owner);
  const isRebound = ts.isMethodDeclaration(declaration) && assigned.length > 0;
  if (isRebound || !own.every(isPlain) || namesWithin(owner, `#${name}`).length > 0) return undefined;
  const first = owner.members[0]!;
  const field = `${member.isStatic ? 'static ' : ''}#${name};${spacingOf(first)}`;
  return [
    ...(isAssignment(declaration) ? [insertAt(owner, first.getStart(), field)] : []),
    ...own.map((one) => replaceNode(one, `#${name}`)),
  ];
}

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
  if (!/\.[cm]?tsx?$/.test(pathOf(owner)) || isAssignment(declaration)) return withHash(owner, member);
  // Overloads, and a getter with its setter, must agree.
  const parts = owner.members.filter(
    (one) => declaredName(one) === name && hasModifier(one, ts.SyntaxKind.StaticKeyword) === isStatic,
  );
  return (parts.length > 0 ? parts : [declaration]).map(withKeyword);
}
