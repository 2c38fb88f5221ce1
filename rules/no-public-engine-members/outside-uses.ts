import ts from 'typescript';
import {
  accessesOn,
  cachedOnNode,
  contains,
  heritageOf,
  lineageOf,
  membersOf,
  namesWithin,
  some,
  valueOfType,
  WordIndex,
  type Member,
  type Workspace,
} from '../../packages/model/index.ts';

/** The key of what may concern any class. */
const ANY_CLASS = undefined;

function isReachedOutside(workspace: Workspace, owner: ts.ClassLikeDeclaration, name: string): boolean {
  // The engine may stand behind a base class.
  const { classes } = lineageOf(workspace, owner);
  return some(accessesOn(workspace, owner, classes, name), (access) => !contains(owner, access));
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

/** The strings, interfaces and subclasses that spell a name, under the classes whose member they need to be public. */
const spellingsByClass = new WordIndex(function* (
  workspace,
  tree,
  name,
): Generator<[ts.Node | undefined, ts.Node]> {
  if (stringsIn(tree).has(name)) yield [ANY_CLASS, tree];
  for (const { parent } of namesWithin(tree, name)) {
    const holder = ts.isParameter(parent) ? parent.parent.parent : parent.parent;
    if (ts.isClassLike(holder)) for (const base of lineageOf(workspace, holder).classes) yield [base, holder];
    else if (ts.isTypeElement(parent)) yield [ANY_CLASS, parent];
  }
});

function isSpelledElsewhere(workspace: Workspace, owner: ts.ClassLikeDeclaration, name: string): boolean {
  return some(
    spellingsByClass.around(workspace, owner, name, [ANY_CLASS, owner]),
    (speller) => speller !== owner,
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
