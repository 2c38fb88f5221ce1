import ts from 'typescript';
import { some } from '../files/lists.ts';
import { projectRootOf } from '../files/project.ts';
import { textIndexOf } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor } from '../names/exports.ts';
import { pathOf } from '../syntax/nodes.ts';
import { namesWithin } from '../syntax/outline.ts';
import { treeOf } from '../syntax/parse.ts';
import { valueOf } from '../values/ask.ts';
import { holderOf, ownersOf } from '../values/members.ts';
import { eachUsageOf } from '../values/usages.ts';
import { WordIndex } from '../values/word-index.ts';

// Searches that parse a file only when they get to it, for questions that one witness settles.

/** The files that hold a word, in the project of `place`. */
export function pathsMentioning(workspace: Workspace, place: ts.Node, word: string): readonly string[] {
  return textIndexOf(workspace, projectRootOf(workspace, pathOf(place))).mentioning(word);
}

/** The files of the project that hold a word, starting with that of `place`. */
export function* treesMentioning(
  workspace: Workspace,
  place: ts.Node,
  word: string,
): Generator<ts.SourceFile> {
  const home = place.getSourceFile();
  yield home;
  for (const path of pathsMentioning(workspace, place, word)) {
    const tree = path === home.fileName ? undefined : treeOf(workspace, path);
    if (tree) yield tree;
  }
}

type NamedAccess = ts.PropertyAccessExpression | ts.BindingElement;

/** Each `something.name` and `{ name } = something` in a file, whatever that something is. */
export function* accessesNamedIn(tree: ts.SourceFile, name: string): Generator<NamedAccess> {
  for (const mention of namesWithin(tree, name)) {
    const { parent } = mention;
    if (ts.isPropertyAccessExpression(parent) && parent.name === mention) yield parent;
    else if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention) yield parent;
  }
}

const ANY_OWNER = undefined;

const accessesByOwner = new WordIndex(function* (
  workspace,
  tree,
  name,
): Generator<[ts.Node | undefined, NamedAccess]> {
  for (const access of accessesNamedIn(tree, name)) {
    const holder = valueOf(workspace, holderOf(access));
    // A class may stand behind any type that fits it.
    const owners = !holder || holder.kind === 'shape' ? [ANY_OWNER] : ownersOf(workspace, holder);
    for (const owner of owners) yield [owner, access];
  }
});

/** The accesses of a name in the project of `place` that may be made on one of `classes`. */
export function accessesOn(
  workspace: Workspace,
  place: ts.Node,
  classes: readonly ts.Node[],
  name: string,
): Iterable<NamedAccess> {
  return accessesByOwner.around(workspace, place, name, [ANY_OWNER, ...classes]);
}

/** Whether a mention is gone when the code runs. `extends` is not. */
export function isInType(node: ts.Node): boolean {
  const type = ts.findAncestor(node, (outer) => (ts.isStatement(outer) ? 'quit' : ts.isTypeNode(outer)));
  return type !== undefined && ts.isPartOfTypeNode(type);
}

export function hasSubclasses(workspace: Workspace, node: ts.ClassLikeDeclaration): boolean {
  return some(eachUsageOf(workspace, declarationFor(node)), ({ parent }) =>
    ts.isExpressionWithTypeArguments(parent),
  );
}

/** The project's files that match a pattern, in the order of their paths. */
export function treesMatching(workspace: Workspace, root: string, files: RegExp): ts.SourceFile[] {
  return [...textIndexOf(workspace, root).matching(files)]
    .sort()
    .flatMap((path) => treeOf(workspace, path) ?? []);
}
