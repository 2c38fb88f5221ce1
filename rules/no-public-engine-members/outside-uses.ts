import ts from 'typescript';
import {
  accessesNamed,
  cachedOnNode,
  contains,
  heritageOf,
  holderOf,
  lineageOf,
  membersOf,
  namesWithin,
  ownersOf,
  some,
  treesMentioning,
  valueOf,
  valueOfType,
  type Member,
  type Workspace,
} from '../../packages/model/index.ts';

function isReachedOutside(workspace: Workspace, owner: ts.ClassLikeDeclaration, name: string): boolean {
  const { classes } = lineageOf(workspace, owner);
  return some(accessesNamed(workspace, owner, name), (access) => {
    if (contains(owner, access)) return false;
    const holder = valueOf(workspace, holderOf(access));
    // The engine may stand behind a base class, or behind any type that fits it.
    if (!holder || holder.kind === 'shape') return true;
    return ownersOf(workspace, holder).some((one) => classes.includes(one as ts.ClassLikeDeclaration));
  });
}

const stringsIn = cachedOnNode((tree: ts.SourceFile): ReadonlySet<string> => {
  const strings = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteralLike(node)) strings.add(node.text);
    node.forEachChild(visit);
  };
  visit(tree);
  return strings;
});

/** Whether a string, an interface or a subclass spells the name: each needs the member to be public. */
function isSpelledElsewhere(workspace: Workspace, owner: ts.ClassLikeDeclaration, name: string): boolean {
  const declaresIt = ({ parent }: ts.Node): boolean => {
    const holder = ts.isParameter(parent) ? parent.parent.parent : parent.parent;
    if (!ts.isClassLike(holder)) return ts.isTypeElement(parent);
    return holder !== owner && lineageOf(workspace, holder).classes.includes(owner);
  };
  return some(
    treesMentioning(workspace, owner, name),
    (tree) => stringsIn(tree).has(name) || namesWithin(tree, name).some(declaresIt),
  );
}

/** Whether any code but the class's own may rely on a member. */
export function mayBeUsedOutside(
  workspace: Workspace,
  owner: ts.ClassLikeDeclaration,
  { name }: Member,
): boolean {
  const isPromised = heritageOf(owner, ts.SyntaxKind.ImplementsKeyword).some((type) => {
    const members = membersOf(workspace, valueOfType(workspace, type));
    return members.length === 0 || members.some((member) => member.name === name);
  });
  return isPromised || isReachedOutside(workspace, owner, name) || isSpelledElsewhere(workspace, owner, name);
}
